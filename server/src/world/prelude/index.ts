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
}

const ACL2_ITSELF = [
  core,
  numbers,
  lists,
  alists,
  text,
  terms,
  caseMatch,
  loops,
  metaReasoning,
  generatedDefinitions(),
];
const LIBRARIES = [bStar, std, logops].map(withInlineMacros);

/**
 * The built-in functions, macros and constants. Each definition starts in column 0 and is read when it is first used,
 * so their order does not matter. `(defprimitive name formals guard)` declares a function that has no body.
 * Helpers that ACL2 does not have are named `prelude-...`.
 */
export const PRELUDE: readonly PreludeFile[] = [
  ...[...ACL2_ITSELF, ...LIBRARIES].map((source) => ({ packageName: "ACL2", text: source })),
  { packageName: "RP", text: withInlineMacros(rp) },
];
