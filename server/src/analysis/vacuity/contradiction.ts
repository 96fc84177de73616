import { LESS, termOf } from "../../kernel/terms";
import { RECOGNIZERS } from "../../kernel/type-sets";
import type { Definitions } from "../../logic/definitions";
import { bindAll } from "../../logic/interpreter";
import { quotedValue } from "../../logic/printer";
import { NIL, Sym } from "../../logic/symbols";
import { RETURN_LAST } from "../../logic/terms";
import { car, list, quote, type Value } from "../../logic/values";
import { assumed } from "../../prover/derivation";
import { arePlainlyContradictory } from "../../prover/linear";
import { freeOldTerms } from "../../prover/rules";
import { Types } from "../../prover/types";
import { isCall, mapArguments } from "../../rewrite/rules/formula-walks";
import { EQUAL, IF, NOT } from "../../rewrite/names";
import { betaReduce } from "../../world/translation/beta";
import type { World } from "../../world/world";
import { Tester } from "../counterexamples/tester";
import { argumentsOf, instantiate, isSmall } from "../explain/terms";

const MOST_STEPS = 400;
const CALLS_IN_A_FACT = 200;
const STEPS_PER_EVALUATION = 2000;

/** A term that is true, or false. */
interface Fact {
  readonly term: Value;
  readonly truth: boolean;
  /** The functions that were opened on the way to it. */
  readonly opened: readonly Sym[];
}

/** Whether some terms, which have no lambdas, surely cannot all be true: by cases, types and linear arithmetic. */
export function areContradictory(terms: readonly Value[], world: World): boolean {
  return new Cases(world).closes(
    terms.map((term) => ({ term, truth: true, opened: [] })),
    [],
  );
}

class Cases {
  private stepsLeft = MOST_STEPS;
  private readonly tester: Tester;

  constructor(private readonly world: World) {
    this.tester = new Tester(world, STEPS_PER_EVALUATION);
    freeOldTerms();
  }

  /** Whether every case is impossible. `literals` are the facts that have been taken apart as far as they go. */
  closes([fact, ...rest]: readonly Fact[], literals: readonly Fact[]): boolean {
    if (!fact || this.stepsLeft-- <= 0) return this.areImpossible(literals);
    const term = this.computed(fact.term);
    const { truth, opened } = fact;
    const constant = quotedValue(term);
    if (constant !== undefined) return (constant !== NIL) !== truth || this.closes(rest, literals);
    const [fn, args] = [car(term), argumentsOf(term)];
    const given = (...facts: [Value, boolean][]): boolean =>
      this.closes([...facts.map(([term, truth]) => ({ term, truth, opened })), ...rest], literals);
    if (fn === NOT) return given([args[0], !truth]);
    if (fn === RETURN_LAST) return given([args[2], truth]);
    if (fn === IF) return given([args[1], truth], [args[0], true]) && given([args[2], truth], [args[0], false]);
    const [variable, value] = args[0] instanceof Sym ? args : args.toReversed();
    if (fn === EQUAL && truth && variable instanceof Sym && !isCall(value)) {
      const bindings = new Map([[variable, value]]);
      return this.closes(
        [...literals, ...rest].map((each) => ({ ...each, term: instantiate(each.term, bindings) })),
        [],
      );
    }
    const body = fn instanceof Sym && isCall(term) && !opened.includes(fn) ? bodyOf(fn, args, this.world) : undefined;
    const inside = body === undefined ? [] : [{ term: body, truth, opened: [...opened, fn as Sym] }];
    return this.closes([...rest, ...inside], [...literals, { term, truth, opened: [...opened, fn as Sym] }]);
  }

  /** With each call on constants replaced by its value. */
  private computed(term: Value): Value {
    if (!isCall(term)) return term;
    const call = mapArguments(term, (argument) => this.computed(argument));
    const values = argumentsOf(call).map(quotedValue);
    const value = values.includes(undefined) ? undefined : this.tester.call(car(call) as Sym, values as Value[]);
    return value === undefined ? call : quote(value);
  }

  private areImpossible(literals: readonly Fact[]): boolean {
    const facts = literals.map(({ term, truth }) => assumed(termOf(truth ? term : list(NOT, term))));
    return arePlainlyContradictory(facts, new Types(facts));
  }
}

function bodyOf(fn: Sym, args: readonly Value[], world: Definitions): Value | undefined {
  const definition = fn === EQUAL || fn === LESS || RECOGNIZERS.has(fn) ? undefined : world.functionOf(fn);
  if (definition?.body === undefined) return undefined;
  const body = betaReduce(definition.body);
  if (!isSmall(body, CALLS_IN_A_FACT)) return undefined;
  const instance = instantiate(body, bindAll(definition.formals, args));
  return isSmall(instance, CALLS_IN_A_FACT) ? instance : undefined;
}
