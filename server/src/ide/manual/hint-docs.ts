import type { SyntaxNode } from "../../syntax/tree";
import { type Doc, doc, parameter } from "./doc";
import { headOf, itemsOf } from "../navigation/shapes";
import type { Signature } from "../completion/signature";

const FLAG = ["t", "nil"];
const GOAL_NAME = /^(goal|subgoal |\[\d+\])/i;

const HINT = doc(
  "Advice for ACL2's own prover, on the goal of this name.",
  parameter(":in-theory", "theory", "The rules to use from this goal on."),
  parameter(":use", "lemma", "Add instances of theorems to the goal as hypotheses."),
  parameter(":induct", "term", "Induct at once, as this term recurs; with `t`, as ACL2 chooses."),
  parameter(":expand", "term", "Open these calls, whatever the theory."),
  parameter(":cases", "term", "Split the goal: one case for each term, and one in which all are false."),
  parameter(":by", "lemma", "The goal follows directly from this instance of a theorem."),
  parameter(":do-not", undefined, "A quoted list of steps to leave out, such as `generalize`."),
  parameter(":do-not-induct", FLAG, "Fail rather than induct."),
  parameter(":nonlinearp", FLAG, "Reason about products in inequalities."),
  parameter(":hands-off", "function", "Apply no rule to calls of these functions."),
  parameter(":restrict", "theorem", "Apply a rule only under the substitutions given with it."),
  parameter(":clause-processor", "term", "Give the goal to this function, and prove the goals that it returns."),
  parameter(":or", undefined, "Lists of hints to try in turn, until one proves the goal."),
  parameter(":instructions", undefined, "Commands of the proof builder to run on the goal."),
  parameter(":bdd", undefined, "Prove the goal with binary decision diagrams."),
  parameter(":backchain-limit-rw", undefined, "How deep the rewriter may go into hypotheses."),
  parameter(":case-split-limitations", undefined, "Two numbers that bound how far a goal is split."),
  parameter(":backtrack", "term", "A computed hint that sees a step's result, and may have it done otherwise."),
  parameter(":reorder", undefined, "The numbers of the subgoals to try first."),
  parameter(":no-thanks", FLAG, "Do not mention this hint in the output."),
  parameter(":no-op", FLAG, "Do nothing, and so keep a later hint from this goal."),
  parameter(":error", undefined, "Stop the proof here, with this message."),
  parameter(":rw-cache-state", ["t", "nil", ":atom", ":disabled"], "Whether hypotheses that failed are remembered."),
);

const RULES = parameter("rule...", "rune");

const BY_HEAD: Readonly<Record<string, Doc>> = {
  xargs: doc(
    "Tells ACL2 how to admit and run the function.",
    parameter(":guard", "term", "What must hold of the arguments for a call to be run."),
    parameter(":measure", "term", "A term that gets smaller at each recursive call."),
    parameter(":hints", undefined, "Advice for the proof of termination."),
    parameter(":guard-hints", undefined, "Advice for the proof that the body meets its callees' guards."),
    parameter(":verify-guards", FLAG, "Whether that proof is made now."),
    parameter(":mode", [":logic", ":program"], "A `:program` function can be run, but not reasoned about."),
    parameter(":stobjs", "term", "The parameters that are single-threaded objects."),
    parameter(":ruler-extenders", [":all", ":basic", ":lambdas"], "The functions below which tests still count."),
    parameter(":well-founded-relation", "function", "The order in which the measure gets smaller."),
    parameter(":normalize", FLAG, "Whether ACL2 simplifies the body before it stores the definition."),
    parameter(":non-executable", FLAG, "The function is for the logic alone."),
    parameter(":otf-flg", FLAG, "Go on with all subgoals, rather than start again by induction."),
    parameter(":guard-debug", FLAG, "Mark each guard obligation with where it comes from."),
    parameter(":measure-debug", FLAG, "Mark each termination obligation with where it comes from."),
    parameter(":guard-simplify", ["t", ":limited"], "How far guard obligations are simplified as they are made."),
    parameter(":split-types", FLAG, "Prove the type declarations from the guard, rather than add them to it."),
    parameter(":loop$-recursion", FLAG, "The function calls itself from within a `loop$`."),
    parameter(":type-prescription", "term", "The type that the definition is expected to be given."),
  ),
  enable: doc("The current theory, with these rules.", RULES),
  disable: doc("The current theory, without these rules.", RULES),
  "e/d": doc("The current theory, with the first list of rules, without the second, and so on in turn.", RULES),
  "in-theory": doc("Chooses the rules that ACL2's own prover uses from here on.", parameter("theory", "theory")),
  ":instance": doc(
    "A theorem with terms in place of its variables.",
    parameter("theorem", "lemma"),
    parameter("binding...", "term", "A list of a variable and a term."),
  ),
};

/** What can open a list in each kind of place. */
export const OPENERS: Readonly<Record<string, readonly string[]>> = {
  theory: ["enable", "disable", "e/d", "theory", "current-theory", "union-theories", "set-difference-theories"],
  lemma: [":instance", ":functional-instance", ":theorem", ":definition", ":guard-theorem", ":termination-theorem"],
  rune: [":rewrite", ":definition", ":executable-counterpart", ":type-prescription", ":linear", ":induction", ":meta"],
};

/** Of a list that is known by its shape, in any package: a hint, `xargs`, or a theory. */
export function signatureOfShape(list: SyntaxNode | undefined): Signature | undefined {
  const [first] = itemsOf(list);
  if (first?.kind === "string") return GOAL_NAME.test(first.text) ? { name: '"Goal"', ...HINT } : undefined;
  const name = headOf(list).replace(/^(enable|disable|e\/d)\*$/, "$1");
  return Object.hasOwn(BY_HEAD, name) ? { name: headOf(list), ...BY_HEAD[name] } : undefined;
}
