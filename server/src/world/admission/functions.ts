import { print } from "../../logic/printer";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { isCall, lambdaParts } from "../../logic/terms";
import { car, fromArray, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import type { DefunForm } from "../events/definition-forms";
import { UNKNOWN_GUARD } from "../meanings";
import { LambdaList } from "../translation/macro-arguments";
import { calls, freeVariables } from "../translation/walks";
import type { FunctionMeaning } from "../world";
import { stobjsOf } from "./admission";
import { checkDeclarations, declared, specsOf } from "./declarations";
import { checkCallees } from "./guards";
import { checkHints } from "./hints";
import { irrelevantFormals, measuredFormal, recursiveCalls } from "./recursion";
import { refuse, seesAll, shown, vet, type Pair } from "./refusal";
import { isStobj, Shapes, STATE } from "./signatures";
import { readerFor } from "./terms";
import { ValueChecker } from "./values";
import { declaring, VariableChecker } from "./variables";

/** A function that has just been defined. */
export interface Defined {
  readonly defun: DefunForm;
  readonly form: Value;
  readonly meaning: FunctionMeaning;
}

/** Says why ACL2 would not admit some functions that are defined together. */
export function checkFunctions(context: Context, clique: readonly Defined[]): void {
  const at = ({ form }: Defined, checks: () => void): void =>
    vet(context, () => context.within({ site: context.isWritten(form) ? form : context.around.site }, checks));
  // One slip is enough: an unused variable, or a missing base case, often leaves a formal irrelevant too.
  let isSoundSoFar = true;
  for (const member of clique) {
    at(member, () => checkXargs(context, member));
    if (member.meaning.opaque) continue;
    at(member, () => (isSoundSoFar = checkCode(context, member) && isSoundSoFar));
    if (member.meaning.admission!.verifiesGuards) at(member, () => checkCallees(context, member.meaning));
  }
  const { mode, recursInLoops } = clique[0].meaning.admission!;
  if (recursInLoops) return;
  if (clique.some(({ meaning }) => meaning.opaque || callsGuess(context, meaning.definition.body!))) return;
  for (const member of mode === "logic" ? clique : [])
    at(member, () => (isSoundSoFar = checkRecursion(context, member) && isSoundSoFar));
  if (!isSoundSoFar) return;
  vet(context, () => {
    const irrelevant = irrelevantIn(context, clique);
    clique.forEach((member, index) => at(member, () => checkRelevance(context, member, irrelevant[index])));
  });
}

/** What we take for a function may be a macro. */
function callsGuess({ world }: Context, body: Value): boolean {
  const pending = new Set([body]);
  for (const term of pending) {
    if (!isCall(term)) continue;
    if (!(term.car instanceof Sym)) pending.add(lambdaParts(term.car).body);
    else if (world.meaningOf(term.car)?.guessed) return true;
    for (const arg of toArray(term.cdr)) pending.add(arg);
  }
  return false;
}

function checkXargs(context: Context, { defun, meaning }: Defined): void {
  const { formals, declarations } = defun;
  const pairs = checkDeclarations(context, "function", specsOf(declarations), formals);
  checkStobjs(context, defun, pairs);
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
  if (!defun.executable) return !variables.foundUnused;
  const values = new ValueChecker(context, new Shapes(reader, world, stobjsOf(defun, form, world)));
  for (const guard of guards) values.ordinary(guard, around.site);
  values.check(defun.body, around.site);
  return !variables.foundUnused;
}

/** False when ACL2 has no measure for it. */
function checkRecursion(context: Context, { defun, meaning }: Defined): boolean {
  const { clique, measure, rulerExtenders } = meaning.admission!;
  const { settings } = context.world;
  const calls = recursiveCalls(meaning.definition.body!, clique, rulerExtenders);
  const name = shown(context, meaning.name);
  const isSure = seesAll(context.world);
  if (calls.length > 0) {
    if (measure || measuredFormal(defun.formals, calls)) return true;
    const untested = calls.find(({ tests }) => tests.length === 0);
    const cause = untested
      ? `ACL2 sees no test on the way to ${shown(context, untested.call)}`
      : "no formal is both tested and changed in every recursive call";
    const advice = untested ? "Add a base case" : "Give it a `:measure`";
    const message = `ACL2 cannot guess why ${name} ends, since ${cause}. ${advice}.`;
    refuse(context, "termination", message, { culprit: meaning.name });
    return false;
  }
  if (clique.length > 1 || callsItself(meaning)) return true;
  const allowed = { measure: settings.bogusMeasureOk || settings.bogusDefunHintsOk, hints: settings.bogusDefunHintsOk };
  for (const [key, isOk] of Object.entries(allowed)) {
    if (isOk || (defun.xargs.get(key)?.[0] ?? NIL) === NIL) continue;
    const advice = key === "hints" ? " Hints for its guards go under `:guard-hints`." : "";
    const message = `${name} is not recursive, so ACL2 refuses its \`:${key}\`.${advice}`;
    const replacement = key === "hints" && !defun.xargs.has("guard-hints") ? ":guard-hints" : undefined;
    refuse(context, "bad-declaration", message, { culprit: keyword(key), replacement, isSure });
  }
  return true;
}

function callsItself({ name, definition }: FunctionMeaning): boolean {
  return calls(definition.body!, name);
}

function irrelevantIn({ world }: Context, clique: readonly Defined[]): Sym[][] {
  return irrelevantFormals(
    clique.map(({ defun, form, meaning: { name, formals, definition, admission } }) => {
      const specs = specsOf(defun.declarations);
      const measure = admission!.measure && (admission!.measure() ?? fromArray([NIL, ...formals]));
      const needed = [
        ...[definition.guard, measure ?? NIL].flatMap(freeVariables),
        ...(definition.guard === UNKNOWN_GUARD ? formals : []),
        ...(["IGNORE", "IGNORABLE", "IRRELEVANT", "TYPE"] as const).flatMap((word) => declared(specs, word)),
        ...["stobjs", "dfs"]
          .flatMap((key) => defun.xargs.get(key) ?? [])
          .flatMap((value) => [value, ...toArray(value)]),
        ...stobjsOf(defun, form, world),
      ];
      return { name, formals, body: definition.body!, needed };
    }),
  );
}

function checkRelevance(context: Context, { form }: Defined, irrelevant: readonly Sym[]): void {
  const { world, around } = context;
  for (const culprit of world.settings.irrelevantFormalsOk ? [] : irrelevant) {
    const message = `${shown(context, culprit)} never affects the result. ACL2 refuses that unless it is declared irrelevant.`;
    const fix = declaring(context, around.site, `irrelevant ${print(culprit, world)}`);
    refuse(context, "unused-variable", message, { culprit, within: nth(2, form), fix, isSure: seesAll(world) });
  }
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
