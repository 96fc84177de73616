import { keyword, NIL, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isNamed } from "../reading/forms";
import { pairsOf, refuse, refuseKeyword, refuseRepeats, shown, wordsOf, type Pair } from "./refusal";

/** What may be declared in each kind of form. */
const ALLOWED = {
  function: wordsOf("ignore ignorable irrelevant type optimize xargs"),
  macro: wordsOf("ignore ignorable type xargs"),
  binding: wordsOf("ignore ignorable type"),
};

export type Declarer = keyof typeof ALLOWED;

const XARGS = wordsOf(`guard guard-debug guard-hints guard-simplify hints loop$-recursion measure measure-debug mode
  non-executable normalize otf-flg ruler-extenders split-types stobjs type-prescription verify-guards
  well-founded-relation`);

const CHOICES: Readonly<Record<string, readonly Value[]>> = {
  mode: [keyword("logic"), keyword("program")],
  "verify-guards": [T, NIL],
  normalize: [T, NIL],
  "split-types": [T, NIL],
  "non-executable": [T, NIL, keyword("program")],
};

export function specsOf(declarations: readonly Value[]): Value[] {
  return declarations.flatMap((declaration) => toArray(cdr(declaration)));
}

/** The variables that the declarations of one kind name. */
export function declared(specs: readonly Value[], word: "IGNORE" | "IGNORABLE" | "IRRELEVANT" | "TYPE"): Value[] {
  return specs
    .filter((spec) => isNamed(car(spec), word))
    .flatMap((spec) => toArray(spec).slice(word === "TYPE" ? 2 : 1));
}

/** Checks the shape of declarations, and gives their `xargs`. */
export function checkDeclarations(
  context: Context,
  by: Declarer,
  specs: readonly Value[],
  bound: readonly Sym[],
): Pair[] {
  const xargs: Pair[] = [];
  for (const spec of specs) {
    const head = car(spec);
    const word = head instanceof Sym ? head.name.toLowerCase() : "";
    if (!ALLOWED[by].includes(word)) {
      const message = `A declaration here is a list that starts with one of ${ALLOWED[by].join(", ")}.`;
      refuse(context, "bad-declaration", message, { culprit: spec instanceof Cons ? head : spec, within: spec });
    } else if (word === "xargs") xargs.push(...checkXargs(context, spec));
    else if (word !== "optimize") {
      for (const culprit of toArray(spec).slice(word === "type" ? 2 : 1)) {
        if (bound.includes(culprit as Sym)) continue;
        const message = `${shown(context, culprit)} is declared here, but this form does not bind it.`;
        refuse(context, "bad-declaration", message, { culprit, within: spec });
      }
    }
  }
  return xargs;
}

function checkXargs(context: Context, spec: Value): Pair[] {
  const known = context.world.release.hasDoubles ? [...XARGS, "dfs"] : XARGS;
  const pairs = pairsOf(context, "bad-declaration", cdr(spec), spec);
  if (context.isWritten(spec)) refuseRepeats(context, "bad-declaration", pairs);
  for (const { key, word, value } of pairs) {
    if (value === keyword("after-returns") && !context.isWritten(spec)) continue;
    const choices = Object.hasOwn(CHOICES, word) ? CHOICES[word] : undefined;
    // In a release without doubles, the guard that `:dfs` adds is refused.
    if (!known.includes(word) && word !== "dfs")
      refuseKeyword(context, "bad-declaration", { culprit: key, within: spec }, "keyword of `xargs`", known);
    else if (choices && !choices.includes(value)) {
      const message = `${shown(context, key)} takes ${choices.map((choice) => shown(context, choice)).join(" or ")}.`;
      refuse(context, "bad-declaration", message, { culprit: value, within: spec });
    }
  }
  return pairs;
}
