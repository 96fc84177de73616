import { equal, hashOf, mix } from "../logic/equality";
import { compareValues } from "../logic/order";
import { acl2 } from "../logic/standard-packages";
import { NIL, QUOTE, Sym, symbol, T } from "../logic/symbols";
import { Cons, cons, nth, toArray, type Value } from "../logic/values";

export const [IF, EQUAL, NOT, IFF, IMPLIES] = ["if", "equal", "not", "iff", "implies"].map(acl2);
export const [CONS, CAR, CDR, FIX] = ["cons", "car", "cdr", "fix"].map(acl2);
export const [PLUS, TIMES, MINUS, RECIPROCAL, LESS] = ["binary-+", "binary-*", "unary--", "unary-/", "<"].map(acl2);
export const [IS_ORDINAL, ORDINAL_LESS] = ["o-p", "o<"].map(acl2);
/** `(has-type 'type-set x)`, which ACL2 calls `typespec-check`. No book can spell this name. */
export const HAS_TYPE = symbol("ACL2_INVISIBLE", "HAS-TYPE");
const RETURN_LAST = acl2("return-last");

/** The rules of inference take calls of these functions apart, so no call may have another number of arguments. */
const ARITIES = new Map<Sym, number>([
  ...[NOT, CAR, CDR, FIX, MINUS, RECIPROCAL].map((fn) => [fn, 1] as const),
  ...[EQUAL, IFF, IMPLIES, CONS, PLUS, TIMES, LESS, HAS_TYPE].map((fn) => [fn, 2] as const),
  [IF, 3],
]);

/** Values for variables. */
export type Substitution = ReadonlyMap<Term, Term>;

const variables = new Map<Sym, Term>();
let termsByHash = new Map<number, Term[]>();
let termCount = 0;

/**
 * A variable, a constant or a call, with no lambdas. Each is made once, so equal terms are `===`. No rule concludes
 * anything from two terms being different objects.
 */
export class Term {
  readonly id = termCount++;
  /** The number of nodes, counted as a tree. */
  readonly size: number;
  readonly hasVariables: boolean;

  private constructor(
    /** Of a call. */
    readonly fn: Sym | undefined,
    readonly args: readonly Term[],
    /** Of a constant. */
    readonly value: Value | undefined,
    /** Of a variable. */
    readonly name: Sym | undefined,
  ) {
    this.size = args.reduce((size, arg) => size + arg.size, 1);
    this.hasVariables = name !== undefined || args.some((arg) => arg.hasVariables);
  }

  static variable(name: Sym): Term {
    if (!variables.has(name)) variables.set(name, new Term(undefined, [], undefined, name));
    return variables.get(name)!;
  }

  static constant(value: Value): Term {
    const bucket = bucketOf(hashOf(value));
    const known = bucket.find((term) => term.value !== undefined && equal(term.value, value));
    return known ?? bucket[bucket.push(new Term(undefined, [], value, undefined)) - 1];
  }

  /** A `cons` of two constants is a constant. */
  static call(fn: Sym, args: readonly Term[]): Term {
    let hash = fn.id;
    for (const arg of args) hash = mix(hash, arg.id);
    const bucket = bucketOf(hash);
    for (const term of bucket) if (term.fn === fn && areSame(term.args, args)) return term;
    if ((ARITIES.get(fn) ?? args.length) !== args.length) throw new TypeError(`${fn.name} has another arity.`);
    if (fn === CONS && args[0].value !== undefined && args[1].value !== undefined)
      return Term.constant(cons(args[0].value, args[1].value));
    return bucket[bucket.push(new Term(fn, [...args], undefined, undefined)) - 1];
  }
}

function bucketOf(hash: number): Term[] {
  let bucket = termsByHash.get(hash);
  if (!bucket) termsByHash.set(hash, (bucket = []));
  return bucket;
}

function areSame(left: readonly Term[], right: readonly Term[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

export const [TRUE, FALSE, ZERO_TERM, ONE_TERM] = [T, NIL, 0, 1].map(Term.constant);

/** Frees the terms of finished proofs, if there are so many. Only variables and the four constants above stay. */
export function forgetTerms(most: number): boolean {
  if (termsByHash.size <= most) return false;
  termsByHash = new Map([TRUE, FALSE, ZERO_TERM, ONE_TERM].map((term) => [hashOf(term.value!), [term]]));
  return true;
}

export function call(fn: Sym, ...args: Term[]): Term {
  return Term.call(fn, args);
}

/** Sees a constant pair as a call of `cons`. */
export function asCall(term: Term): Pick<Term, "fn" | "args"> {
  return term.value instanceof Cons ? { fn: CONS, args: [term.value.car, term.value.cdr].map(Term.constant) } : term;
}

/** From a translated term. Lambdas are applied, and `return-last` is its last argument, as in the logic. */
export function termOf(translated: Value, bindings?: ReadonlyMap<Value, Term>): Term {
  const known = new Map<Cons, Term>();
  const convert = (part: Value): Term => {
    if (part instanceof Sym) return bindings?.get(part) ?? Term.variable(part);
    if (!(part instanceof Cons)) throw new TypeError("A translated term quotes its constants.");
    if (part.car === QUOTE) return Term.constant(nth(1, part));
    if (!known.has(part)) known.set(part, part.car === RETURN_LAST ? convert(nth(3, part)) : convertCall(part));
    return known.get(part)!;
  };
  const convertCall = ({ car: head, cdr: rest }: Cons): Term => {
    const args = toArray(rest).map(convert);
    if (head instanceof Sym) return Term.call(head, args);
    return termOf(nth(2, head), new Map(toArray(nth(1, head)).map((formal, index) => [formal, args[index]])));
  };
  return convert(translated);
}

/** Smaller terms are walked again when they are shared, which is cheaper than remembering them. */
const LARGEST_UNREMEMBERED = 12;

export function substitute(root: Term, substitution: Substitution): Term {
  if (substitution.size === 0) return root;
  let known: Map<Term, Term> | undefined;
  const visit = (term: Term): Term => {
    if (term.name) return substitution.get(term) ?? term;
    if (!term.hasVariables) return term;
    const result = known?.get(term) ?? Term.call(term.fn!, term.args.map(visit));
    if (term.size > LARGEST_UNREMEMBERED) (known ??= new Map()).set(term, result);
    return result;
  };
  return visit(root);
}

/** A total order that does not depend on when terms were made: constants first, then by size and by spelling. */
export function compareTerms(left: Term, right: Term): number {
  if (left === right) return 0;
  if (left.size !== right.size) return left.size - right.size;
  const [first, second] = [left.fn ?? left.name, right.fn ?? right.name];
  if (!first || !second) return first ? 1 : second ? -1 : compareValues(left.value!, right.value!);
  if (first !== second || left.args.length !== right.args.length || !left.fn !== !right.fn)
    return compareValues(first, second) || left.args.length - right.args.length || (left.fn ? 1 : -1);
  const index = left.args.findIndex((arg, place) => arg !== right.args[place]);
  return index < 0 ? 0 : compareTerms(left.args[index], right.args[index]);
}
