import { quotedValue } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { type Cons, isCallOf, nth, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { IF } from "../../rewrite/names";
import { argumentsOf } from "../explain/terms";

/** The body of a function that is not recursive, for the arguments of a call. */
export type Opener = (call: Cons) => Value | undefined;

/** Whether it is enough to know that this term is true, or false. */
export type Suffices = (term: Value, truth: boolean) => boolean;

/** Logically, these are their last argument. */
const IDENTITIES = ["return-last", "the-check"].map(acl2);
const MOST_STEPS = 200_000;

export function withoutIdentities(term: Value): Value {
  while (IDENTITIES.some((fn) => isCallOf(fn, term))) term = nth(3, term);
  return term;
}

/** A place in a body that holds no lambdas, with the tests that lead to it. */
export class Branch {
  constructor(
    private readonly opener: Opener,
    private readonly tests: readonly (readonly [test: Value, truth: boolean])[] = [],
    private readonly budget = { steps: MOST_STEPS },
  ) {}

  /** A body can be astronomical as a tree. Once this is true, what was found is incomplete. */
  get isExhausted(): boolean {
    return this.budget.steps < 0;
  }

  /** The calls of some functions in a term, each with its own branch. */
  callsOf(functions: ReadonlySet<Sym>, written: Value): [Cons, Branch][] {
    const term = withoutIdentities(written);
    if (!isCall(term) || !this.takeStep()) return [];
    const inner = argumentsOf(term).flatMap((part, index) => {
      const branch = term.car === IF && index > 0 ? this.under(nth(1, term), index === 1) : this;
      return branch.callsOf(functions, part);
    });
    return functions.has(term.car as Sym) ? [[term, this], ...inner] : inner;
  }

  under(test: Value, truth: boolean): Branch {
    return new Branch(this.opener, [...this.tests, [test, truth]], this.budget);
  }

  open(term: Value): Value | undefined {
    return isCall(term) && this.takeStep() ? this.opener(term) : undefined;
  }

  /** Whether the tests show something that suffices. */
  shows(suffices: Suffices): boolean {
    return this.tests.some(([test, truth]) => this.follows(test, truth, suffices));
  }

  private follows(written: Value, truth: boolean, suffices: Suffices): boolean {
    const term = withoutIdentities(written);
    const value = quotedValue(term);
    if (value !== undefined) return (value !== NIL) !== truth;
    if (!this.takeStep()) return false;
    if (suffices(term, truth)) return true;
    if (isCallOf(IF, term)) {
      const [test, ...branches] = argumentsOf(term);
      // In an `or`, the test is also the value when it is true.
      const cannotBe = (branch: Value): boolean => branch === test && !truth;
      return branches.every(
        (branch, index) =>
          (index === 0 && cannotBe(branch)) ||
          this.follows(branch, truth, suffices) ||
          this.follows(test, index === 0, suffices),
      );
    }
    const body = this.open(term);
    return body !== undefined && this.follows(body, truth, suffices);
  }

  private takeStep(): boolean {
    return --this.budget.steps >= 0;
  }
}
