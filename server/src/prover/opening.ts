import { FALSE, IF, LESS, substitute, Term, ZERO_TERM } from "../kernel/terms";
import { isInteger } from "../logic/numbers";
import { Cons, type Value } from "../logic/values";
import { CONSP } from "./context";
import { bindingsOf, type Definition, type Test } from "./definitions";
import { atomOf } from "./derivation";

/** A count or a list beyond this is not unrolled. */
const HEAVIEST_CONSTANT = 70;

export interface Surroundings {
  /** Rewrites a term where the call stands. */
  simplest(term: Term, iff: boolean): Term;
  isInGoal(term: Term): boolean;
  /** Whether a variable stands for a part of another. Splitting it in turn could go on for ever. */
  isPart(variable: Term): boolean;
}

/** Whether opening a recursive call leaves only calls that are simpler, or that the goal speaks of anyway. */
export function isWorthOpening(call: Term, definition: Definition, around: Surroundings): boolean {
  const bindings = bindingsOf(definition, call);
  const here = (term: Term, iff = false): Term => around.simplest(substitute(term, bindings), iff);
  const truthOf = (atom: Term): boolean | undefined => {
    const value = definition.recurs(atom) ? undefined : here(atom, true).value;
    return value === undefined ? undefined : value !== FALSE.value;
  };
  const { controllers, body } = definition;
  const reached = definition.recursiveCalls.filter(({ tests }) =>
    tests.every(({ atom, truth }) => truthOf(atom) !== !truth),
  );
  if (reached.length === 0) return true;
  if (controllers.length === 0) return false;
  const isDecided = body.fn === IF && truthOf(body.args[0]) !== undefined;
  const isSmall = (term: Term): boolean => term.value !== undefined && weightOf(term) < HEAVIEST_CONSTANT;
  if (isDecided && controllers.every((place) => isSmall(call.args[place]))) return true;

  const splitsPart = ({ atom }: Test): boolean => {
    const { fn, args } = definition.recurs(atom) ? FALSE : atomOf(here(atom, true));
    return (fn === CONSP || (fn === LESS && args.includes(ZERO_TERM))) && args.some(around.isPart);
  };
  return reached.every(({ call: inner, tests }) => {
    if (tests.some(splitsPart) && !inner.args.some(definition.recurs))
      return around.isInGoal(
        Term.call(
          inner.fn!,
          inner.args.map((arg) => here(arg)),
        ),
      );
    const isOwn = inner.fn === call.fn;
    const places = isOwn ? controllers : inner.args.map((_, place) => place);
    const changed = places.filter((place) => !definition.recurs(inner.args[place]));
    const args = changed.map((place) => here(inner.args[place]));
    const olds = (index: number): Term[] => (isOwn ? [changed[index]] : controllers).map((place) => call.args[place]);
    const moved = args.filter((arg, index) => !(isOwn ? olds(index) : call.args).includes(arg));
    if (args.some((arg, index) => moved.includes(arg) && olds(index).some((old) => weightOf(arg) < weightOf(old))))
      return true;
    if (!isOwn && moved.length === 0) return isDecided;
    return moved.length > 0 && moved.every((arg) => arg.fn !== undefined && around.isInGoal(arg));
  });
}

const weights = new WeakMap<Term, number>();

/** A term's size, were its constants written with `cons` and `1+`. */
function weightOf(term: Term): number {
  if (!weights.has(term)) {
    const own = term.value === undefined ? 1 : weightOfValue(term.value, HEAVIEST_CONSTANT);
    weights.set(
      term,
      term.args.reduce((sum, arg) => sum + weightOf(arg), own),
    );
  }
  return weights.get(term)!;
}

function weightOfValue(value: Value, most: number): number {
  if (isInteger(value)) return Math.min(1 + Math.abs(Number(value)), most);
  if (!(value instanceof Cons) || most <= 1) return 1;
  const rest = weightOfValue(value.cdr, most - 1);
  return Math.min(1 + rest + (value.car instanceof Cons ? weightOfValue(value.car, most - rest - 1) : 0), most);
}
