import { fromBoolean, NIL, Sym, T } from "../../logic/symbols";
import { type Cons, nth, toArray, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES, RP } from "../../rewrite/names";
import type { Tester } from "../counterexamples/tester";

/** A step holds for all values, so any will do for a variable that a rule left free. */
const VALUE_OF_A_FREE_VARIABLE = 0;

/** The values of a proof's terms at one sample. A shared subterm is evaluated once, however many steps it is part of. */
export class Valuation {
  /** Null for a call whose value is not known. */
  private readonly values = new Map<Cons, Value | null>();
  private readonly falseWrappers = new Map<Value, Cons>();

  constructor(
    readonly bindings: ReadonlyMap<Sym, Value>,
    private readonly tester: Tester,
    /** Counts the calls that were evaluated, for all the valuations that share it. */
    private readonly meter = { calls: 0 },
  ) {}

  get callsEvaluated(): number {
    return this.values.size;
  }

  valueOf(term: Value): Value | undefined {
    if (term instanceof Sym) return this.bindings.get(term) ?? VALUE_OF_A_FREE_VARIABLE;
    if (!isCall(term)) return nth(1, term);
    let value = this.values.get(term);
    if (value === undefined) this.values.set(term, (value = this.evaluate(term) ?? null));
    return value ?? undefined;
  }

  /** The paper's `valid-sc`: an `rp` wrapper, on the branches that this sample takes, whose property is false. */
  falseWrapperIn(term: Value): Cons | undefined {
    this.valueOf(term);
    return this.falseWrappers.get(term);
  }

  /** Whether a fact is known to be true, side-conditions and all. */
  holds(fact: Value): boolean {
    return (this.valueOf(fact) ?? NIL) !== NIL && !this.falseWrappers.has(fact);
  }

  private evaluate(call: Cons): Value | undefined {
    this.meter.calls++;
    const args = toArray(call.cdr);
    if (call.car === RP) return this.evaluateWrapper(call, nth(1, args[0]) as Sym, args[1]);
    if (call.car === IF || call.car === IMPLIES) return this.evaluateBranch(call, args);
    const values = args.map((argument) => this.partOf(call, argument));
    return values.includes(undefined) ? undefined : this.tester.call(call.car as Sym, values as Value[]);
  }

  private evaluateWrapper(wrapper: Cons, predicate: Sym, term: Value): Value | undefined {
    const value = this.partOf(wrapper, term);
    if (value !== undefined && this.tester.call(predicate, [value]) === NIL) this.falseWrappers.set(wrapper, wrapper);
    return value;
  }

  /** A conclusion is rewritten knowing its hypothesis, so `implies` branches as `if` does. */
  private evaluateBranch(call: Cons, [test, then, otherwise]: readonly Value[]): Value | undefined {
    const decision = this.partOf(call, test);
    if (decision === undefined) return undefined;
    if (call.car === IF) return this.partOf(call, decision === NIL ? otherwise : then);
    const conclusion = decision === NIL ? T : this.partOf(call, then);
    return conclusion === undefined ? undefined : fromBoolean(conclusion !== NIL);
  }

  private partOf(call: Cons, part: Value): Value | undefined {
    const value = this.valueOf(part);
    const wrapper = this.falseWrappers.get(part);
    if (wrapper) this.falseWrappers.set(call, wrapper);
    return value;
  }
}
