import { isKeyword, Sym } from "../../logic/symbols";
import { Cons, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isNamed, symbolsIn } from "../reading/forms";
import { runTranslator } from "../translation/translate";
import { Translator } from "../translation/translator";
import { CodeReader } from "./code";
import { refuseRepeats, vet, type Pair } from "./refusal";
import { Shapes } from "./signatures";
import { ValueChecker } from "./values";
import { VariableChecker } from "./variables";

export function readerFor(context: Context): CodeReader {
  return new CodeReader(context.world, (form, parameters) => checkRepeatedKeys(context, form, parameters));
}

/** ACL2 refuses a macro call that gives a keyword argument twice. */
export function checkRepeatedKeys(context: Context, form: Cons, parameters: Value): void {
  const items = toArray(parameters);
  const keysAt = items.findIndex((item) => isNamed(item, "&KEY"));
  if (keysAt < 0 || context.world.settings.duplicateKeysOk || !context.isWritten(form)) return;
  const isMarker = (item: Value | undefined): boolean => item instanceof Sym && item.name.startsWith("&");
  const isPositional = (item: Value, index: number): boolean =>
    !isMarker(item) && (!isMarker(items[index - 1]) || isNamed(items[index - 1], "&OPTIONAL"));
  const pairs: Pair[] = [];
  let skipped = items.slice(0, keysAt).filter(isPositional).length;
  for (let cell = form.cdr; cell instanceof Cons && cell.cdr instanceof Cons; cell = cell.cdr) {
    if (skipped-- > 0 || !isKeyword(cell.car)) continue;
    pairs.push({ key: cell.car, word: cell.car.name.toLowerCase(), value: cell.cdr.car, cell });
    skipped = 1;
  }
  refuseRepeats(context, "arity", pairs);
}

/** Checks the variables of a formula that translates. */
export function checkFormula(context: Context, form: Value): void {
  vet(context, () => context.isWritten(form) && new VariableChecker(context, readerFor(context)).checkTerm(form));
}

/** The same for the body of a quantifier, whose variables `list` names. */
export function checkQuantified(context: Context, variables: readonly Sym[], body: Value, quantifier: Value): void {
  const binder = { site: quantifier, list: nth(1, quantifier), specs: [] };
  if (context.isWritten(quantifier))
    vet(context, () => new VariableChecker(context, readerFor(context)).checkBody(variables, body, binder));
}

/** The same for a form that is run for one value. */
export function checkValue(context: Context, form: Value): void {
  checkFormula(context, form);
  const { world, around } = context;
  vet(
    context,
    () =>
      context.isWritten(form) &&
      new ValueChecker(context, new Shapes(new CodeReader(world), world, [])).ordinary(form, around.site),
  );
}

/** `defret` and its kin fill in the names that have angle brackets. */
export function isPlaceholder({ name }: Sym): boolean {
  return /<.+>/.test(name);
}

/**
 * Translates a term that only steers a proof, and reports its mistakes. It may name what is local, and nothing is
 * lost when only ACL2 can translate it.
 */
export function termInHint(context: Context, form: Value): Value | undefined {
  if ([...symbolsIn(form)].some(isPlaceholder)) return undefined;
  const { term, faults, names } = runTranslator(new Translator(context.world), form);
  context.consulted(names.keys());
  if (term === undefined && faults.every(({ code }) => code !== "unchecked" && code !== "limit"))
    context.within({ local: true, keptFrom: context.depth }, () => context.translate(form));
  return term;
}
