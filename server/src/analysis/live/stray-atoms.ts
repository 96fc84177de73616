import { cannotBeEvent } from "../../syntax/nodes";
import { excerpt } from "../../syntax/problems";
import type { Form } from "../../syntax/tree";
import { isScratch, isScript } from "../../world/checking/file-kinds";
import { isConstantName } from "../../world/reading/forms";
import type { Diagnostic } from "../report";

/** Forms that are no lists, next to each other on one line. */
type Stray = Form[];

/**
 * Errors for what stands between a book's events and is no list. ACL2's prompt takes more than a book does: a scratch
 * book may have keyword commands such as `:pe f`, and a script, whose name does not end in `.lisp`, values too.
 */
export function checkStrayAtoms(text: string, forms: readonly Form[], path: string | undefined): Diagnostic[] {
  return straysIn(text, forms).flatMap((stray): Diagnostic[] => {
    const [start, end] = [stray[0].start, stray.at(-1)!.end];
    const isCommand = isKeyword(stray[0]);
    if (isCommand ? isScript(path) || isScratch(forms) : isScript(path) && stray.every(hasValue)) return [];
    const shown = `\`${excerpt(text.slice(start, end))}\``;
    const message = isCommand
      ? `${shown} stands outside every form. A keyword command works at ACL2's prompt, but not in a book.`
      : `${shown} stands outside every form. A book holds only events, each in parentheses.`;
    const fixes = [{ title: "Remove it", edits: [{ start, end, text: "" }] }];
    return [{ start, end, severity: "error", code: "bad-event", message, fixes }];
  });
}

function straysIn(text: string, forms: readonly Form[]): Stray[] {
  const strays: Stray[] = [];
  forms.forEach((form, index) => {
    const [last, previous] = [strays.at(-1), forms[index - 1]];
    const goesOn = last && last.at(-1) === previous && !/[\r\n]/.test(text.slice(previous.end, form.start));
    if (isAtom(form) && goesOn) last.push(form);
    // The arguments of a keyword command may be lists.
    else if (goesOn && isKeyword(last[0])) last.push(form);
    else if (isAtom(form)) strays.push([form]);
  });
  return strays;
}

function isAtom({ node, problem }: Form): boolean {
  return !problem && cannotBeEvent(node);
}

function isKeyword({ node }: Form): boolean {
  return node?.kind === "symbol" && node.packageName === "KEYWORD";
}

function hasValue({ node }: Form): boolean {
  return node?.kind !== "symbol" || isConstantName(node) || ["T", "NIL", "STATE"].includes(node.name);
}
