import { randomBytes } from 'node:crypto';
import { keyOf } from './keys.js';
import type { Link } from './link.js';
import { Turns } from './turns.js';

/** An envelope up to this size goes inside its message, which saves three round trips. */
const INLINE_BYTES = 16 * 1024;

/** No envelope looks like this, as base64 has no colon. */
const PARCEL_NAME = /^parcel:[0-9a-f]{32}$/;

/**
 * Moves the envelopes of a run to and from Redis. A large one goes in pieces to a key of its own, a
 * parcel, and its message only names it. So no command is slow, however long the whole takes.
 */
export class Courier {
  /** One parcel at a time, so that few keys are half written and the first arrives early. */
  private readonly turns = new Turns(1);

  /** Once `closed` is aborted nothing more is written, since the run's keys may be gone. */
  constructor(
    private readonly link: Link,
    private readonly run: string,
    private readonly closed: AbortSignal,
  ) {}

  /** Calls `post` with the envelope or the name of its parcel, unless Redis loses the parcel. */
  async send(envelope: string, post: (message: string) => Promise<unknown>): Promise<void> {
    const carry = (message: string): Promise<unknown> =>
      this.carry(message.length, () => post(message));
    if (envelope.length <= INLINE_BYTES) return void (await carry(envelope));
    const name = `parcel:${randomBytes(16).toString('hex')}`;
    try {
      if (await this.upload(keyOf(this.run, name), envelope)) await carry(name);
      else this.discard(name);
    } catch (error) {
      this.discard(name);
      throw error;
    }
  }

  /** The envelope that a message holds or names, or undefined if Redis has lost it. */
  async receive(message: unknown): Promise<unknown> {
    return isParcel(message) ? await this.download(keyOf(this.run, message)) : message;
  }

  /** Removes the parcel that a message names, if any. */
  discard(message: unknown): void {
    if (!isParcel(message)) return;
    this.link.unlink(keyOf(this.run, message)).catch((error) => this.link.report(error));
  }

  /** False if Redis lost the key meanwhile. It outlasts each piece by `lifetime` milliseconds. */
  upload(key: string, envelope: string, lifetime?: number): Promise<boolean> {
    const { link } = this;
    return this.turns.take(async () => {
      for (let at = 0; at < envelope.length;) {
        const piece = envelope.slice(at, at + link.throttle.window);
        // Unlike APPEND, this may be sent twice, as it is after a broken connection.
        const [held] = await this.carry(piece.length, () =>
          Promise.all([
            link.strlen(key),
            link.setrange(key, at, piece),
            lifetime && link.pexpire(key, lifetime),
          ]),
        );
        if (held < at) return false;
        at += piece.length;
      }
      return true;
    });
  }

  /** Undefined if the key is missing, or is lost meanwhile. */
  download(key: string): Promise<string | undefined> {
    const { link } = this;
    return this.turns.take(async () => {
      const length = await link.strlen(key);
      if (length === 0) return undefined;
      let envelope = '';
      while (envelope.length < length) {
        const at = envelope.length;
        const bytes = Math.min(length - at, link.throttle.window);
        const piece = await this.carry(bytes, () => link.getrangeBuffer(key, at, at + bytes - 1));
        if (piece.length === 0) return undefined;
        envelope += piece.toString('latin1');
      }
      return envelope;
    });
  }

  private carry<T>(bytes: number, transfer: () => Promise<T>): Promise<T> {
    return this.link.throttle.carry(bytes, () => {
      this.closed.throwIfAborted();
      return transfer();
    });
  }
}

function isParcel(message: unknown): message is string {
  return typeof message === 'string' && PARCEL_NAME.test(message);
}
