import { isKeyword, Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isNamed } from "../forms";
import { runTranslator } from "../translate";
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
  if (context.isWritten(form)) vet(context, () => new VariableChecker(context, readerFor(context)).checkTerm(form));
}

/** The same for a form that is run for one value. */
export function checkValue(context: Context, form: Value): void {
  checkFormula(context, form);
  const { world, around } = context;
  if (context.isWritten(form))
    vet(context, () =>
      new ValueChecker(context, new Shapes(new CodeReader(world), world, [])).ordinary(form, around.site),
    );
}

/**
 * Translates a term that only steers a proof, and reports its mistakes. It may name what is local, and nothing is
 * lost when only ACL2 can translate it.
 */
export function termInHint(context: Context, form: Value): Value | undefined {
  const { term, faults, names } = runTranslator(new Translator(context.world), form);
  context.consulted(names.keys());
  if (term === undefined && faults.every(({ code }) => code !== "unchecked" && code !== "limit"))
    context.within({ local: true, keptFrom: context.depth }, () => context.translate(form));
  return term;
}
