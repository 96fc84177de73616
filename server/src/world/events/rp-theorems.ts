import { acl2 } from "../../logic/standard-packages";
import { NIL, symbol, T } from "../../logic/symbols";
import { car, Char, quote } from "../../logic/values";
import type { Statement } from "../book";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { call, isVariable, splitOptions } from "../reading/forms";
import { mayNotBeDerived, splitRule } from "../formulas/lambda-splitting";
import { grammarEvents } from "../rule-language/events";
import type { OpenerErrorNode, RuleNode, TheoremNode } from "../rule-language/nodes";
import { freeVariables } from "../translation/walks";
import type { EventCall } from "./event";
import { queryGoal, theoremGoal } from "./rp-goals";
import { addRule } from "./rp-rules";
import { state, type Theorem } from "./theorems";

/** States a theorem and adds it as a rule. */
function stateRule({ context, args }: EventCall, node: TheoremNode, proof?: Pick<Theorem, "prover" | "goalOf">): void {
  const { name, formula, ruleset, rwDirection: direction = "inside-out", splitsLambdas = true, addsRule = true } = node;
  const { options } = splitOptions(args);
  if (!state(context, { name, form: formula, options, ...proof }) || !addsRule) return;
  if (context.checks) checkSplitting(context, node, options.get("rule-classes") === NIL);
  const enabled = !node.disabledInBoth && !node.disabledForRp;
  addRule(context, { kind: "rewrite", name, direction, enabled, splitsLambdas }, ruleset);
}

function checkSplitting(context: Context, { name, splitsLambdas = true }: RuleNode, makesNoRule: boolean): void {
  const { release } = context.world;
  const formula = context.world.formulaOf(name);
  const split = formula === undefined ? undefined : splitRule(name, formula, splitsLambdas, release);
  if (split && makesNoRule) {
    const message = "RP-Rewriter makes a rule of each `let` in this formula, which fails under `:rule-classes nil`.";
    context.report(new Fault("bad-event", message, { culprit: name }));
  } else if (split && release.splitsLambdasIn === "formula" && mayNotBeDerived(split)) {
    const message =
      `ACL2 ${release.name} will probably refuse this: RP-Rewriter makes a function of the outer \`let\`, and then fails ` +
      "to derive the formula as written. Move the bindings under an `implies`, or into the right side of an `equal`.";
    context.report(new Fault("let-conclusion", message, { culprit: name }), "warning");
  }
}

/** A rule that stops the proof when an instance of the pattern is left after all other rules were tried. */
function defOpenerError(
  event: EventCall,
  { name, pattern, doNotPrint = [], disabled, message }: OpenerErrorNode,
): void {
  const variables = freeVariables(pattern)
    .filter((variable) => isVariable(variable) && !doNotPrint.includes(variable))
    .reverse()
    .slice(0, 10);
  const opening = message ?? `No rule rewrote this call of ${show(car(pattern), event.context.world)}.`;
  const text = opening + variables.map((variable, index) => `~%${variable.name.toLowerCase()}: ~p${index}`).join("");
  const pairs = variables.map((variable, index) => call(acl2("cons"), Char.of(48 + index), variable));
  const stop = call(acl2("hard-error"), quote(name), text, call(acl2("list"), ...pairs));
  const formula = call(acl2("implies"), stop, call(acl2("equal"), pattern, T));
  stateRule(event, { name, formula, disabledForRp: disabled });
}

const OVERRIDDEN: Statement = { kind: "unchecked", reason: "`:override-cl-hints` replaces the call of RP-Rewriter." };

function defthmrp(event: EventCall, node: TheoremNode): void {
  const { context } = event;
  if (node.vacuityCheck === T && context.checks && lacksFgl(context))
    throw new Fault("bad-event", "`:vacuity-check t` needs FGL. Include centaur/fgl/top first.", { culprit: T });
  const isOverridden = (node.overrideClHints ?? NIL) !== NIL;
  stateRule(event, node, { prover: "rp", goalOf: isOverridden ? () => OVERRIDDEN : theoremGoal(context, node) });
}

function lacksFgl(context: Context): boolean {
  return context.world.complete && !context.meaningOf(symbol("FGL", "FGL-THM"));
}

export const RP_THEOREM_EVENTS = grammarEvents({
  DefRpRule: stateRule,
  DefthmLambda: stateRule,
  DefRwOpenerError: defOpenerError,
  Defthmrp: defthmrp,
  RpThm({ context }, node) {
    if (context.checks)
      state(context, { name: undefined, form: node.term, prover: "query", goalOf: queryGoal(context, node) });
  },
});
