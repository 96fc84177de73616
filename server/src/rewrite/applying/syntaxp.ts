import type { NativeFunction } from "../../logic/evaluator";
import { lexorder } from "../../logic/order";
import { acl2 } from "../../logic/standard-packages";
import { fromBoolean, keyword, NIL, QUOTE, type Sym, symbol, T } from "../../logic/symbols";
import { Cons, isCallOf, list, nth, quote, type Value } from "../../logic/values";
import { mapArguments } from "../rules/formula-walks";
import { blame } from "./lisp-errors";
import { IF, SYNP } from "../names";
import { Stop } from "../results/stop";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";

const QUOTEP = acl2("quotep");
const LEXORDER = acl2("lexorder");
const REWRITING_MAIN_TERM = keyword("rewriting-main-term");
const REWRITING_HYP = keyword("rewriting-hyp");

// Stand for the parts of a test that RP-Rewriter cannot run.
const VARIABLE_AS_TEST = symbol("ACL2_INVISIBLE", "A variable as a test");
const LAMBDA_IN_TEST = symbol("ACL2_INVISIBLE", "A lambda in a test");

/** Judges the bindings at `frame`. `backchaining` says whether the rule is tried within another rule's hypothesis. */
export type SyntaxTest = (frame: number, backchaining: boolean) => boolean;

/** Gives one of the values that a test is computed from. */
type Input = (frame: number, backchaining: boolean) => Value;

/** Where a subterm of the test stands, which decides what a variable means there. */
type Place = "test" | "argument" | "quotep-argument";

export function isSyntaxTest(hypothesis: Value): boolean {
  return isCallOf(SYNP, hypothesis) && isCallOf(QUOTE, nth(3, hypothesis));
}

export function compileSyntaxTest(
  hypothesis: Value,
  rule: Sym,
  slots: ReadonlyMap<Value, number>,
  workspace: Workspace,
): SyntaxTest {
  const { syntaxTests, natives } = workspace;
  for (const obstacle of [VARIABLE_AS_TEST, LAMBDA_IN_TEST]) {
    natives.set(obstacle, () => {
      throw obstacle;
    });
  }
  let run: Input | undefined;
  return (frame, backchaining) => {
    try {
      syntaxTests.refuel();
      return (run ??= compile(nth(1, nth(3, hypothesis)), slots, workspace))(frame, backchaining) !== NIL;
    } catch (error) {
      if (error === VARIABLE_AS_TEST) return false;
      if (error !== LAMBDA_IN_TEST) throw blame(error, "syntaxp", rule);
      const message = "RP-Rewriter cannot run a `let` or `lambda` in a `syntaxp` test; move it into a function.";
      throw new Stop({ kind: "error", cause: "syntaxp", culprit: rule, message });
    }
  };
}

/**
 * Restates a test with RP-Rewriter's reading of it, which is not ACL2's: a variable bound to a constant stands for
 * the value without its quote, except directly under `quotep`, and `quotep` of any call is true.
 */
function compile(test: Value, slots: ReadonlyMap<Value, number>, workspace: Workspace): Input {
  const { store, stack, lispViews, syntaxTests } = workspace;
  const inputs = new Map<Sym, Input>();

  function input(name: string, read: Input): Sym {
    const formal = symbol("ACL2_INVISIBLE", name);
    inputs.set(formal, read);
    return formal;
  }

  function variable(name: Value, place: Place): Value {
    const slot = slots.get(name);
    if (place === "test") return list(VARIABLE_AS_TEST);
    if (slot === undefined) return quote(place === "argument" ? name : NIL);
    if (place === "quotep-argument")
      return input(`Is ${slot} quoted`, (frame) => fromBoolean(store.isConstant(stack.cells[frame + slot])));
    return input(`Binding ${slot}`, (frame) => valueOf(stack.cells[frame + slot]));
  }

  function valueOf(term: Term): Value {
    return store.isConstant(term) ? store.valueOf(term) : lispViews.of(term);
  }

  /** Sorting rules ask this millions of times, and two terms can be compared as they are. */
  function order(leftSlot: number, rightSlot: number): Value {
    return input(`Order of ${leftSlot} and ${rightSlot}`, (frame) => {
      const [left, right] = [stack.cells[frame + leftSlot], stack.cells[frame + rightSlot]];
      const hasConstant = store.isConstant(left) || store.isConstant(right);
      return fromBoolean(hasConstant ? lexorder(valueOf(left), valueOf(right)) : lispViews.compare(left, right) <= 0);
    });
  }

  function constant(term: Cons): Value {
    const value = nth(1, term);
    if (value === REWRITING_MAIN_TERM) return input("In the goal", (_, backchaining) => fromBoolean(!backchaining));
    return value === REWRITING_HYP ? input("In a hypothesis", (_, backchaining) => fromBoolean(backchaining)) : term;
  }

  function restate(term: Value, place: Place): Value {
    if (!(term instanceof Cons)) return variable(term, place);
    if (term.car === IF) return mapArguments(term, (part, index) => restate(part, index === 0 ? "test" : place));
    if (place === "quotep-argument") return quote(T);
    if (term.car === QUOTE) return constant(term);
    if (term.car === QUOTEP) return restate(nth(1, term), "quotep-argument");
    const [left, right] = [slots.get(nth(1, term)), slots.get(nth(2, term))];
    if (term.car === LEXORDER && left !== undefined && right !== undefined) return order(left, right);
    return term.car instanceof Cons ? list(LAMBDA_IN_TEST) : mapArguments(term, (arg) => restate(arg, "argument"));
  }

  const body = restate(test, "test");
  return applying(syntaxTests.functionOfTerm([...inputs.keys()], body), [...inputs.values()]);
}

function applying(fn: NativeFunction, inputs: Input[]): Input {
  const [first, second] = inputs;
  // Tests run millions of times, so the usual arities build no array.
  if (inputs.length === 1) return (frame, backchaining) => fn(first(frame, backchaining));
  if (inputs.length === 2) return (frame, backchaining) => fn(first(frame, backchaining), second(frame, backchaining));
  return (frame, backchaining) => fn(...inputs.map((read) => read(frame, backchaining)));
}
