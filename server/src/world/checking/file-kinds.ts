import type { Form } from "../../syntax/tree";

const words = (text: string): ReadonlySet<string> => new Set(text.toUpperCase().split(/\s+/));

const ONLY_COMMON_LISP = words(`defpackage defvar defparameter defconstant defclass defgeneric defmethod defstruct
  deftype define-condition declaim eval-when require provide export use-package defsystem quickload setf setq`);
const ONLY_ACL2 = words(`include-book defthm defthmd defund defstub defconst defsection encapsulate in-theory
  make-event mutual-recursion skip-proofs def-rp-rule def-rp-thm defthmrp rp-thm add-rp-rule`);

const COMMON_LISP_CODE = /#'|\((format|setf|setq|incf|loop|dolist|dotimes|funcall|mapcar|labels|print|princ)\s/i;
/** ACL2 wants a string after `in-package`, and has no CL-USER. */
const COMMON_LISP_PACKAGE = /^\(\s*[\w:-]*in-package\s+([^"\s)]|"(CL|COMMON-LISP)(-USER)?")/i;
const IN_PACKAGE = /^\(\s*([\w-]+::?)?in-package[\s"]/i;

/** Whether a file has no `in-package`. */
export function isScratch(forms: readonly Form[]): boolean {
  return !forms.some(({ text }) => IN_PACKAGE.test(text));
}

/** Whether a file is meant for `ld`, and not to be certified. */
export function isScript(path: string | undefined): boolean {
  return path !== undefined && /\.(lsp|acl2)$/i.test(path);
}

/** Whether a file is plain Common Lisp: it does what only that can do, and nothing that only ACL2 can. */
export function isCommonLisp(forms: readonly Form[]): boolean {
  if (forms.some((form) => ONLY_ACL2.has(wordOf(form)))) return false;
  return forms.some(
    (form) =>
      ONLY_COMMON_LISP.has(wordOf(form)) || COMMON_LISP_PACKAGE.test(form.text) || COMMON_LISP_CODE.test(form.text),
  );
}

/** From the text, since Common Lisp often does not read as ACL2. */
function wordOf({ text }: Form): string {
  return /^\(\s*(?:[\w-]+::?)?([^\s()]+)/.exec(text)?.[1].toUpperCase() ?? "";
}
