import equations from "./acl2-equations.lisp";
import alists from "./alists.lisp";
import bStar from "./b-star.lisp";
import caseMatch from "./case-match.lisp";
import core from "./core.lisp";
import { generatedDefinitions, withInlineMacros } from "./generated";
import lists from "./lists.lisp";
import logops from "./logops.lisp";
import loops from "./loops.lisp";
import metaReasoning from "./meta-reasoning.lisp";
import numbers from "./numbers.lisp";
import rp from "./rp.lisp";
import std from "./std.lisp";
import terms from "./terms.lisp";
import text from "./text.lisp";

export interface PreludeFile {
  readonly packageName: string;
  readonly text: string;
  /** Its functions have the values of ACL2's but other bodies, so no rule may be made from them. */
  readonly onlyValues?: boolean;
}

const ACL2_ITSELF = [core, equations, text, terms, caseMatch, loops, metaReasoning, generatedDefinitions()];
const LIBRARIES = [bStar, std, logops].map(withInlineMacros);

/**
 * The built-in functions, macros and constants. Each definition starts in column 0 and is read when it is first used,
 * so their order does not matter. `(defprimitive name formals guard)` declares a function that has no body.
 * Helpers that ACL2 does not have are named `prelude-...`.
 */
export const PRELUDE: readonly PreludeFile[] = [
  ...[...ACL2_ITSELF, ...LIBRARIES].map((source) => ({ packageName: "ACL2", text: source })),
  ...[numbers, lists, alists].map((source) => ({ packageName: "ACL2", text: source, onlyValues: true })),
  { packageName: "RP", text: withInlineMacros(rp) },
];
