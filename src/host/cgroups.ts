// The quotas of Linux's control groups, of version 1 or 2. A quota binds every group below it, and
// Slurm sets its own several levels above the process, so all the ancestors are read.

import { posix } from 'node:path';

/** The text of a file of /proc or /sys; empty where the system has none. */
export type ReadFile = (path: string) => string;

/** How many cores' worth of time the process may use; Infinity if there is no quota. */
export function cpuQuota(read: ReadFile): number {
  return least(read, 'cpu', (file) => {
    const [quota, period] = (
      file('cpu.max') || `${file('cpu.cfs_quota_us')} ${file('cpu.cfs_period_us')}`
    ).split(/\s+/);
    return Number(quota) / Number(period);
  });
}

/** In bytes; Infinity if there is no quota. */
export function memoryQuota(read: ReadFile): number {
  return least(read, 'memory', (file) =>
    Number(file('memory.max') || file('memory.limit_in_bytes')),
  );
}

/** "No quota" is spelt as a missing file, `max`, -1 or nearly 2^63. */
function least(read: ReadFile, controller: string, quotaOf: (file: ReadFile) => number): number {
  const quotas = Array.from(foldersOf(read, controller), (folder) =>
    quotaOf((name) => read(`${folder}/${name}`)),
  );
  return Math.min(...quotas.filter((quota) => quota > 0 && quota < 2 ** 62));
}

function* foldersOf(read: ReadFile, controller: string): Generator<string> {
  const groups = [...read('/proc/self/cgroup').matchAll(/^\d+:([^:]*):(.*)$/gm)];
  const mounts = read('/proc/self/mountinfo').matchAll(
    /^(?:\S+ ){3}(\S+) (\S+) .* - (cgroup2?) \S+ (\S+)$/gm,
  );
  for (const [, root, mountPoint, type, options] of mounts) {
    // Version 2 has one hierarchy for all controllers, which is listed without a name.
    const name = type === 'cgroup2' ? '' : controller;
    if (name && !options.split(',').includes(name)) continue;
    const group = groups.find(([, names]) => names.split(',').includes(name))?.[2];
    if (group === undefined) continue;
    const steps = posix.relative(root, group).split('/').filter(Boolean);
    const depth = steps.includes('..') ? 0 : steps.length;
    for (let i = 0; i <= depth; i++) yield posix.join(mountPoint, ...steps.slice(0, i));
  }
}
