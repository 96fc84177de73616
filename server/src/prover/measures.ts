import { call, CDR, LESS, MINUS, ONE_TERM, ORDINAL_LESS, PLUS, substitute, type Term } from "../kernel/terms";
import { acl2 } from "../logic/standard-packages";
import { bindingsOf, type Definition, type RecursiveCall, termOfTest, type Test } from "./definitions";
import { assumed, byContradiction, not, type Why } from "./derivation";
import type { Goal } from "./goals";
import { subtermsOf, variablesOf } from "./walks";

const [COUNT, NFIX, ZP, LEN] = ["acl2-count", "nfix", "zp", "len"].map(acl2);
const LARGEST_PLAIN_TEST = 12;

/** A recursive call, with a proof that it lowers a measure. The proof assumes the tests. */
export interface Descent extends RecursiveCall {
  readonly decrease: Why;
}

/** Finds the measures that a function's recursion lowers. Each is a natural number. */
export class Measures {
  private readonly descents = new Map<Term, Map<Term, Descent[] | undefined>>();

  constructor(private readonly refute: (goal: Goal) => Why | undefined) {}

  /** The first measure that is acceptable and falls with each call of the function by itself. */
  find(
    definition: Definition,
    accepts: (measure: Term) => boolean,
  ): { measure: Term; descents: Descent[] } | undefined {
    if (!this.descents.has(definition.call)) this.descents.set(definition.call, new Map());
    const known = this.descents.get(definition.call)!;
    for (const measure of candidatesFor(definition).filter(accepts)) {
      // The proof may ask about this very function.
      if (!known.has(measure)) known.set(measure, undefined).set(measure, this.descentsUnder(measure, definition));
      const descents = known.get(measure);
      if (descents) return { measure, descents };
    }
    return undefined;
  }

  private descentsUnder(measure: Term, definition: Definition): Descent[] | undefined {
    const own = definition.recursiveCalls.filter((each) => each.call.fn === definition.call.fn);
    const descents: Descent[] = [];
    for (const { call: inner, tests } of own) {
      const lowered = substitute(measure, bindingsOf(definition, inner));
      if (lowered === measure) return undefined;
      const claim = call(ORDINAL_LESS, lowered, measure);
      const attempt = (some: readonly Test[]): Descent | undefined => {
        const absurdity = this.refute([...some.map(termOfTest), not(claim)].map(assumed));
        return absurdity && { call: inner, tests: some, decrease: byContradiction(claim, absurdity).why };
      };
      // The fewer the tests, the more cases have the hypothesis.
      const changed = definition.call.args.filter((formal, place) => inner.args[place] !== formal);
      const plain = tests.filter(({ atom }) => !definition.recurs(atom));
      const few = plain.filter(({ atom }) => variablesOf(atom).every((variable) => changed.includes(variable)));
      const fewest = few.filter(({ atom }) => atom.size <= LARGEST_PLAIN_TEST && atom.args.every(isStep));
      const choices = [fewest, few, plain].filter((some, index, all) => some.length !== all[index - 1]?.length);
      const descent = choices.reduce<Descent | undefined>((found, some) => found ?? attempt(some), undefined);
      if (!descent) return undefined;
      descents.push(descent);
    }
    return descents.length > 0 ? descents : undefined;
  }
}

/** Whether a term is a formal, or a way along one, rather than an element. */
function isStep({ fn, args }: Term): boolean {
  return !fn || ((fn === CDR || fn === PLUS) && args.every(isStep));
}

function candidatesFor({ call: { args }, controllers, recursiveCalls }: Definition): Term[] {
  const formals = controllers.map((place) => args[place]);
  const counts = formals.map((formal) => call(COUNT, formal));
  const sum = counts.length > 1 ? [counts.reduce((total, count) => call(PLUS, total, count))] : [];
  const tests = subtermsOf(recursiveCalls.flatMap((each) => each.tests.map(({ atom }) => atom)));
  const gaps = [...tests].flatMap(({ fn, args: [low, high] }) => {
    if (fn === ZP) return [low];
    if (fn !== LESS) return [];
    return [call(PLUS, high, call(MINUS, low)), call(PLUS, ONE_TERM, call(PLUS, low, call(MINUS, high)))];
  });
  const lengths = formals.map((formal) => call(LEN, formal));
  return [...counts, ...sum, ...gaps.slice(0, 4).map((gap) => call(NFIX, gap)), ...lengths];
}
