import { Rejection } from '../../checker/rejection.js';
import type { StepChecker } from '../../checker/step.js';

/** How many steps passed, or why one did not. A thrown error would lose its class between threads. */
export type Outcome = { readonly passed: number } | { readonly fault: string };

export function checkBatch(checker: StepChecker, lines: readonly Uint8Array[]): Outcome {
  try {
    for (const line of lines) checker.check(line);
    return { passed: lines.length };
  } catch (error) {
    if (error instanceof Rejection) return { fault: error.message };
    throw error;
  }
}
