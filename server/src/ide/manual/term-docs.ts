import { type Doc, doc, docTable, type Parameter, parameter } from "./doc";

const TERM = parameter("term", "term");
const ALIST = parameter("alist", "term", "Pairs of a variable and the term to put for it.");
const OBJECTIVE = parameter("objective", "term", "What ACL2 is to aim for: `t`, `nil` or `'?`.");
const EQUIVALENCE = parameter("equivalence", "term", "`nil` keeps the term's value, and `t` only its truth.");
const MFC = parameter("mfc", "term");
const STATE = parameter("state", "term");
const ASKING = [MFC, STATE, parameter(":forcep", ["nil", "t"])];
const TTREEP = parameter(":ttreep", ["t", "nil"], "Whether to give a second value, ACL2's tag tree.");

function extended(summary: string, ...parameters: Parameter[]): Doc {
  return doc(`${summary} It needs the \`extended\` dialect.`, ...parameters);
}

/** The functions and macros that mean something to the rewriter. */
export const termDocOf = docTable({
  rp: doc(
    "A term with a side-condition: its value is that of `term`, and `property` holds of it. Only the rewriter and meta functions write it; a book uses `rp-attach-sc`.",
    parameter("property", "term", "The quoted name of a unary predicate."),
    TERM,
  ),
  falist: doc(
    "A fast alist inside the rewriter: its value is that of `term`. A book makes one with `hons-acons`.",
    parameter("shadow", "term", "A quoted alist from each constant key to its value's term."),
    TERM,
  ),
  syntaxp: doc(
    "A hypothesis that is true in the logic, and lets the rule apply only if `test` holds of the terms that were matched.",
    parameter("test", "term", "Lisp code. In the `extended` dialect it may use `mfc` and `state`."),
  ),
  "bind-free": extended(
    "A hypothesis that is true in the logic, and binds variables that the left side does not.",
    parameter("form", "term", "Lisp code on the matched terms. It gives `nil`, an alist, or alists to try in turn."),
    parameter("[variables]", undefined, "An unquoted list of the variables that it may bind."),
  ),
  "meta-extract-formula": doc(
    "The statement of a theorem or the defining equation of a function, as a term; `'t` for any other name.",
    parameter("name", "term"),
    STATE,
  ),
  "magic-ev-fncall": doc(
    "Runs a function on values, and gives `(mv error value)`.",
    ...["function", "arguments", "state", "hard-error-returns-nilp", "aok"].map((name) => parameter(name, "term")),
  ),
  "mfc-ts": extended("The type set of a term where the rule runs.", TERM, ...ASKING, TTREEP),
  "mfc-ap": extended("Whether a term contradicts the context, by linear arithmetic.", TERM, ...ASKING),
  "mfc-rw": extended("Rewrites a term where the rule runs.", TERM, OBJECTIVE, EQUIVALENCE, ...ASKING, TTREEP),
  "mfc-rw+": extended("Rewrites an instance of a term.", TERM, ALIST, OBJECTIVE, EQUIVALENCE, ...ASKING, TTREEP),
  "mfc-relieve-hyp": extended(
    "Whether an instance of a hypothesis rewrites to true.",
    parameter("hypothesis", "term"),
    ALIST,
    ...["rune", "target", "index"].map((name) => parameter(name, "term")),
    ...ASKING,
    TTREEP,
  ),
  "mfc-clause": extended("The conjecture's hypotheses, negated, and then its conclusion.", MFC),
  "mfc-ancestors": extended("The hypotheses that are being relieved, negated, innermost first.", MFC),
  "mfc-unify-subst": extended("The rule's variables and the terms that they matched.", MFC),
});
