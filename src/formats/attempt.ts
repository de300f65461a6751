import { InputError } from '../errors.js';

/** The result of `read`, or its input error, for a reading that is one of several. */
export function attempt<T>(read: () => T): T | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
