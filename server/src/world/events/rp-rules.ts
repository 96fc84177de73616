import { isInteger } from "../../logic/numbers";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { changingTables } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { splitRule } from "../formulas/lambda-splitting";
import { NOT_KNOWN, theoremMeaning } from "../model/meanings";
import type { LambdaSplitting, MetaEntry, RewriteEntry } from "../model/rp-tables";
import { grammarEvents } from "../rule-language/events";
import type { EventNodes } from "../rule-language/nodes";
import { DEFAULT_RULESET, type Limits } from "../model/tables";
import type { TheoremMeaning } from "../world";
import { derivedName, evaluate, type EventCall } from "./event";
import { isRule, originalOf, ruleNamed } from "./rp-rule-names";

/** RP-Rewriter skips a theorem whose first rule class is any other. */
export const USABLE_CLASSES = [undefined, "rewrite", "definition", "type-prescription"];

/** Puts a rule in the table. Once its lambdas were split, they stay so. */
export function addRule(context: Context, entry: RewriteEntry, ruleset = DEFAULT_RULESET): void {
  const { name } = entry;
  const meaning = context.meaningOf(name);
  const ruleClass = meaning?.kind === "theorem" && (context.checks || meaning.origin) ? meaning.ruleClass : undefined;
  if (ruleClass === "meta") return addMetaTheorem(context, entry, (meaning as TheoremMeaning).triggers ?? [], ruleset);
  if (!USABLE_CLASSES.includes(ruleClass)) {
    const message = `RP-Rewriter skips ${show(name, context.world)}, since its first rule class is \`:${ruleClass}\`.`;
    return context.report(new Fault("unused-rule", message, { culprit: name }), "warning");
  }
  const change = changingTables((tables) => {
    const old = tables.find(name);
    return tables.withRule(
      old?.kind === "rewrite" && old.splitsLambdas ? { ...entry, splitsLambdas: old.splitsLambdas } : entry,
      ruleset,
    );
  });
  const formula = context.checks ? context.world.formulaOf(name) : undefined;
  context.emit(
    () => ({ kind: "rule", ...context.located(name), entry, ruleset, formula, source: context.sourceNamed(name) }),
    change,
  );
  if (context.checks && formula === undefined) lackRule(context, name);
  if (context.checks && isSplit(context, name, entry.splitsLambdas)) defineSplitNames(context, entry);
}

/** Whether a rule's lambdas become functions. One whose formula we lack may have some. */
function isSplit(context: Context, name: Sym, how: LambdaSplitting): boolean {
  const { world } = context;
  const formula = how ? world.formulaOf(name) : undefined;
  return !!how && (formula === undefined || splitRule(name, formula, how, world.release) !== undefined);
}

function defineSplitNames(context: Context, { name, direction }: RewriteEntry): void {
  const hasOpeners = context.world.release.splitsLambdasIn === "rules" || direction !== "inside-out";
  for (const suffix of hasOpeners ? ["-FOR-RP", "-FOR-RP-OPENERS"] : ["-FOR-RP"]) {
    const derived = derivedName(name.name + suffix, name, context.world);
    context.define(theoremMeaning({ ...context.header(name), name: derived }, NOT_KNOWN));
  }
}

function addMetaTheorem(context: Context, rule: RewriteEntry, triggers: readonly Sym[], ruleset: Sym): void {
  const { name, direction, enabled } = rule;
  for (const trigger of triggers) {
    const entry: MetaEntry = { kind: "meta", name, trigger, direction, enabled, returns: ["term"], isTheorem: true };
    context.emit(
      () => ({ kind: "meta-rule", ...context.located(name), entry }),
      changingTables((tables) => tables.withRule(entry, ruleset)),
    );
  }
}

/** A proof that fails for want of a rule that we cannot read is not known to fail. */
function lackRule(context: Context, name: Sym): void {
  if (!context.world.complete) return;
  const cause = `the rule ${show(name, context.world)}, whose formula is known only to ACL2`;
  const origin = context.meaningOf(name)?.origin;
  // A formula of the book's own has been reported where it stands.
  if (!origin || origin.path !== undefined) {
    context.report(new Fault("unchecked", `Proofs here go without ${cause}.`, { culprit: name, cause }));
  }
  context.leaveGap(cause);
}

const RUNE_CLASSES = [undefined, "rewrite", "definition", "type-prescription", "unknown"];

function addRpRule({ context }: EventCall, node: EventNodes["AddRpRule"]): void {
  const { theorem, splitsLambdas = false, rwDirection: direction = "inside-out", disabled, ruleset } = node;
  const name = theorem.type ? theorem.name : ruleNamed(context, theorem.name);
  const refuse = (message: string): never => {
    throw new Fault("bad-event", message, { culprit: theorem.name });
  };
  const { world } = context;
  const original = originalOf(context, name);
  if (original) refuse(`${show(name, world)} was made by RP-Rewriter. Add ${show(original, world)} instead.`);
  if (!RUNE_CLASSES.includes(theorem.type)) refuse(`A rune of class \`:${theorem.type}\` cannot be added as a rule.`);
  if (theorem.type === "type-prescription" && context.meaningOf(name)?.kind === "function")
    refuse("The type prescription of a function cannot be added as a rule.");
  if (!isRule(context, name)) return;
  const entry = { kind: "rewrite", name, direction, enabled: !disabled, splitsLambdas } as const;
  if (world.release.splitsLambdasIn === "rules") return addRule(context, entry, ruleset);
  // Where a formula is split as a whole, RP-Rewriter forgets the other keywords.
  if (splitsLambdas && world.formulaOf(name) !== undefined && isSplit(context, name, splitsLambdas))
    addRule(context, { ...entry, enabled: true });
  else addRule(context, { ...entry, splitsLambdas: false }, ruleset);
}

function attachSideCondition({ context }: EventCall, { rule, lemma }: EventNodes["RpAttachSc"]): void {
  if (![originalOf(context, rule) ?? rule, lemma].map((name) => isRule(context, name)).every(Boolean)) return;
  const event = () =>
    ({ kind: "side-condition", ...context.located(rule), rule, lemma, lemmaSpan: context.spanOf(lemma) }) as const;
  context.emit(
    event,
    changingTables((tables) => tables.withSideCondition(rule, lemma)),
  );
}

function limitOf(context: Context, form: Value): number {
  const value = evaluate(context, form);
  if (isInteger(value) && value >= 0) return Number(value);
  throw new Fault("bad-event", "A limit is a natural number.", { culprit: form });
}

function setLimits(context: Context, limits: Partial<Limits>): void {
  context.changeState(changingTables((tables) => tables.withLimits(limits)));
}

export const RULE_EVENTS = grammarEvents({
  AddRpRule: addRpRule,
  RpAttachSc: attachSideCondition,
  SetRwStepLimit: ({ context }, { limit }) => setLimits(context, { stepLimit: limitOf(context, limit) }),
  SetRpBackchainLimit: ({ context }, { limit }) => setLimits(context, { backchainLimit: limitOf(context, limit) }),
  SetRpBackchainLimitThrowsError: ({ context }, { throws }) =>
    setLimits(context, { backchainLimitThrows: evaluate(context, throws) !== NIL }),
  SetNotSimplifiedAction: ({ context }, { action }) =>
    setLimits(context, { leavesRestToAcl2: action !== keyword("error") }),
  ShowRules() {},
});
