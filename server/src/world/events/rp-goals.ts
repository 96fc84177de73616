import { equal } from "../../logic/equality";
import { print } from "../../logic/printer";
import { NIL, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, quote, toArray, type Value } from "../../logic/values";
import { otherRelease } from "../../releases/releases";
import type { Statement } from "../book";
import { type BookWorld, type Change, changingTables } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { asFault, Fault } from "../faults";
import { conjoined, type LambdaFunction, openerOf, splitGoal } from "../formulas/lambda-splitting";
import type { Goal } from "../goal";
import { functionMeaning } from "../model/meanings";
import { foreignFault } from "../releases/foreign";
import type { Direction, RuleEntry } from "../model/rp-tables";
import { quoteFault } from "../rule-language/fixes";
import { Expression, type ProofOptions, type Rune, runeOf, type TheoremNode } from "../rule-language/nodes";
import { DEFAULT_RULESET } from "../model/tables";
import { vocabularyOf } from "../translation/vocabulary";
import { hasLambda } from "../translation/walks";
import type { Meaning } from "../world";
import { evaluate, nameOf, termOf } from "./event";
import { switchingMetaRules } from "./rp-meta";
import { isRule } from "./rp-rule-names";
import { isCounterpart, switching } from "./rp-switches";
import { ambiguityOf, type Theorem } from "./theorems";

type GoalMaker = NonNullable<Theorem["goalOf"]>;
type GoalIn = (before: BookWorld) => Goal;

export function queryGoal(context: Context, options: ProofOptions): GoalMaker {
  return guarded(context, (conjecture) => plainGoal(context, options, conjecture));
}

/** Unlike a query, a theorem is proved with guards off, and with a function in place of each of its lambdas. */
export function theoremGoal(context: Context, node: TheoremNode): GoalMaker {
  return guarded(context, (conjecture) => {
    const { release } = context.world;
    const goalIn = plainGoal(context, node, conjecture);
    const split = splitGoal(node.name, conjecture, node.splitsLambdas ?? true, release);
    const taken = split?.functions.find(({ name }) => isDefinedByBook(context.meaningOf(name)));
    if (taken) {
      const message = `For a let in this theorem RP-Rewriter defines ${show(taken.name, context.world)}, which is taken.`;
      throw new Fault("redefinition", message, { culprit: node.name });
    }
    const changes = split?.functions.map((fn) => addingFunction(context, fn)) ?? [];
    return (before) => {
      const goal = goalIn(changes.reduce((changed, change) => change(changed), before));
      // Where a formula is split as a whole its openers are proved with it, by a rule that `:runes` leaves out,
      // and that a backchain limit of 0 stops.
      const keepsOpeners = goal.rules || goal.world.rp.backchainLimit === 0;
      const openers = keepsOpeners ? (split?.functions.map(openerOf) ?? []) : [quote(T)];
      const splitConjecture =
        split && conjoined([split.main, ...(release.splitsLambdasIn === "formula" ? openers : [])]);
      return {
        ...goal,
        splitConjecture,
        ignoresGuards: true,
        leavesRestToAcl2: before.rp.contents.limits.leavesRestToAcl2,
      };
    };
  });
}

/** What ACL2 itself made for this theorem is the same function. */
function isDefinedByBook(meaning: Meaning | undefined): boolean {
  return meaning !== undefined && !meaning.imported;
}

function addingFunction(context: Context, { name, formals, body }: LambdaFunction): Change {
  const header = { name, word: context.around.word };
  const meaning = functionMeaning(header, { formals, body: () => body, executable: false });
  const entry = { kind: "rewrite", name, direction: "inside-out", enabled: true, splitsLambdas: false } as const;
  const addRule = changingTables((tables) => tables.withExecution(name, false).withRule(entry));
  return (world) => addRule(world.withMeaning(meaning));
}

function guarded(context: Context, make: (conjecture: Value) => GoalIn): GoalMaker {
  return (conjecture): GoalIn | Statement => {
    try {
      const goalIn = make(conjecture);
      context.watch(unattachedFault, "warning");
      return ambiguityOf(context.world) ?? goalIn;
    } catch (error) {
      const fault = asFault(error);
      context.report(fault);
      return fault.code === "unchecked" ? { kind: "unchecked", reason: fault.message } : { kind: "rejected" };
    }
  };
}

function plainGoal(context: Context, options: ProofOptions, conjecture: Value): GoalIn {
  const { ruleset = DEFAULT_RULESET } = options;
  const changes = tableChanges(context, options);
  const inside = runesOf(context, ":runes", options.runes);
  const outside = runesOf(context, ":runes-outside-in", options.runesOutsideIn);
  const newSynps = newSynpsOf(context, options.newSynps);
  const cases = options.cases?.length ? options.cases.map((form) => caseOf(context, form)) : undefined;
  return (before) => {
    const world = changes.reduce((changed, change) => change(changed), before);
    const listed = [...entriesOf(inside, "inside-out", world), ...entriesOf(outside, "outside-in", world)];
    const ofRuleset = ruleset === DEFAULT_RULESET ? undefined : world.rp.entries(ruleset);
    return { conjecture, world, rules: listed.length > 0 ? listed : ofRuleset, newSynps, cases };
  };
}

/** Where cases are not translated, a bare constant stops the proof, and a macro is a function that has no rules. */
function caseOf(context: Context, form: Value): Value {
  const { world } = context;
  const term = termOf(form, world, context);
  const owner = otherRelease(world.release, ({ translatesCases }) => translatesCases);
  if (!owner || equal(term, form)) return term;
  const details = {
    culprit: form,
    replacement: print(term, { packages: world.packages, packageName: world.packageName, maxLength: Infinity }),
  };
  const fault = foreignFault("`:cases` expands macros and quotes constants only in", owner, details);
  const { isWellFormed, variables } = vocabularyOf(form);
  if (!isWellFormed || variables.has(NIL) || hasLambda(term)) throw fault;
  context.report(new Fault("bad-event", fault.message, details), "warning");
  return form;
}

function tableChanges(context: Context, options: ProofOptions): Change[] {
  const { enableMetaRules, disableMetaRules, enableRules, disableRules } = options;
  return [
    enableMetaRules && switchingMetaRules(context, enableMetaRules, true),
    disableMetaRules && switchingMetaRules(context, disableMetaRules, false),
    enableRules === undefined ? undefined : switching(context, enableRules, true),
    disableRules === undefined ? undefined : switching(context, disableRules, false),
  ].filter((change) => change !== undefined);
}

function runesOf(context: Context, keyword: string, given: ProofOptions["runes"] = []): Rune[] {
  const runes = given instanceof Expression ? itemsOf(context, keyword, given).map(runeOf) : given;
  return runes.filter((rune) => rune.type === "meta" || (!isCounterpart(rune) && isRule(context, rune.name)));
}

/** A list of names looks like a call to the grammar, but no call starts with a theorem. */
function itemsOf(context: Context, keyword: string, { form }: Expression): Value[] {
  const startsWithTheorem =
    form instanceof Cons && form.car instanceof Sym && context.meaningOf(form.car)?.kind === "theorem";
  const owner = startsWithTheorem ? otherRelease(context.world.release, (each) => !each.evaluatesKeywords) : undefined;
  if (owner) throw quoteFault(context, keyword, form, owner);
  return toArray(evaluate(context, form));
}

function entriesOf(runes: readonly Rune[], direction: Direction, world: BookWorld): RuleEntry[] {
  return runes.flatMap(({ name, trigger }) =>
    world.rp.entriesFor(name, trigger).map((entry) => ({ ...entry, direction, enabled: true })),
  );
}

function newSynpsOf(context: Context, given: ProofOptions["newSynps"] = []): Map<Sym, Value> | undefined {
  const pairs = given instanceof Expression ? toArray(evaluate(context, given.form)) : given;
  const read = (pair: Value) =>
    [nameOf(car(pair), "name of a rule"), termOf(cdr(pair), context.world, context)] as const;
  return pairs.length > 0 ? new Map(pairs.toReversed().map(read)) : undefined;
}

function unattachedFault(world: BookWorld): Fault | undefined {
  const { unattached } = world.rp.contents;
  if (!unattached || !world.complete) return undefined;
  const message = `RP-Rewriter refuses to run until \`attach-meta-fncs\` follows the addition of ${show(unattached, world)}.`;
  return new Fault("unattached-meta", message);
}
