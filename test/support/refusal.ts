import { InputError } from '../../src/support/errors.js';

/** The `InputError` that `work` throws. Any other outcome fails the test. */
export function refusal(work: () => unknown): InputError {
  try {
    work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('expected an InputError, but nothing was thrown');
}
