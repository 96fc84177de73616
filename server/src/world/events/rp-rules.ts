import { isInteger } from "../../logic/numbers";
import { isKeyword, NIL, type Sym } from "../../logic/symbols";
import { cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import { changingTables, type BookWorld, type Change } from "../book-world";
import type { Context } from "../context";
import { show } from "../evaluation";
import { Fault, unknownName } from "../faults";
import { isSet, splitOptions, type Options } from "../forms";
import { NOT_KNOWN, theoremMeaning } from "../meanings";
import type { Direction, MetaEntry, RewriteEntry } from "../rp-tables";
import { DEFAULT_RULESET, type Limits, type Tables } from "../tables";
import { hasLambda } from "../translation/walks";
import type { Meaning, TheoremMeaning } from "../world";
import { derivedName, evaluate, nameOf, type EventCall, type EventKinds } from "./event";

/** RP-Rewriter skips a theorem whose first rule class is any other. */
export const USABLE_CLASSES = [undefined, "rewrite", "definition", "type-prescription"];

export function directionOf(options: Options): Direction {
  const given = options.get("rw-direction") ?? NIL;
  const direction = given === NIL ? "inside-out" : isKeyword(given) ? given.name.toLowerCase() : "";
  if (direction === "inside-out" || direction === "outside-in" || direction === "both") return direction;
  throw new Fault("bad-event", "`:rw-direction` is `:inside-out`, `:outside-in` or `:both`.", { culprit: given });
}

function rulesetOf(options: Options): Sym {
  return nameOf(options.get("ruleset") ?? DEFAULT_RULESET, "name of a rule set");
}

/** Whether a name can be a rule. Says why not, when it cannot. */
export function isRule(context: Context, name: Sym): boolean {
  const meaning = context.meaningOf(name);
  const fault = context.checks ? ruleFault(name, meaning, context.world) : undefined;
  if (fault) context.report(fault);
  return fault === undefined || fault.code === "unchecked";
}

function ruleFault(name: Sym, meaning: Meaning | undefined, world: BookWorld): Fault | undefined {
  const shown = show(name, world);
  const details = { culprit: name };
  if (!meaning) {
    const misspelt = { name, kinds: ["theorem", "function"] as const };
    return unknownName(world.gap, "unknown-rule", `There is no theorem or definition ${shown}.`, {
      ...details,
      misspelt,
    });
  }
  if (meaning.guessed || meaning.kind === "theorem") return undefined;
  if (meaning.kind === "function" && (meaning.formula !== undefined || meaning.opaque)) return undefined;
  if (meaning.kind === "function" && meaning.definition.mode === "logic" && meaning.word !== "defstub")
    return undefined;
  const alias = meaning.kind === "macro" && meaning.aliasOf ? ` Its function is ${show(meaning.aliasOf, world)}.` : "";
  const what = meaning.kind === "function" ? "a function with no logical definition" : `a ${meaning.kind}`;
  return new Fault("unknown-rule", `${shown} is ${what}, so it is no rule.${alias}`, details);
}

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
      old?.kind === "rewrite" && old.splitsLambdas ? { ...entry, splitsLambdas: true } : entry,
      ruleset,
    );
  });
  const formula = context.checks ? context.world.formulaOf(name) : undefined;
  context.emit(
    () => ({ kind: "rule", ...context.located(name), entry, ruleset, formula, source: context.sourceNamed(name) }),
    change,
  );
  if (context.checks && formula === undefined) lackRule(context, name);
  if (entry.splitsLambdas && (formula === undefined || hasLambda(formula))) {
    const split = derivedName(`${name.name}-FOR-RP`, name, context.world);
    if (context.checks) context.define(theoremMeaning({ ...context.header(name), name: split }, NOT_KNOWN));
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

function addRpRule({ context, args }: EventCall): void {
  const name = nameOf(args[0], "name of a rule");
  const { options } = splitOptions(args.slice(1));
  const entry = { kind: "rewrite", name, direction: directionOf(options) } as const;
  if (!isRule(context, name)) return;
  const formula = isSet(options, "beta-reduce") ? context.world.formulaOf(name) : undefined;
  // RP-Rewriter forgets the other keywords of a rule whose lambdas it splits.
  if (formula !== undefined && hasLambda(formula))
    return addRule(context, { ...entry, enabled: true, splitsLambdas: true });
  addRule(context, { ...entry, enabled: !isSet(options, "disabled"), splitsLambdas: false }, rulesetOf(options));
}

function attachSideCondition({ context, args }: EventCall): void {
  const [rule, lemma] = args.map((arg) => nameOf(arg, "name of a rule"));
  if (![rule, lemma].map((name) => isRule(context, name)).every(Boolean)) return;
  const event = () =>
    ({ kind: "side-condition", ...context.located(rule), rule, lemma, lemmaSpan: context.spanOf(lemma) }) as const;
  context.emit(
    event,
    changingTables((tables) => tables.withSideCondition(rule, lemma)),
  );
}

/** A name, or a rune: `(:rewrite name)`, `(:executable-counterpart fn)`, `(:meta fn . trigger)`, `(:meta theorem)`. */
export interface Rune {
  readonly name: Sym;
  readonly type: string | undefined;
  readonly trigger: Sym | undefined;
}

export function runeOf(value: Value): Rune {
  const type = value instanceof Cons && isKeyword(value.car) ? value.car.name.toLowerCase() : undefined;
  const trigger =
    type === "meta" && cdr(cdr(value)) !== NIL ? nameOf(cdr(cdr(value)), "trigger of a meta rule") : undefined;
  return { name: nameOf(type ? nth(1, value) : value, "name of a rule"), type, trigger };
}

/** What `enable-rules` or `disable-rules` does with the runes that a form evaluates to. */
export function switching(context: Context, form: Value, enabled: boolean, ruleset = DEFAULT_RULESET): Change {
  const runes = toArray(evaluate(context, form))
    .map(runeOf)
    .filter((rune) => rune.type !== "e" && (!namesFormula(rune) || isRule(context, rune.name)));
  if (!enabled) for (const { name } of runes.filter(namesFormula)) watchDisabling(context, name, ruleset);
  return changingTables((tables) => runes.reduce((changed, rune) => switched(changed, rune, enabled, ruleset), tables));
}

function namesFormula({ type }: Rune): boolean {
  return type !== "executable-counterpart" && type !== "meta";
}

function watchDisabling(context: Context, name: Sym, ruleset: Sym): void {
  const surprise = (world: BookWorld): Fault | undefined => {
    if (!world.complete || world.rp.named(name, undefined, ruleset).length > 0) return undefined;
    const message = `${show(name, world)} was never added as a rule, so disabling it adds it, enabled.`;
    return new Fault("unused-rule", message);
  };
  context.watch(surprise, "warning", name);
}

function switched(tables: Tables, { name, type, trigger }: Rune, enabled: boolean, ruleset: Sym): Tables {
  if (type === "executable-counterpart") return tables.withExecution(name, enabled);
  const old = tables.named(name, trigger, ruleset);
  if (old.length > 0) return old.reduce((changed, entry) => changed.withRule({ ...entry, enabled }, ruleset), tables);
  // Either event adds a rule that is not in the table, and leaves it enabled.
  const known = type === "meta" && !trigger ? undefined : tables.entryFor(name, trigger);
  return known ? tables.withRule({ ...known, direction: "inside-out", enabled: true }, ruleset) : tables;
}

function switchRules(enabled: boolean, { context, args: [form, ...rest] }: EventCall): void {
  context.change(switching(context, form, enabled, rulesetOf(splitOptions(rest).options)));
}

function bump(context: Context, written: Value, move: "first" | "last", ruleset = DEFAULT_RULESET): void {
  const { name, trigger } = runeOf(written);
  if (!trigger && !isRule(context, name)) return;
  const notAdded = (world: BookWorld): Fault | undefined => {
    if (world.rp.named(name, trigger, ruleset).length > 0) return undefined;
    const message = `${show(name, world)} was never added as a rule, so it has no place to move from.`;
    return unknownName(world.gap, "unknown-rule", message, {});
  };
  context.watch(notAdded, "error", name);
  context.change(
    changingTables((tables) =>
      tables.named(name, trigger, ruleset).reduce((changed, entry) => changed.withRule(entry, ruleset, move), tables),
    ),
  );
}

const disableAll = changingTables((tables) =>
  tables.entries().reduce((changed, entry) => changed.withRule({ ...entry, enabled: false }), tables),
);

function switchExecution(allowed: boolean, { context, args }: EventCall): void {
  const fn = nameOf(args[0]);
  context.change(changingTables((tables) => tables.withExecution(fn, allowed)));
}

function setLimit(limit: keyof Limits, { context, args }: EventCall): void {
  const value = evaluate(context, args[0]);
  const isFlag = limit === "backchainLimitThrows";
  if (!isFlag && !(isInteger(value) && value >= 0)) {
    throw new Fault("bad-event", "A limit is a natural number.", { culprit: args[0] });
  }
  const limits = { [limit]: isFlag ? value !== NIL : Number(value) };
  context.changeState(changingTables((tables) => tables.withLimits(limits)));
}

export const RULE_EVENTS: EventKinds = {
  "add-rp-rule": { parameters: "name &key disabled beta-reduce hints rw-direction ruleset", run: addRpRule },
  "rp-attach-sc": { parameters: "rule lemma", run: attachSideCondition },
  "enable-rules": { parameters: "rules &key ruleset", run: (call) => switchRules(true, call) },
  "disable-rules": { parameters: "rules &key ruleset", run: (call) => switchRules(false, call) },
  "disable-all-rules": { parameters: "", run: ({ context }) => context.change(disableAll) },
  "enable-exc-counterpart": { parameters: "function", run: (call) => switchExecution(true, call) },
  "disable-exc-counterpart": { parameters: "function", run: (call) => switchExecution(false, call) },
  "bump-rule": { parameters: "rule", run: ({ context, args }) => bump(context, args[0], "first") },
  "bump-rules": {
    parameters: "&rest rules",
    run: ({ context, args }) => args.forEach((rule) => bump(context, rule, "first")),
  },
  "bump-down-rule": {
    parameters: "rule &key ruleset",
    run: ({ context, args: [rule, ...rest] }) => bump(context, rule, "last", rulesetOf(splitOptions(rest).options)),
  },
  "set-rw-step-limit": { parameters: "limit", run: (call) => setLimit("stepLimit", call) },
  "set-rp-backchain-limit": { parameters: "limit", run: (call) => setLimit("backchainLimit", call) },
  "set-rp-backchain-limit-throws-error": { parameters: "flag", run: (call) => setLimit("backchainLimitThrows", call) },
};
