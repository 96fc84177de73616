import { acl2 } from "../logic/standard-packages";
import { fromBoolean, keyword, NIL, QUOTE, Sym, T } from "../logic/symbols";
import { Cons, isCallOf, nth, toArray, type Value } from "../logic/values";
import { blame } from "./lisp-errors";
import { IF, SYNP } from "./names";
import { Stop } from "./stop";
import type { Workspace } from "./workspace";

const QUOTEP = acl2("quotep");
const REWRITING_MAIN_TERM = keyword("rewriting-main-term");
const REWRITING_HYP = keyword("rewriting-hyp");

/** Judges the bindings at `frame`. `backchaining` says whether the rule is tried within another rule's hypothesis. */
export type SyntaxTest = (frame: number, backchaining: boolean) => boolean;

/** Undefined where RP-Rewriter gives up on the test, which then fails. */
type Code = (frame: number, backchaining: boolean) => Value | undefined;

/** Where a subterm of the test stands, which decides what a variable means there. */
type Place = "test" | "argument" | "quotep-argument";

export function isSyntaxTest(hypothesis: Value): boolean {
  return isCallOf(SYNP, hypothesis) && isCallOf(QUOTE, nth(3, hypothesis));
}

/**
 * Compiles a `synp` hypothesis with RP-Rewriter's reading of it, which is not ACL2's: a variable bound to a constant
 * stands for the value without its quote, except directly under `quotep`, and `quotep` of any call is true.
 */
export function compileSyntaxTest(
  hypothesis: Value,
  rule: Sym,
  slots: ReadonlyMap<Value, number>,
  workspace: Workspace,
): SyntaxTest {
  const { store, stack, lispViews, syntaxTests } = workspace;

  function variable(name: Value, place: Place): Code {
    const slot = slots.get(name);
    if (place === "test") return () => undefined;
    if (slot === undefined) return () => name;
    if (place === "quotep-argument") return (frame) => (store.isConstant(stack.cells[frame + slot]) ? QUOTED : NIL);
    return (frame) => {
      const term = stack.cells[frame + slot];
      return store.isConstant(term) ? store.valueOf(term) : lispViews.of(term);
    };
  }

  function conditional([test, then, otherwise]: Value[], place: Place): Code {
    const [testCode, thenCode, elseCode] = [compile(test, "test"), compile(then, place), compile(otherwise, place)];
    return (frame, backchaining) => {
      const truth = testCode(frame, backchaining);
      return truth === undefined ? undefined : (truth === NIL ? elseCode : thenCode)(frame, backchaining);
    };
  }

  function call(fn: Value, args: Value[]): Code {
    if (!(fn instanceof Sym)) {
      return () => {
        const message = "RP-Rewriter cannot run a `let` or `lambda` in a `syntaxp` test; move it into a function.";
        throw new Stop({ kind: "error", cause: "syntaxp", culprit: rule, message });
      };
    }
    const codes = args.map((arg) => compile(arg, fn === QUOTEP ? "quotep-argument" : "argument"));
    if (fn === QUOTEP) return (frame, backchaining) => fromBoolean(codes[0](frame, backchaining) === QUOTED);
    let run: ((...values: Value[]) => Value) | undefined;
    return applying(codes, () => (run ??= syntaxTests.functionOf(fn)));
  }

  function compile(term: Value, place: Place): Code {
    if (!(term instanceof Cons)) return variable(term, place);
    if (term.car === IF) return conditional(toArray(term.cdr), place);
    if (place === "quotep-argument") return () => QUOTED;
    return term.car === QUOTE ? constant(nth(1, term)) : call(term.car, toArray(term.cdr));
  }

  const code = compile(nth(1, nth(3, hypothesis)), "test");
  return (frame, backchaining) => {
    try {
      syntaxTests.refuel();
      return (code(frame, backchaining) ?? NIL) !== NIL;
    } catch (error) {
      throw blame(error, "syntaxp", rule);
    }
  };
}

/** What `quotep` is given for anything that it takes to be a quoted constant. */
const QUOTED = T;

function constant(value: Value): Code {
  if (value === REWRITING_MAIN_TERM) return (_, backchaining) => fromBoolean(!backchaining);
  if (value === REWRITING_HYP) return (_, backchaining) => fromBoolean(backchaining);
  return () => value;
}

function applying(codes: Code[], fn: () => (...values: Value[]) => Value): Code {
  const [first, second] = codes;
  // Tests run millions of times, so the usual arities build no array.
  if (codes.length === 1) return (frame, backchaining) => fn()(first(frame, backchaining) ?? NIL);
  if (codes.length === 2) {
    return (frame, backchaining) => fn()(first(frame, backchaining) ?? NIL, second(frame, backchaining) ?? NIL);
  }
  return (frame, backchaining) => fn()(...codes.map((code) => code(frame, backchaining) ?? NIL));
}
