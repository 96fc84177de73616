import { inert } from "./inert";

export const EXIT_ERRORS_IN_BOOK = 1;
export const EXIT_WRONG_CALL = 2;

/** A mistake in the call, or a file that cannot be read: its message is printed and the command exits with 2. */
export class WrongCall extends Error {
  constructor(message: string) {
    super(inert(message));
  }
}
