import alists from "./alists.lisp";
import bStar from "./b-star.lisp";
import core from "./core.lisp";
import { generatedDefinitions } from "./generated";
import lists from "./lists.lisp";
import numbers from "./numbers.lisp";
import std from "./std.lisp";
import terms from "./terms.lisp";
import text from "./text.lisp";

export interface PreludeFile {
  readonly packageName: string;
  readonly text: string;
}

const IN_ACL2 = [core, numbers, lists, alists, text, terms, generatedDefinitions(), bStar, std];

/**
 * The built-in functions, macros and constants. Each definition starts in column 0 and is read when it is first used,
 * so their order does not matter. `(defprimitive name formals guard)` declares a function that has no body.
 * Helpers that ACL2 does not have are named `prelude-...`.
 */
export const PRELUDE: readonly PreludeFile[] = IN_ACL2.map((source) => ({ packageName: "ACL2", text: source }));
