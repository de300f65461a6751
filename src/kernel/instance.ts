import { outOfMemory, RunError } from '../errors.js';
import { allowance } from '../host/allowance.js';
import type { KernelExports } from './exports.js';

const PAGE_BYTES = 2 ** 16;

type Export = (...values: number[]) => number;

/** The functions of a new instance of the kernel, whose failures are thrown as `RunError`s. */
export function instantiate(module: WebAssembly.Module, maxBytes: number): KernelExports {
  const memory = reserveMemory(maxBytes);
  const { exports } = new WebAssembly.Instance(module, {
    env: { memory, abort: () => fail(outOfMemory('kernel')) },
    host: {
      inconsistent: () => fail('internal error: the kernel was given a set that is no face'),
    },
  });
  const functions = Object.entries(exports).map(([name, call]) => [name, guarded(call as Export)]);
  return { ...Object.fromEntries(functions), memory } as KernelExports;
}

function reserveMemory(maxBytes: number): WebAssembly.Memory {
  const { kernelBytes, hasProcessLimit } = allowance();
  const maximum = Math.floor(Math.min(maxBytes, kernelBytes) / PAGE_BYTES);
  try {
    return new WebAssembly.Memory({ initial: 1, maximum });
  } catch {
    const remedy = 'under ulimit -v, use Node 20.15 or later with --disable-wasm-trap-handler';
    return fail(hasProcessLimit ? `out of memory: ${remedy}` : outOfMemory('system'));
  }
}

/** The allocator traps when the memory can grow no more, and nothing else is `unreachable`. */
function guarded(call: Export): Export {
  return (...values) => {
    try {
      return call(...values);
    } catch (error) {
      const isFull = error instanceof WebAssembly.RuntimeError && error.message === 'unreachable';
      throw isFull ? new RunError(outOfMemory('kernel')) : error;
    }
  };
}

function fail(message: string): never {
  throw new RunError(message);
}
