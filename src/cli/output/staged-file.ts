import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { describeError, errorCode } from '../../errors.js';
import { stagingPath } from './names.js';
import type { KeepOptions, Sink } from './sink.js';

const COPY_LENGTH = 1 << 20;
const OWNER_ONLY = 0o600;
const PERMISSION_BITS = 0o7777;

/** The folder takes no new file, or something that may not be removed has the name. */
const NO_ROOM_BESIDE = ['EACCES', 'EPERM', 'EROFS', 'ENAMETOOLONG', 'EISDIR'];

interface Stage {
  readonly path: string;
  readonly descriptor: number;
}

/**
 * A regular file. It is written as `FILE.partial` and takes its place when it is kept, so that a
 * run that fails or is killed neither destroys an earlier result nor leaves a fragment under the
 * final name. Nothing on the disk changes before the first write.
 */
export class StagedFile implements Sink {
  private stage?: Stage;
  /** Holds the stage if that cannot lie beside the target, and is removed at the end. */
  private temporaryFolder?: string;

  /** `target` is not a symbolic link. */
  constructor(private readonly target: string) {
    fs.accessSync(this.existing() ? target : `${dirname(target)}/`, fs.constants.W_OK);
  }

  write(bytes: Uint8Array): void {
    fs.writeFileSync(this.open().descriptor, bytes);
  }

  async keep({ isPartial }: KeepOptions): Promise<string | undefined> {
    const stage = this.open();
    fs.fsyncSync(stage.descriptor);
    const backups = isPartial && this.existing() ? await import('./backup.js') : undefined;
    const plan = await backups?.planBackup(this.target, stage.path);
    const { ino } = fs.fstatSync(stage.descriptor);
    if (fs.statSync(stage.path, { throwIfNoEntry: false })?.ino !== ino) {
      throw new Error(`another process replaced or removed ${stage.path}`);
    }
    let backup = plan?.keptIn;
    try {
      const canRename = this.prepareRename(stage);
      if (plan?.isNeeded) backup = backups?.makeBackup(this.target, { canLink: canRename });
      if (!canRename || !this.rename(stage)) this.copyIn(stage);
      return backup;
    } catch (error) {
      // The stage may hold the only copy of a long run.
      this.temporaryFolder = undefined;
      const earlier = backup ? `, and the earlier one in ${backup}` : '';
      const message = `${describeError(error)}; the result is in ${stage.path}${earlier}`;
      throw new Error(message, { cause: error });
    }
  }

  close(): void {
    if (this.stage) fs.closeSync(this.stage.descriptor);
    if (this.temporaryFolder) fs.rmSync(this.temporaryFolder, { recursive: true, force: true });
  }

  private existing(): fs.Stats | undefined {
    return fs.statSync(this.target, { throwIfNoEntry: false });
  }

  private open(): Stage {
    if (this.stage) return this.stage;
    const existing = this.existing();
    try {
      this.stage = createStage(stagingPath(this.target), existing && OWNER_ONLY);
      if (existing) takeAttributes(this.stage, existing);
    } catch (error) {
      if (!NO_ROOM_BESIDE.includes(errorCode(error) ?? '')) throw error;
      this.temporaryFolder = fs.mkdtempSync(join(tmpdir(), 'nrep-'));
      this.stage = createStage(join(this.temporaryFolder, basename(this.target)));
    }
    return this.stage;
  }

  /** Whether the stage can stand in for the target: with its owner and mode, and all its names. */
  private prepareRename(stage: Stage): boolean {
    if (this.temporaryFolder) return false;
    const existing = this.existing();
    if (!existing) return true;
    // The file may have been protected while the run went on.
    fs.accessSync(this.target, fs.constants.W_OK);
    return existing.nlink <= 1 && takeAttributes(stage, existing);
  }

  private rename(stage: Stage): boolean {
    try {
      fs.renameSync(stage.path, this.target);
      return true;
    } catch (error) {
      // A file that is mounted by itself, as in a container, can only be overwritten. That would
      // overwrite a backup made by a link as well.
      if (errorCode(error) === 'EBUSY' && this.existing()?.nlink === 1) return false;
      throw error;
    }
  }

  /** `copyFile` would change the mode of the target, and remove it on failure. */
  private copyIn(stage: Stage): void {
    const descriptor = fs.openSync(this.target, 'w');
    try {
      const buffer = Buffer.allocUnsafe(COPY_LENGTH);
      for (let position = 0, length = 1; length > 0; position += length) {
        length = fs.readSync(stage.descriptor, buffer, 0, COPY_LENGTH, position);
        fs.writeFileSync(descriptor, buffer.subarray(0, length));
      }
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.rmSync(stage.path, { force: true });
  }
}

/** A fresh file, so that two runs with one destination never write into each other's lines. */
function createStage(path: string, mode?: number): Stage {
  if (fs.lstatSync(path, { throwIfNoEntry: false })) fs.unlinkSync(path);
  return { path, descriptor: fs.openSync(path, 'wx+', mode) };
}

/** Returns whether the system allowed it. */
function takeAttributes({ descriptor }: Stage, { uid, gid, mode }: fs.Stats): boolean {
  try {
    const own = fs.fstatSync(descriptor);
    if (own.uid !== uid || own.gid !== gid) fs.fchownSync(descriptor, uid, gid);
    fs.fchmodSync(descriptor, mode & PERMISSION_BITS);
    return true;
  } catch {
    return false;
  }
}
