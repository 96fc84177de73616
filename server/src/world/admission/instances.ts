import { print } from "../../logic/printer";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { car, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isName, isVariable } from "../reading/forms";
import { freeVariables } from "../translation/walks";
import { isProgram } from "./guards";
import { keywordName, refuse, refuseKeyword, seesAll, shown, wordsOf } from "./refusal";
import { termInHint } from "./terms";
import { isRuneKind, meaningInHint } from "./theories";

const KINDS = wordsOf("instance functional-instance theorem termination-theorem termination-theorem! guard-theorem");

/** Checks what a `:use` or `:by` hint applies, and gives its variables where we know them. */
export function checkInstance(context: Context, lemma: Value, within: Value): Sym[] | undefined {
  if (lemma instanceof Sym) return variablesOfLemma(context, lemma, within);
  const [head = NIL, source = NIL, ...pairs] = toArray(lemma);
  const kind = keywordName(head);
  if (kind === undefined) {
    const message = "A lemma to use is a name, or a list such as `(:instance name (x term))`.";
    refuse(context, "bad-hint", message, { culprit: lemma, within });
  } else if (!KINDS.includes(kind) && !isRuneKind(kind)) {
    refuseKeyword(context, "bad-hint", { culprit: head, within: lemma }, "kind of lemma instance", KINDS);
  } else if (kind === "theorem") {
    termInHint(context, source);
  } else {
    const variables = checkInstance(context, source, lemma);
    if (kind === "instance") checkSubstitution(context, lemma, variables);
    for (const pair of kind === "functional-instance" ? pairs : [])
      for (const fn of toArray(pair).filter(isName)) meaningInHint(context, fn, pair);
  }
  return undefined;
}

function checkSubstitution(context: Context, instance: Value, variables: readonly Sym[] | undefined): void {
  const [, source, ...rest] = toArray(instance);
  const allowsExtra = rest[0] === keyword("extra-bindings-ok");
  const pairs = rest.slice(allowsExtra ? 1 : 0);
  for (const pair of pairs) {
    const variable = car(pair);
    if (!isVariable(variable) || toArray(pair).length !== 2) {
      const message = "`:instance` takes a lemma and then pairs, each `(variable term)`.";
      refuse(context, "bad-hint", message, { culprit: pair, within: instance });
      continue;
    }
    termInHint(context, nth(1, pair));
    const place = { culprit: variable, within: pair };
    if (pairs.find((each) => car(each) === variable) !== pair)
      refuse(context, "bad-hint", `${shown(context, variable)} is given a term twice.`, place);
    // ACL2 takes a variable of the same name in another package.
    if (!variables || allowsExtra || variables.some(({ name }) => name === variable.name)) continue;
    const names = variables.map((each) => print(each, context.world));
    const message = `${shown(context, source)} has no variable ${shown(context, variable)}. It has ${names.join(", ") || "none"}.`;
    const replacement = names.length === 1 && pairs.length === 1 ? names[0] : undefined;
    refuse(context, "bad-hint", message, { ...place, replacement });
  }
}

function variablesOfLemma(context: Context, name: Sym, within: Value): Sym[] | undefined {
  const meaning = isName(name) ? meaningInHint(context, name, within) : undefined;
  if (meaning?.kind === "constant" || (meaning && seesAll(context.world) && isProgram(name, context.world)))
    refuse(context, "bad-hint", `${shown(context, name)} has no formula to use.`, { culprit: name, within });
  // The variables of what is built in have names of our own.
  if (!meaning?.origin || meaning.imported) return undefined;
  if (meaning.kind === "function") return meaning.admission && [...meaning.formals];
  const formula = meaning.kind === "theorem" && meaning.ruleClasses ? meaning.formula : undefined;
  return formula === undefined ? undefined : freeVariables(formula);
}
