import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { changingTables, type Change } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { functionMeaning, NOT_KNOWN } from "../model/meanings";
import type { MetaEntry, MetaResult } from "../model/rp-tables";
import { grammarEvents } from "../rule-language/events";
import type { MetaRuleNode, ProcessorNode } from "../rule-language/nodes";
import type { Stage } from "../model/tables";
import { makeLatestDefine } from "./define";
import type { EventCall } from "./event";

const META_FORMALS = ["term", "dont-rw", "context", "limit", "rp-state", "state"];
const PROCESSOR_FORMALS = ["term", "context", "rp-state", "state"];

/** The function that an event names. RP-Rewriter passes it arguments by the names of its formals. */
function functionNamed(context: Context, name: Sym | undefined, keyword: string, formals?: readonly string[]): Sym {
  if (!name) throw new Fault("bad-event", `\`${context.around.word}\` needs \`${keyword}\`.`);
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

function resultsOf(returns: readonly MetaResult[] = ["term"]): readonly MetaResult[] {
  if (returns.includes("term")) return returns;
  throw new Fault("bad-event", "`:returns` must have `term` among its results.");
}

function addMetaRule({ context }: EventCall, node: MetaRuleNode): void {
  const entry: MetaEntry = {
    kind: "meta",
    name: functionNamed(context, node.metaFnc, ":meta-fnc", META_FORMALS),
    trigger: functionNamed(context, node.trigFnc, ":trig-fnc"),
    returns: resultsOf(node.returns),
    direction: node.rwDirection ?? "inside-out",
    enabled: !node.disabled,
  };
  const unattached = node.clNamePrefix ? undefined : entry.name;
  const change = changingTables((tables) => tables.withRule(entry).withUnattached(unattached));
  context.emit(() => ({ kind: "meta-rule", ...context.located(entry.name), entry }), change);
}

function addProcessor(context: Context, stage: "pre" | "post", node: ProcessorNode): void {
  const name = functionNamed(context, node.processorFnc, ":processor-fnc", PROCESSOR_FORMALS);
  const processor = { name, enabled: !node.disabled, ...(node.returns && { returns: resultsOf(node.returns) }) };
  const unattached = node.clNamePrefix ? undefined : name;
  const change = changingTables((tables) =>
    tables.withProcessor(`${stage}processors`, processor).withUnattached(unattached),
  );
  context.emit(() => ({ kind: "processor", ...context.located(name), name, stage }), change);
}

function switchProcessor(context: Context, stage: Stage, name: Sym, enabled: boolean): void {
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
export function switchingMetaRules(context: Context, names: readonly Sym[] | undefined, enabled: boolean): Change {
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

export const META_EVENTS = grammarEvents({
  AddMetaRule: addMetaRule,
  AddPreprocessor: ({ context }, node) => addProcessor(context, "pre", node),
  AddPostprocessor: ({ context }, node) => addProcessor(context, "post", node),
  EnablePreprocessor: ({ context }, node) => switchProcessor(context, "preprocessors", node.function, true),
  DisablePreprocessor: ({ context }, node) => switchProcessor(context, "preprocessors", node.function, false),
  EnablePostprocessor: ({ context }, node) => switchProcessor(context, "postprocessors", node.function, true),
  DisablePostprocessor: ({ context }, node) => switchProcessor(context, "postprocessors", node.function, false),
  EnableMetaRules: ({ context }, { metaFunction = [] }) =>
    context.change(switchingMetaRules(context, metaFunction, true)),
  DisableMetaRules: ({ context }, { metaFunction = [] }) =>
    context.change(switchingMetaRules(context, metaFunction, false)),
  EnableAllMetaRules: ({ context }) => context.change(switchingMetaRules(context, undefined, true)),
  DisableAllMetaRules: ({ context }) => context.change(switchingMetaRules(context, undefined, false)),
  BumpAllMetaRules: ({ context }) => context.change(bumpAll),
  DefFormulaChecks: ({ context }, { name }) => {
    context.define(functionMeaning(context.header(name), { formals: [rp("state")], body: NOT_KNOWN }));
    makeLatestDefine(context, name);
  },
  CreateRegularEvalLemma() {},
  AttachMetaFncs: ({ context }) => context.change(changingTables((tables) => tables.withUnattached(undefined))),
});
