import { createHash } from 'node:crypto';
import { KERNEL_BASE64 } from '../../generated/kernel.js';
import { WORKER_SCRIPT } from '../../generated/worker.js';
import { VERSION } from '../../version.js';

/** Raised whenever the keys or messages in Redis change their meaning. */
const PROTOCOL = 'protocol 2';

const hash = createHash('sha256').update(PROTOCOL).update(KERNEL_BASE64).update(WORKER_SCRIPT);

/**
 * What a coordinator and its workers must share. The version alone is not enough: two builds of it
 * may give one class different keys, and the class would then be listed twice.
 */
export const BUILD = `${VERSION}+${hash.digest('hex').slice(0, 8)}`;
