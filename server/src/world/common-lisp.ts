import type { Form } from "../syntax/tree";

const words = (text: string): ReadonlySet<string> => new Set(text.toUpperCase().split(" "));

const ONLY_COMMON_LISP = words(
  "defpackage defvar defparameter defconstant defclass defgeneric defmethod defstruct deftype define-condition " +
    "declaim eval-when require provide export use-package defsystem quickload setf setq",
);
const ONLY_ACL2 = words(
  "include-book defthm defthmd defund defstub defconst encapsulate in-theory def-rp-rule defthmrp rp-thm add-rp-rule",
);

/** Whether a file is plain Common Lisp: it does what only that can do, and nothing that only ACL2 can. */
export function isCommonLisp(forms: readonly Form[]): boolean {
  let suspect = false;
  for (const { text, node } of forms) {
    const word = /^\(\s*(?:[\w-]+::?)?([^\s()]+)/.exec(text)?.[1].toUpperCase() ?? "";
    if (ONLY_ACL2.has(word)) return false;
    const name = word === "IN-PACKAGE" && node?.kind === "list" ? node.items[1] : undefined;
    // ACL2 wants a string there.
    const foreign =
      word === "IN-PACKAGE" &&
      (name ? name.kind !== "string" || /^(CL|COMMON-LISP)(-USER)?$/.test(name.text) : /#:/.test(text));
    suspect ||= foreign || ONLY_COMMON_LISP.has(word) || text.includes("#'");
  }
  return suspect;
}
