import type { Sym } from "../../logic/symbols";
import { toArray, type Value } from "../../logic/values";
import { changingTables, type BookWorld, type Change } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { grammarEvents } from "../rule-language/events";
import { type Rune, runeOf } from "../rule-language/nodes";
import { DEFAULT_RULESET, type Tables } from "../model/tables";
import { evaluate } from "./event";
import { isRule, originalOf, ruleNamed } from "./rp-rule-names";

/** What `enable-rules` or `disable-rules` does with the runes that a form evaluates to. */
export function switching(context: Context, form: Value, enabled: boolean, ruleset = DEFAULT_RULESET): Change {
  const { switchesShortRunes, disablesUnaddedRules } = context.world.release;
  const runes = toArray(evaluate(context, form))
    .map((written) => resolved(context, runeOf(written)))
    .filter((rune) => (rune.type === "e" ? switchesShortRunes : !namesFormula(rune) || isRule(context, rune.name)));
  const enablesUnadded = enabled || !disablesUnaddedRules;
  if (!enabled && enablesUnadded)
    for (const { name } of runes.filter(namesFormula)) watchDisabling(context, name, ruleset);

  const switched = (tables: Tables, rune: Rune): Tables => {
    const { name, type, trigger } = rune;
    if (isCounterpart(rune)) return tables.withExecution(name, enabled);
    const old = tables.named(name, trigger, ruleset);
    if (old.length > 0) return old.reduce((changed, entry) => changed.withRule({ ...entry, enabled }, ruleset), tables);
    // Either event adds a rule that is not in the table.
    const known = type === "meta" && !trigger ? undefined : tables.entryFor(name, trigger);
    return known ? tables.withRule({ ...known, direction: "inside-out", enabled: enablesUnadded }, ruleset) : tables;
  };
  return changingTables((tables) => runes.reduce(switched, tables));
}

function resolved(context: Context, rune: Rune): Rune {
  const name = rune.type ? rune.name : ruleNamed(context, rune.name);
  return { ...rune, name: originalOf(context, name) ?? name };
}

export function isCounterpart({ type }: Rune): boolean {
  return type === "executable-counterpart" || type === "e";
}

function namesFormula(rune: Rune): boolean {
  return !isCounterpart(rune) && rune.type !== "meta";
}

function watchDisabling(context: Context, name: Sym, ruleset: Sym): void {
  const surprise = (world: BookWorld): Fault | undefined => {
    if (!world.complete || world.rp.named(name, undefined, ruleset).length > 0) return undefined;
    const message = `${show(name, world)} was never added as a rule, so disabling it adds it, enabled.`;
    return new Fault("unused-rule", message);
  };
  context.watch(surprise, "warning", name);
}

function bump(context: Context, { name, trigger }: Rune, move: "first" | "last", ruleset = DEFAULT_RULESET): void {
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

function switchExecution(context: Context, fn: Sym, allowed: boolean): void {
  context.change(changingTables((tables) => tables.withExecution(fn, allowed)));
}

export const SWITCH_EVENTS = grammarEvents({
  EnableRules: ({ context }, { rules, ruleset }) => context.change(switching(context, rules, true, ruleset)),
  DisableRules: ({ context }, { rules, ruleset }) => context.change(switching(context, rules, false, ruleset)),
  DisableAllRules: ({ context }) => context.change(disableAll),
  EnableExcCounterpart: ({ context }, node) => switchExecution(context, node.function, true),
  DisableExcCounterpart: ({ context }, node) => switchExecution(context, node.function, false),
  BumpRule: ({ context }, { rule }) => bump(context, rule, "first"),
  BumpRules: ({ context }, { rule: rules = [] }) => rules.forEach((rule) => bump(context, rule, "first")),
  BumpDownRule: ({ context }, { rule, ruleset }) => bump(context, rule, "last", ruleset),
});
