/** The certificate does not prove the list. */
export class Rejection extends Error {}

export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Rejection(fault);
}

/** Runs a check, and names the place in any rejection. */
export function at<T>(place: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof Rejection ? new Rejection(`${place}: ${error.message}`) : error;
  }
}
