import { equal } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import { keyword, Sym } from "../../logic/symbols";
import { IF, isCall, isMbe, LAMBDA, lambdaParts, NOT, RETURN_LAST } from "../../logic/terms";
import { Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, unquoted } from "../reading/forms";
import { freeVariables, mapArguments } from "../translation/walks";

const MOST_STEPS = 100_000;
const BASIC_EXTENDERS: readonly Value[] = [IF, acl2("mv-list"), RETURN_LAST];
/** Logically, these are their last argument. */
const GUARD_HOLDERS: readonly Value[] = [RETURN_LAST, acl2("mv-list"), acl2("the-check")];

/** What the variables of a lambda's body stand for. */
export type Bindings = ReadonlyMap<Value, Value>;

/** Counts the work on one body, which may be astronomical as a tree. */
export class Effort {
  private steps = 0;

  step(): void {
    if (++this.steps > MOST_STEPS) throw new Fault("limit", "This body is too large to look through.");
  }

  /** A term over the function's formals, without lambdas. */
  instance(term: Value, bindings: Bindings, keepsHolders = false): Value {
    this.step();
    if (!isCall(term)) return bindings.get(term) ?? term;
    if (!keepsHolders && GUARD_HOLDERS.includes(term.car)) return this.instance(toArray(term).at(-1)!, bindings);
    if (term.car instanceof Sym) return mapArguments(term, (arg) => this.instance(arg, bindings, keepsHolders));
    return this.instance(lambdaParts(term.car).body, this.inside(term, bindings, keepsHolders), keepsHolders);
  }

  /** The same, but with the lambdas that stand in the term itself. */
  substituted(term: Value, bindings: Bindings): Value {
    this.step();
    if (!isCall(term)) return bindings.get(term) ?? term;
    if (GUARD_HOLDERS.includes(term.car)) return this.substituted(toArray(term).at(-1)!, bindings);
    return mapArguments(term, (arg) => this.substituted(arg, bindings));
  }

  inside(lambdaCall: Cons, bindings: Bindings, keepsHolders = false): Bindings {
    const actuals = toArray(lambdaCall.cdr).map((arg) => this.instance(arg, bindings, keepsHolders));
    return new Map(lambdaParts(lambdaCall.car).formals.map((formal, index) => [formal, actuals[index]]));
  }
}

export function negated(test: Value): Value {
  return isCallOf(NOT, test) ? nth(1, test) : call(NOT, test);
}

export interface RecursiveCall {
  readonly call: Cons;
  /** As ACL2 sees it when it guesses a measure, for which it does not look into a `let`. */
  readonly unopened: Value;
  /** What ACL2 assumes there when it proves termination. It does not look for tests inside most calls. */
  readonly tests: readonly Value[];
}

/** @param extenders the value of `:ruler-extenders` */
export function recursiveCalls(body: Value, clique: readonly Sym[], extenders: Value): RecursiveCall[] {
  const given = unquoted(extenders);
  const listed = given instanceof Sym && given.packageName === "KEYWORD" ? [...BASIC_EXTENDERS, given] : toArray(given);
  const isExtender = (head: Value): boolean =>
    given === keyword("all") || listed.includes(head instanceof Cons ? keyword("lambdas") : head);
  const effort = new Effort();
  const found: RecursiveCall[] = [];
  const visit = (term: Value, bindings: Bindings, tests: readonly Value[], seesTests: boolean): void => {
    effort.step();
    if (!isCall(term)) return;
    const args = toArray(term.cdr);
    if (term.car === RETURN_LAST && isMbe(args)) return visit(args[2], bindings, tests, seesTests);
    if (term.car === IF && seesTests) {
      const test = effort.instance(args[0], bindings);
      visit(args[0], bindings, tests, isExtender(IF));
      if (args[1] !== args[0]) visit(args[1], bindings, [...tests, test], true);
      return visit(args[2], bindings, [...tests, negated(test)], true);
    }
    for (const arg of new Set(args)) visit(arg, bindings, tests, seesTests && isExtender(term.car));
    if (isCallOf(LAMBDA, term.car)) visit(lambdaParts(term.car).body, effort.inside(term, bindings), tests, seesTests);
    if (clique.includes(term.car as Sym))
      found.push({
        call: effort.instance(term, bindings) as Cons,
        unopened: effort.substituted(term, bindings),
        tests,
      });
  };
  visit(body, new Map(), [], true);
  return found;
}

/** The formal that ACL2 measures when it is given no measure: the first that every recursive call tests and changes. */
export function measuredFormal(formals: readonly Sym[], calls: readonly RecursiveCall[]): Sym | undefined {
  return formals.find((formal, index) =>
    calls.every(
      ({ unopened, tests }) =>
        tests.some((test) => mentions(test, formal)) && changes(nth(index + 1, unopened), formal),
    ),
  );
}

function mentions(term: Value, variable: Sym): boolean {
  return freeVariables(term).includes(variable);
}

function changes(term: Value, formal: Sym): boolean {
  if (isCallOf(IF, term)) return changes(nth(2, term), formal) && changes(nth(3, term), formal);
  return !equal(term, formal) && mentions(term, formal);
}

export interface Body {
  readonly name: Sym;
  readonly formals: readonly Sym[];
  readonly body: Value;
  /** The formals that count whatever the body does. */
  readonly needed: readonly Value[];
}

/** For each function of a clique, the formals whose values reach nothing but formals like themselves. */
export function irrelevantFormals(clique: readonly Body[]): Sym[][] {
  const relevant = new Map(clique.map((each) => [each.name as Value, { ...each, found: new Set(each.needed) }]));
  const effort = new Effort();
  const count = (): number => [...relevant.values()].reduce((sum, { found }) => sum + found.size, 0);
  const visit = (term: Value, found: Set<Value>): void => {
    effort.step();
    if (term instanceof Sym) found.add(term);
    if (!isCall(term)) return;
    const callee = term.car instanceof Cons ? ofLambda(term.car) : relevant.get(term.car);
    toArray(term.cdr).forEach((arg, index) => {
      if (!callee || callee.found.has(callee.formals[index])) visit(arg, found);
    });
  };
  const ofLambda = (lambda: Cons): { formals: readonly Sym[]; found: Set<Value> } => {
    const { formals, body } = lambdaParts(lambda);
    const found = new Set<Value>();
    visit(body, found);
    return { formals, found };
  };
  for (let before = -1; before < count();) {
    before = count();
    for (const { body, found } of relevant.values()) visit(body, found);
  }
  return [...relevant.values()].map(({ formals, found }) => formals.filter((formal) => !found.has(formal)));
}
