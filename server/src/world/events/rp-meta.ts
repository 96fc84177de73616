import { rp } from "../../logic/standard-packages";
import { Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { changingTables, type Change } from "../book-world";
import type { Context } from "../context";
import { show } from "../evaluation";
import { Fault, unknownName } from "../faults";
import { isSet, splitOptions } from "../forms";
import { functionMeaning, NOT_KNOWN } from "../meanings";
import type { MetaEntry, MetaResult } from "../rp-tables";
import type { Stage } from "../tables";
import { nameOf, type EventCall, type EventKinds } from "./event";
import { directionOf } from "./rp-rules";

const META_FORMALS = ["term", "dont-rw", "context", "limit", "rp-state", "state"];
const PROCESSOR_FORMALS = ["term", "context", "rp-state", "state"];
const RESULTS: readonly string[] = ["term", "dont-rw", "rp-state"] satisfies MetaResult[];

/** The function that an event names. RP-Rewriter passes it arguments by the names of its formals. */
function functionNamed(context: Context, written: Value | undefined, what: string, formals?: readonly string[]): Sym {
  const name = nameOf(written, what);
  const meaning = context.meaningOf(name);
  const { world } = context;
  if (!context.checks || meaning?.guessed) return name;
  if (meaning?.kind !== "function") {
    const details = { culprit: name, misspelt: { name, kinds: ["function"] as const } };
    const fault = unknownName(
      meaning ? undefined : world.gap,
      "unknown-function",
      `There is no function ${show(name, world)}.`,
      details,
    );
    if (fault.code !== "unchecked" && formals) throw fault;
    context.report(fault, formals ? "error" : "warning");
  } else if (
    formals &&
    meaning.definition.formals.some((formal) => !formals.includes(formal.name.toLowerCase())) &&
    !meaning.opaque
  ) {
    const message = `The formals of ${show(name, world)} must be among ${formals.map((each) => `\`${each}\``).join(", ")}.`;
    throw new Fault("bad-event", message, { culprit: name });
  }
  return name;
}

function resultsOf(returns: Value): MetaResult[] {
  const items = returns instanceof Cons ? toArray(returns.cdr) : [returns];
  const names = items.map((item) => (item instanceof Sym ? item.name.toLowerCase() : ""));
  if (names.includes("term") && names.every((name) => RESULTS.includes(name))) return names as MetaResult[];
  throw new Fault("bad-event", "`:returns` is `term`, or `(mv term dont-rw)` with `rp-state` if need be.", {
    culprit: returns,
  });
}

function addMetaRule({ context, args }: EventCall): void {
  const { options } = splitOptions(args);
  const entry: MetaEntry = {
    kind: "meta",
    name: functionNamed(context, options.get("meta-fnc"), "`:meta-fnc`", META_FORMALS),
    trigger: functionNamed(context, options.get("trig-fnc"), "`:trig-fnc`"),
    returns: resultsOf(options.get("returns") ?? rp("term")),
    direction: directionOf(options),
    enabled: !isSet(options, "disabledp"),
  };
  const unattached = isSet(options, "cl-name-prefix") ? undefined : entry.name;
  const change = changingTables((tables) => tables.withRule(entry).withUnattached(unattached));
  context.emit(() => ({ kind: "meta-rule", ...context.located(entry.name), entry }), change);
}

function addProcessor(stage: "pre" | "post", { context, args }: EventCall): void {
  const { options } = splitOptions(args);
  const name = functionNamed(context, options.get("processor-fnc"), "`:processor-fnc`", PROCESSOR_FORMALS);
  const processor = { name, enabled: !isSet(options, "disabledp") };
  const unattached = isSet(options, "cl-name-prefix") ? undefined : name;
  const change = changingTables((tables) =>
    tables.withProcessor(`${stage}processors`, processor).withUnattached(unattached),
  );
  context.emit(() => ({ kind: "processor", ...context.located(name), name, stage }), change);
}

function switchProcessor(stage: Stage, enabled: boolean, { context, args }: EventCall): void {
  const name = nameOf(args[0]);
  const isAdded = (known: readonly { name: Sym }[]): boolean => known.some((processor) => processor.name === name);
  context.watch(
    (world) =>
      isAdded(world.rp[stage])
        ? undefined
        : unknownName(world.gap, "unknown-rule", `${show(name, world)} is not among the ${stage}.`, {}),
    "error",
    name,
  );
  context.change(
    changingTables((tables) => (isAdded(tables[stage]) ? tables.withProcessor(stage, { name, enabled }) : tables)),
  );
}

/** Switches the meta rules of some functions, or of all. RP-Rewriter passes over a name that has none. */
export function switchingMetaRules(context: Context, names: readonly Value[] | undefined, enabled: boolean): Change {
  for (const name of names ?? []) {
    const noSuchRule = (world: Context["world"]): Fault | undefined =>
      !world.complete || world.rp.metaRules().some((entry) => entry.name === name)
        ? undefined
        : new Fault("unknown-rule", `No meta rule has the function ${show(name, world)}, so this does nothing.`);
    context.watch(noSuchRule, "warning", name);
  }
  return changingTables((tables) =>
    tables
      .metaRules()
      .filter(({ name }) => names?.includes(name) ?? true)
      .reduce((changed, entry) => changed.withRule({ ...entry, enabled }), tables),
  );
}

const bumpAll = changingTables((tables) =>
  tables.metaRules().reduceRight((changed, entry) => changed.withRule(entry, undefined, "first"), tables),
);

function defineFormulaChecks({ context, args }: EventCall): void {
  context.define(functionMeaning(context.header(nameOf(args[0])), { formals: [rp("state")], body: NOT_KNOWN }));
}

const switchMetaRules = (enabled: boolean, all: boolean): EventKinds[string] => ({
  parameters: all ? "" : "&rest functions",
  run: ({ context, args }) => context.change(switchingMetaRules(context, all ? undefined : args, enabled)),
});

const PROCESSOR_KEYS = "&key processor-fnc formula-checks valid-syntaxp disabledp hints cl-name-prefix";

export const META_EVENTS: EventKinds = {
  "add-meta-rule": {
    parameters:
      "&key meta-fnc trig-fnc formula-checks returns rw-direction valid-syntaxp disabledp hints cl-name-prefix",
    run: addMetaRule,
  },
  "add-preprocessor": { parameters: PROCESSOR_KEYS, run: (call) => addProcessor("pre", call) },
  "add-postprocessor": { parameters: PROCESSOR_KEYS, run: (call) => addProcessor("post", call) },
  "enable-preprocessor": { parameters: "function", run: (call) => switchProcessor("preprocessors", true, call) },
  "disable-preprocessor": { parameters: "function", run: (call) => switchProcessor("preprocessors", false, call) },
  "enable-postprocessor": { parameters: "function", run: (call) => switchProcessor("postprocessors", true, call) },
  "disable-postprocessor": { parameters: "function", run: (call) => switchProcessor("postprocessors", false, call) },
  "enable-meta-rules": switchMetaRules(true, false),
  "disable-meta-rules": switchMetaRules(false, false),
  "enable-all-meta-rules": switchMetaRules(true, true),
  "disable-all-meta-rules": switchMetaRules(false, true),
  "bump-all-meta-rules": { parameters: "", run: ({ context }) => context.change(bumpAll) },
  "def-formula-checks": { parameters: "name functions &rest options", run: defineFormulaChecks },
  "attach-meta-fncs": {
    parameters: "prefix &key skip-cycle-checks",
    run: ({ context }) => context.change(changingTables((tables) => tables.withUnattached(undefined))),
  },
};
