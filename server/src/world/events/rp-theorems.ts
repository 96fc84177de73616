import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, T, type Sym } from "../../logic/symbols";
import { car, cdr, Char, quote, toArray, type Value } from "../../logic/values";
import type { Statement } from "../book";
import type { BookWorld, Change } from "../book-world";
import type { Context } from "../context";
import { show } from "../evaluation";
import { asFault, Fault } from "../faults";
import { call, isSet, isVariable, splitOptions, type Options } from "../forms";
import type { Goal } from "../goal";
import type { Direction, RuleEntry } from "../rp-tables";
import { freeVariables } from "../translation/walks";
import { evaluate, nameOf, termOf, type EventCall, type EventKinds } from "./event";
import { switchingMetaRules } from "./rp-meta";
import { addRule, directionOf, isRule, runeOf, switching, type Rune } from "./rp-rules";
import { ambiguityOf, state, type Theorem } from "./theorems";

/** States a theorem and adds it as a rule. */
function stateRule(context: Context, theorem: Theorem & { name: Sym; options: Options }): void {
  const { name, options } = theorem;
  const direction = directionOf(options);
  const enabled = !isSet(options, "disabled") && !isSet(options, "disabled-for-rp");
  const splitsLambdas = options.get("beta-reduce") !== NIL;
  if (state(context, theorem)) addRule(context, { kind: "rewrite", name, direction, enabled, splitsLambdas });
}

const RULE_KEYS =
  "disabled disabled-for-rp disabled-for-acl2 beta-reduce rw-direction from-add-rp-rule rule-classes hints instructions otf-flg".split(
    " ",
  );

function defRpRule({ context, args }: EventCall): void {
  const { options, rest } = splitOptions(args);
  if (rest.length !== 2) {
    throw new Fault("bad-event", "A rule has a name and one formula, and then only keywords with values.", {
      culprit: rest[2],
    });
  }
  const stray = [...options.keys()].find((key) => !RULE_KEYS.includes(key));
  if (stray) {
    const message = `\`${context.around.word}\` does not take \`:${stray}\`. Its keywords are :${RULE_KEYS.join(", :")}.`;
    context.report(new Fault("arity", message, { culprit: keyword(stray) }));
  }
  stateRule(context, { name: nameOf(rest[0]), form: rest[1], options });
}

/** A rule that stops the proof when an instance of `term` is left after all other rules were tried. */
function defOpenerError({ context, args: [written, term, ...rest] }: EventCall): void {
  const { options } = splitOptions(rest);
  const name = nameOf(written);
  const hidden = toArray(options.get("do-not-print") ?? NIL);
  const variables = freeVariables(term)
    .filter((variable) => isVariable(variable) && !hidden.includes(variable))
    .reverse()
    .slice(0, 10);
  const given = options.get("message");
  const message = typeof given === "string" ? given : `No rule rewrote this call of ${show(car(term), context.world)}.`;
  const text = message + variables.map((variable, index) => `~%${variable.name.toLowerCase()}: ~p${index}`).join("");
  const pairs = variables.map((variable, index) => call(acl2("cons"), Char.of(48 + index), variable));
  const stop = call(acl2("hard-error"), quote(name), text, call(acl2("list"), ...pairs));
  stateRule(context, { name, form: call(acl2("implies"), stop, call(acl2("equal"), term, T)), options });
}

/** What the keywords of `defthmrp` or `rp-thm` ask for. Only `defthmrp` evaluates its `:runes`. */
function goalMaker(context: Context, options: Options, evaluatesRunes: boolean): NonNullable<Theorem["goalOf"]> {
  return (conjecture) => {
    try {
      const changes = tableChanges(context, options);
      const [inside, outside] = ["runes", "runes-outside-in"].map((key) => {
        const form = options.get(key) ?? NIL;
        const runes = toArray(evaluatesRunes && form !== NIL ? evaluate(context, form) : form).map(runeOf);
        return runes.filter(
          ({ name, type }) => type === "meta" || (!/^e(xec.*)?$/.test(type ?? "") && isRule(context, name)),
        );
      });
      const newSynps = isSet(options, "new-synps")
        ? newSynpsOf(context, evaluate(context, options.get("new-synps")!))
        : undefined;
      const cases = toArray(options.get("cases") ?? NIL).map((form) => termOf(form, context.world, context));
      context.watch(unattachedFault, "warning");
      const goalIn = (before: BookWorld): Goal => {
        const world = changes.reduce((changed, change) => change(changed), before);
        const rules = [...entriesOf(inside, "inside-out", world), ...entriesOf(outside, "outside-in", world)];
        return {
          conjecture,
          world,
          rules: rules.length > 0 ? rules : undefined,
          newSynps,
          cases: cases.length > 0 ? cases : undefined,
        };
      };
      return ambiguityOf(context.world) ?? goalIn;
    } catch (error) {
      return failure(context, asFault(error));
    }
  };
}

function failure(context: Context, fault: Fault): Statement {
  context.report(fault);
  return fault.code === "unchecked" ? { kind: "unchecked", reason: fault.message } : { kind: "rejected" };
}

function tableChanges(context: Context, options: Options): Change[] {
  const given = (key: string): Value[] => (isSet(options, key) ? [options.get(key)!] : []);
  return [
    ...given("enable-meta-rules").map((names) => switchingMetaRules(context, toArray(names), true)),
    ...given("disable-meta-rules").map((names) => switchingMetaRules(context, toArray(names), false)),
    ...given("enable-rules").map((form) => switching(context, form, true)),
    ...given("disable-rules").map((form) => switching(context, form, false)),
  ];
}

function entriesOf(runes: readonly Rune[], direction: Direction, world: BookWorld): RuleEntry[] {
  return runes.flatMap(({ name, trigger }) =>
    world.rp.entriesFor(name, trigger).map((entry) => ({ ...entry, direction, enabled: true })),
  );
}

function newSynpsOf(context: Context, alist: Value): Map<Sym, Value> {
  const pairs = toArray(alist).reverse();
  return new Map(pairs.map((pair) => [nameOf(car(pair), "name of a rule"), termOf(cdr(pair), context.world, context)]));
}

function unattachedFault(world: BookWorld): Fault | undefined {
  const { unattached } = world.rp.contents;
  if (!unattached || !world.complete) return undefined;
  const message = `RP-Rewriter refuses to run until \`attach-meta-fncs\` follows the addition of ${show(unattached, world)}.`;
  return new Fault("unattached-meta", message);
}

function defthmrp({ context, args: [name, form, ...rest] }: EventCall): void {
  const { options } = splitOptions(rest);
  stateRule(context, { name: nameOf(name), form, options, prover: "rp", goalOf: goalMaker(context, options, true) });
}

function rpThm({ context, args: [form, ...rest] }: EventCall): void {
  const goalOf = goalMaker(context, splitOptions(rest).options, false);
  if (context.checks) state(context, { name: undefined, form, prover: "query", goalOf });
}

const GOAL_KEYS = "new-synps enable-rules disable-rules enable-meta-rules disable-meta-rules runes runes-outside-in";

export const RP_THEOREM_EVENTS: EventKinds = {
  "def-rp-rule defthm-lambda": { parameters: "name formula &rest options", run: defRpRule },
  "def-rw-opener-error": { parameters: "name term &key do-not-print disabled message", run: defOpenerError },
  "defthmrp def-rp-thm": { parameters: `name formula &key rule-classes cases ${GOAL_KEYS}`, run: defthmrp },
  "rp-thm": { parameters: `formula &key untranslate time not-simplified-action ${GOAL_KEYS}`, run: rpThm },
};
