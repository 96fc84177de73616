export type FailureKind = "missing" | "raw-lisp" | "hang" | "crash" | "cancelled";

/** The ACL2 process is gone, and the message tells the user why. */
export class Acl2Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
  ) {
    super(message);
  }
}

/** ACL2 gave up a form on request. Its world is what it was before that form. */
export class Interrupted extends Error {
  constructor() {
    super("ACL2 was interrupted.");
  }
}
