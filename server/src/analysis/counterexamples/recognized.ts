import type { Definitions } from "../../logic/definitions";
import { equal } from "../../logic/equality";
import { quotedValue } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { lambdaParts } from "../../logic/terms";
import { Cons, cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { IF, LAMBDA, NOT } from "../../rewrite/names";
import type { Random } from "./random";
import type { Tester } from "./tester";

// Makes values for a recognizer by walking its definition with random choices, and shaping the value to fit each test
// on the way. That is only a guess, so whoever draws a value still runs the recognizer on it.

const named = (names: string): Set<Value> => new Set(names.split(" ").map(acl2));
const [CAR, CDR, CONSP, LEN, NTH, TRUE_LISTP] = ["car", "cdr", "consp", "len", "nth", "true-listp"].map(acl2);
const EQUALITIES = named("equal eq eql =");
const MEMBERSHIPS = named("member-equal");
const LAST_ARGUMENTS = named("return-last the-check force");
/** These are tests on a finished value, whose definitions would be of no help. */
const LEAF_TESTS = named("natp posp zp bitp unsigned-byte-p signed-byte-p integer-range-p keywordp evenp oddp");
const PLAIN_LEAVES: readonly Value[] = [0, 1, 2, NIL];
const MOST_STEPS = 3000;
const LONGEST_SPINE = 64;

/** A part of the value that is being made. */
class Hole {
  value?: Value;
  parts?: [Hole, Hole];
  isAtom = false;
  isList = false;
  /** Whether a value is right for it, by the tests that could not shape it. */
  readonly tests: ((value: Value) => boolean)[] = [];
}

/** A term with what its variables stand for. */
interface Closure {
  readonly term: Value;
  readonly scope: Scope;
}

type Scope = ReadonlyMap<Value, Closure | Hole>;

export class Shaper {
  private undo: (() => void)[] = [];
  private steps = 0;
  /** Favours the first of two branches, by so many in eight. Values that share a bias have much in common. */
  private bias = 4;

  constructor(
    private readonly definitions: Definitions,
    private readonly tester: Tester,
    private readonly leaves: readonly Value[],
    private readonly random: Random,
  ) {}

  /** A value of which the hypotheses about a variable are likely to hold. `depth` bounds their recursion. */
  draw(variable: Sym, hypotheses: readonly Value[], depth: number): Value | undefined {
    const root = new Hole();
    const scope = new Map([[variable, root]]);
    [this.undo, this.steps, this.bias] = [[], 0, this.random.pick([4, 4, 6])];
    return hypotheses.every((term) => this.make({ term, scope }, true, depth, [])) ? this.filled(root) : undefined;
  }

  /** Shapes the holes so that a term is true, or false. `open` holds the functions that are being walked. */
  private make(closure: Closure, truth: boolean, depth: number, open: readonly Sym[]): boolean {
    const part = resolved(closure);
    if (part instanceof Hole) return truth ? part.value !== NIL : this.fix(part, NIL);
    const { term, scope } = part;
    if (!isCall(term)) return (quotedValue(term) !== NIL) === truth;
    if (++this.steps > MOST_STEPS) return false;
    const args = toArray(term.cdr).map((arg) => ({ term: arg, scope }));
    const fn = term.car as Sym;
    if (fn === NOT) return this.make(args[0], !truth, depth, open);
    if (fn === IF) return this.makeIf(args, truth, depth, open);
    const shaped = this.shape(fn, args, truth);
    if (shaped !== undefined) return shaped;
    const definition = LEAF_TESTS.has(fn) ? undefined : this.definitions.functionOf(fn);
    if (definition?.body === undefined) return this.defer(part, truth);
    const recurs = open.includes(fn);
    // What is to be false is seldom worth recurring for.
    if (recurs && (!truth || depth === 0)) return !truth;
    const inner = new Map(definition.formals.map((formal, index) => [formal, args[index]]));
    const body = { term: definition.body, scope: inner };
    return this.make(body, truth, recurs ? depth - 1 : depth, recurs ? open : [...open, fn]);
  }

  private makeIf([test, yes, no]: Closure[], truth: boolean, depth: number, open: readonly Sym[]): boolean {
    const isOr = test.term === yes.term || equal(test.term, yes.term);
    const rest = 1 + alternativesIn(no.term);
    // Each alternative of a long `or` or `cond` gets about the same chance.
    const takesYes = this.random.below(4 * rest + (depth > 0 && isLeafTest(test.term) ? 4 : 0)) < this.bias;
    return [takesYes, !takesYes].some((side) => {
      const branch = side ? yes : no;
      const value = quotedValue(branch.term);
      if ((value !== undefined && (value !== NIL) !== truth) || (side && isOr && !truth)) return false;
      const mark = this.undo.length;
      // The later alternatives of an `or` need not rule out the earlier.
      const tests = (isOr && truth && !side) || this.make(test, side, depth, open);
      if (tests && ((side && isOr) || this.make(branch, truth, depth, open))) return true;
      while (this.undo.length > mark) this.undo.pop()!();
      return false;
    });
  }

  /** Undefined for a test that says nothing plain about a hole. */
  private shape(fn: Sym, args: readonly Closure[], truth: boolean): boolean | undefined {
    if (fn === TRUE_LISTP) {
      // Its length is left for later tests to settle.
      const hole = truth ? this.holeOf(args[0]) : undefined;
      return !hole || this.set(hole, "isList", true);
    }
    if (fn === CONSP) {
      const hole = this.holeOf(args[0]);
      if (hole?.value !== undefined) return hole.value instanceof Cons === truth;
      return hole && (truth ? this.split(hole) !== undefined : !hole.parts && this.set(hole, "isAtom", true));
    }
    if (!EQUALITIES.has(fn) && !MEMBERSHIPS.has(fn)) return undefined;
    const constants = args.map(constantOf);
    const place = constants[1] === undefined ? 0 : 1;
    const [constant, other] = [constants[place], resolved(args[1 - place])];
    if (constant === undefined || (MEMBERSHIPS.has(fn) && place === 0)) return undefined;
    const choices = MEMBERSHIPS.has(fn) ? toArray(constant) : [constant];
    const isLength = !(other instanceof Hole) && isCallOf(LEN, other.term) && typeof constant === "number";
    if (isLength) return !truth || this.spine(this.holeOf({ ...other, term: nth(1, other.term) }), constant);
    if (!truth) {
      const value = this.holeOf(other, false)?.value;
      return value === undefined ? undefined : !choices.some((choice) => equal(choice, value));
    }
    const hole = this.holeOf(other);
    return hole && choices.length > 0 && this.fix(hole, this.random.pick(choices));
  }

  /** Keeps a test of one hole for when that gets its value. Any other test is taken to pass. */
  private defer({ term, scope }: Closure, truth: boolean): boolean {
    const args = toArray((term as Cons).cdr).map((arg) => ({ term: arg, scope }));
    const constants = args.map(constantOf);
    const open = args.filter((_, index) => constants[index] === undefined);
    const hole = open.length === 1 ? this.holeOf(open[0], truth) : undefined;
    if (!hole) return true;
    const passes = (value: Value): boolean =>
      (this.tester.call(
        (term as Cons).car as Sym,
        constants.map((constant) => constant ?? value),
      ) !==
        NIL) ===
      truth;
    if (hole.value !== undefined) return passes(hole.value);
    hole.tests.push(passes);
    this.undo.push(() => hole.tests.pop());
    return true;
  }

  /** The hole that a chain of `car`s and `cdr`s leads to. With `makes`, the conses on the way are made. */
  private holeOf(closure: Closure | Hole, makes = true): Hole | undefined {
    const part = resolved(closure);
    if (part instanceof Hole) return part;
    const { term, scope } = part;
    const partsOf = (hole: Hole | undefined): [Hole, Hole] | undefined =>
      hole && (makes ? this.split(hole) : hole.parts);
    const index = isCallOf(NTH, term) ? constantOf({ term: nth(1, term), scope }) : undefined;
    if (typeof index === "number" && index < LONGEST_SPINE) {
      let hole = this.holeOf({ term: nth(2, term), scope }, makes);
      for (let count = 0; count < index; count++) hole = partsOf(hole)?.[1];
      return partsOf(hole)?.[0];
    }
    if (!isCallOf(CAR, term) && !isCallOf(CDR, term)) return undefined;
    return partsOf(this.holeOf({ term: nth(1, term), scope }, makes))?.[isCallOf(CAR, term) ? 0 : 1];
  }

  private spine(hole: Hole | undefined, length: number): boolean {
    if (length > LONGEST_SPINE) return false;
    for (let count = 0; count < length; count++) hole = hole && this.split(hole)?.[1];
    return hole !== undefined && !hole.parts && this.set(hole, "isAtom", true);
  }

  private split(hole: Hole): [Hole, Hole] | undefined {
    if (!hole.parts && !hole.isAtom && hole.value === undefined) this.set(hole, "parts", [new Hole(), new Hole()]);
    return hole.parts;
  }

  private fix(hole: Hole, value: Value): boolean {
    if (hole.value !== undefined) return equal(hole.value, value);
    return !hole.parts && hole.tests.every((passes) => passes(value)) && this.set(hole, "value", value);
  }

  private set<Key extends "value" | "parts" | "isAtom" | "isList">(hole: Hole, key: Key, value: Hole[Key]): true {
    const old = hole[key];
    hole[key] = value;
    this.undo.push(() => (hole[key] = old));
    return true;
  }

  private filled(hole: Hole, isList = hole.isList): Value {
    const { value, isAtom, tests } = hole;
    if (value !== undefined) return value;
    const parts = isList && this.random.oneIn(2) ? this.split(hole) : hole.parts;
    if (parts) return cons(this.filled(parts[0]), this.filled(parts[1], isList || parts[1].isList));
    if (isList) return NIL;
    const fits = (leaf: Value): boolean => !(isAtom && leaf instanceof Cons) && tests.every((passes) => passes(leaf));
    if (isAtom && fits(NIL)) return NIL;
    const start = this.random.oneIn(4) ? this.random.below(this.leaves.length) : this.leaves.length;
    const plain = this.random.pick(PLAIN_LEAVES);
    return [...this.leaves.slice(start), plain, ...this.leaves].find(fits) ?? plain;
  }
}

/** Looks through variables, `let`s and the functions that return an argument. */
function resolved(closure: Closure | Hole): Closure | Hole {
  if (closure instanceof Hole) return closure;
  const { term, scope } = closure;
  if (term instanceof Sym) return resolved(scope.get(term) ?? new Hole());
  if (!isCall(term)) return closure;
  const args = toArray(term.cdr);
  if (LAST_ARGUMENTS.has(term.car)) return resolved({ term: args.at(-1)!, scope });
  if (!isCallOf(LAMBDA, term.car)) return closure;
  const { formals, body } = lambdaParts(term.car);
  return resolved({
    term: body,
    scope: new Map(formals.map((formal, index) => [formal, { term: args[index], scope }])),
  });
}

function constantOf(closure: Closure): Value | undefined {
  const part = resolved(closure);
  return part instanceof Hole ? undefined : quotedValue(part.term);
}

function alternativesIn(term: Value): number {
  return isCallOf(IF, term) && quotedValue(nth(3, term)) !== NIL ? 1 + alternativesIn(nth(3, term)) : 1;
}

/** Such a test ends a recursion, and is taken less often while there is depth to use. */
function isLeafTest(term: Value): boolean {
  return isCall(term) && term.car !== IF && term.car !== CONSP;
}
