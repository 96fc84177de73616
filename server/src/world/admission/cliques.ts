import { print } from "../../logic/printer";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { isCall, lambdaParts } from "../../logic/terms";
import { untranslate } from "../../logic/untranslate";
import { fromArray, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import type { DefunForm } from "../events/definition-forms";
import { UNKNOWN_GUARD } from "../model/meanings";
import { calls, freeVariables } from "../translation/walks";
import type { FunctionMeaning } from "../world";
import { stobjsOf } from "./admission";
import { mayBeMacro, WORMHOLE_EVAL } from "./code";
import { declared, specsOf } from "./declarations";
import { irrelevantFormals, measuredFormal, recursiveCalls } from "./recursion";
import { refuse, seesAll, shown, vet } from "./refusal";
import { declaring } from "./variables";

/** A function that has just been defined. */
export interface Defined {
  readonly defun: DefunForm;
  readonly form: Value;
  readonly meaning: FunctionMeaning;
}

/** Runs checks at a function's own form. */
export function vetAt(context: Context, { form }: Defined, checks: () => void): void {
  vet(context, () => context.within({ site: context.isWritten(form) ? form : context.around.site }, checks));
}

/**
 * Checks how some functions that are defined together call each other.
 * @param usesAll whether every variable is used, since one that is not often leaves a formal irrelevant too
 */
export function checkClique(context: Context, clique: readonly Defined[], usesAll: boolean): void {
  const isBeyondUs = ({ meaning: { definition, admission } }: Defined): boolean =>
    admission!.recursInLoops ||
    definition.body === undefined ||
    callsGuess(context, definition.body) ||
    calls(definition.body, WORMHOLE_EVAL);
  if (clique.some(isBeyondUs)) return;
  let ends = true;
  for (const member of clique) vetAt(context, member, () => (ends = checkRecursion(context, member) && ends));
  if (!ends || !usesAll) return;
  vet(context, () => {
    const irrelevant = irrelevantIn(context, clique);
    clique.forEach((member, index) => vetAt(context, member, () => checkRelevance(context, member, irrelevant[index])));
  });
}

function callsGuess({ world }: Context, body: Value): boolean {
  const pending = new Set([body]);
  for (const term of pending) {
    if (!isCall(term)) continue;
    if (!(term.car instanceof Sym)) pending.add(lambdaParts(term.car).body);
    else if (mayBeMacro(world.meaningOf(term.car))) return true;
    for (const arg of toArray(term.cdr)) pending.add(arg);
  }
  return false;
}

/** False when ACL2 has no measure for it. */
function checkRecursion(context: Context, member: Defined): boolean {
  const { name, formals, definition, admission } = member.meaning;
  const { clique, mode, measure, rulerExtenders } = admission!;
  const found = recursiveCalls(definition.body!, clique, rulerExtenders);
  if (found.length === 0 && !clique.some((each) => calls(definition.body!, each))) checkNotRecursive(context, member);
  if (found.length === 0 || mode === "program" || measure || measuredFormal(formals, found)) return true;
  const untested = found.find(({ tests }) => tests.length === 0);
  const cause = untested
    ? `it sees no test on the way to ${shown(context, untranslate(untested.call))}. Add a base case`
    : "no formal is both tested and changed in every recursive call. Give it a `:measure`";
  refuse(context, "termination", `ACL2 cannot guess why ${shown(context, name)} ends, since ${cause}.`, {
    culprit: name,
  });
  return false;
}

function checkNotRecursive(context: Context, { defun, meaning }: Defined): void {
  const { clique, mode } = meaning.admission!;
  const { bogusMeasureOk, bogusDefunHintsOk, bogusMutualRecursionOk } = context.world.settings;
  const name = shown(context, meaning.name);
  const isSure = seesAll(context.world);
  if (clique.length > 1) {
    if (bogusMutualRecursionOk || context.around.word !== "mutual-recursion") return;
    const message = `${name} calls none of the functions that are defined with it. Define it before them.`;
    return refuse(context, "termination", message, { culprit: meaning.name, isSure });
  }
  const allowed = { measure: bogusMeasureOk || bogusDefunHintsOk, hints: bogusDefunHintsOk || mode === "program" };
  for (const [key, isOk] of Object.entries(allowed)) {
    if (isOk || (defun.xargs.get(key)?.[0] ?? NIL) === NIL) continue;
    const advice = key === "hints" ? " Hints for its guards go under `:guard-hints`." : "";
    const message = `${name} is not recursive, so ACL2 refuses its \`:${key}\`.${advice}`;
    const replacement = key === "hints" && !defun.xargs.has("guard-hints") ? ":guard-hints" : undefined;
    refuse(context, "bad-declaration", message, { culprit: keyword(key), replacement, isSure });
  }
}

function irrelevantIn({ world }: Context, clique: readonly Defined[]): Sym[][] {
  return irrelevantFormals(
    clique.map(({ defun, form, meaning: { name, formals, definition, admission } }) => {
      const specs = specsOf(defun.declarations);
      const measure = admission!.measure && (admission!.measure() ?? fromArray([NIL, ...formals]));
      const needed = [
        ...[definition.guard, measure ?? NIL].flatMap(freeVariables),
        ...(definition.guard === UNKNOWN_GUARD ? formals : []),
        ...(["IGNORE", "IGNORABLE", "TYPE"] as const).flatMap((word) => declared(specs, word)),
        ...["stobjs", "dfs"]
          .flatMap((key) => defun.xargs.get(key) ?? [])
          .flatMap((value) => [value, ...toArray(value)]),
        ...(stobjsOf(defun, form, world) ?? formals),
      ];
      return { name, formals, body: definition.body!, needed };
    }),
  );
}

function checkRelevance(context: Context, { form, defun }: Defined, irrelevant: readonly Sym[]): void {
  const { world, around } = context;
  if (world.settings.irrelevantFormalsOk) return;
  const said = declared(specsOf(defun.declarations), "IRRELEVANT");
  for (const culprit of defun.formals.filter((formal) => irrelevant.includes(formal) !== said.includes(formal))) {
    const [message, fix] = said.includes(culprit)
      ? ["is declared irrelevant, but it counts."]
      : [
          "never affects the result. ACL2 refuses that unless it is declared irrelevant.",
          declaring(context, around.site, `irrelevant ${print(culprit, world)}`),
        ];
    const details = { culprit, within: nth(2, form), fix, isSure: seesAll(world) };
    refuse(context, "unused-variable", `${shown(context, culprit)} ${message}`, details);
  }
}
