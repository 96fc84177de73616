import { equal } from "../../logic/equality";
import { print } from "../../logic/printer";
import { keyword, NIL, Sym, T } from "../../logic/symbols";
import { car, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import type { DefunForm } from "../events/definition-forms";
import { isNamed, splitOptions } from "../reading/forms";
import { LambdaList } from "../translation/macro-arguments";
import { freeVariables } from "../translation/walks";
import { stobjsOf } from "./admission";
import { checkClique, vetAt, type Defined } from "./cliques";
import { checkDeclarations, specsOf } from "./declarations";
import { checkCallees } from "./guards";
import { checkHints } from "./hints";
import { refuse, seesAll, shown, vet, type Pair } from "./refusal";
import { isStobj, Shapes, STATE } from "./signatures";
import { readerFor } from "./terms";
import { ValueChecker } from "./values";
import { declaring, VariableChecker } from "./variables";

/** Says why ACL2 would not admit some functions that are defined together. */
export function checkFunctions(context: Context, clique: readonly Defined[]): void {
  let usesAll = true;
  for (const member of clique) {
    const { meaning } = member;
    vetAt(context, member, () => checkXargs(context, member, clique));
    if (meaning.opaque) continue;
    vetAt(context, member, () => (usesAll = checkCode(context, member) && usesAll));
    vetAt(context, member, () => checkReturns(context, member));
    if (meaning.admission!.verifiesGuards) vetAt(context, member, () => checkCallees(context, meaning));
  }
  checkClique(context, clique, usesAll);
}

/** The `:returns` of a `define` has one name for each value. `defines` does not count them. */
function checkReturns(context: Context, { form, meaning }: Defined): void {
  const items = context.around.word === "define" ? toArray(form) : [];
  const end = items.findIndex((item) => isNamed(item, "///"));
  const returns = splitOptions(end < 0 ? items : items.slice(0, end)).options.get("returns") ?? NIL;
  const named = isNamed(car(returns), "MV") ? toArray(returns).length - 1 : 1;
  const given = returns === NIL ? undefined : meaning.signature?.outputs()?.length;
  if (given === undefined || given === named) return;
  const message = `\`:returns\` names ${named} ${named === 1 ? "value" : "values"}, but the body gives ${given}.`;
  refuse(context, "signature", message, { culprit: returns });
}

/** These hold for all the functions of a clique, and the last for one function. */
const SINGLE_VALUED = ["mode", "verify-guards", "well-founded-relation", "measure"];

function checkAgreement(context: Context, pairs: readonly Pair[], own: Defined, clique: readonly Defined[]): void {
  for (const { word, value, cell } of context.around.word.startsWith("define") ? [] : pairs) {
    const others = (word === "measure" ? [own] : clique).flatMap(({ defun }) => defun.xargs.get(word) ?? []);
    const isRepeat = pairs.some(
      (pair) => pair.word === word && pair.cell !== cell && toArray(pair.cell).includes(cell.car, 1),
    );
    const message =
      SINGLE_VALUED.includes(word) && !isRepeat && !equal(others[0], value)
        ? `\`:${word}\` is given another value earlier.`
        : word === "verify-guards" && value === T && own.meaning.admission!.mode === "program"
          ? "A function in program mode has no guards to verify."
          : undefined;
    if (message) refuse(context, "bad-declaration", message, { culprit: cell });
  }
}

function checkXargs(context: Context, member: Defined, clique: readonly Defined[]): void {
  const { defun, meaning } = member;
  const { formals, declarations } = defun;
  const pairs = checkDeclarations(context, "function", specsOf(declarations), formals);
  checkStobjs(context, defun, pairs);
  checkAgreement(context, pairs, member, clique);
  const [, secondDoc] = declarations.filter((each) => typeof each === "string");
  if (secondDoc !== undefined && !isNamed(car(member.form), "DEFINE"))
    refuse(context, "bad-declaration", "A definition has one documentation string at most.", { culprit: secondDoc });
  if (meaning.admission!.mode === "program") return;
  for (const { word, value } of pairs) {
    if (word === "measure" && value !== NIL && car(value) !== keyword("?"))
      context.translate(value, { formals, logical: true });
    if (word === "hints" || (word === "guard-hints" && meaning.admission!.verifiesGuards)) checkHints(context, value);
  }
}

function checkStobjs(context: Context, { formals, executable }: DefunForm, pairs: readonly Pair[]): void {
  const { world, around } = context;
  const named = pairs.flatMap(({ word, value }) =>
    word !== "stobjs" || value === NIL ? [] : value instanceof Sym ? [value] : toArray(value),
  );
  context.consulted(formals);
  for (const culprit of named) {
    const lack = !formals.includes(culprit as Sym) ? "formal" : seesAll(world) && !isStobj(culprit, world) && "stobj";
    if (lack)
      refuse(context, "bad-declaration", `\`:stobjs\` names ${shown(context, culprit)}, which is no ${lack}.`, {
        culprit,
      });
  }
  if (formals.includes(STATE) && !named.includes(STATE) && !world.settings.stateOk && executable) {
    const fix = declaring(context, around.site, `xargs :stobjs ${print(STATE, world)}`);
    const message = "A formal named `state` must be declared a stobj, or allowed by `(set-state-ok t)`.";
    refuse(context, "signature", message, { culprit: STATE, fix, isSure: seesAll(world) });
  }
}

/** False when a variable is unused. */
function checkCode(context: Context, { defun, form, meaning }: Defined): boolean {
  const { world, around } = context;
  const reader = readerFor(context);
  const variables = new VariableChecker(context, reader);
  const binder = { site: around.site, list: nth(2, form), specs: specsOf(defun.declarations) };
  variables.checkBody(defun.formals, defun.body, binder);
  const guards = freeVariables(meaning.definition.guard).length > 0 ? (defun.xargs.get("guard") ?? []) : [];
  for (const guard of guards) variables.checkTerm(guard);
  const stobjs = stobjsOf(defun, form, world);
  if (!defun.executable || !stobjs) return !variables.foundUnused;
  const values = new ValueChecker(context, new Shapes(reader, world, stobjs));
  for (const guard of guards) values.ordinary(guard, around.site);
  values.check(defun.body, around.site);
  return !variables.foundUnused;
}

/** For what follows the word `defmacro`, once its body is known to translate. */
export function checkMacro(context: Context, [, parameters, ...rest]: readonly Value[]): void {
  vet(context, () => {
    const { world, around } = context;
    const [formals, specs, body] = [new LambdaList(parameters).variables(), specsOf(rest.slice(0, -1)), rest.at(-1)!];
    checkDeclarations(context, "macro", specs, formals);
    const reader = readerFor(context);
    new VariableChecker(context, reader).checkBody(formals, body, { site: around.site, list: parameters, specs });
    new ValueChecker(context, new Shapes(reader, world, [])).ordinary(body, around.site);
  });
}
