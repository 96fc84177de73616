import { IF, NOT, type Term } from "../kernel/terms";
import { definingEquation } from "../kernel/theorem";
import type { Sym } from "../logic/symbols";
import type { Background } from "./background";
import { derived, type Fact, not } from "./derivation";
import type { Effort } from "./effort";
import { subtermsOf, variablesOf } from "./walks";

/** The outcome of an `if`'s test. */
export interface Test {
  readonly atom: Term;
  readonly truth: boolean;
}

export interface RecursiveCall {
  readonly call: Term;
  /** Those that lead to it. */
  readonly tests: readonly Test[];
}

export interface Definition {
  /** The function on its formals. */
  readonly call: Term;
  readonly body: Term;
  readonly equation: Fact;
  readonly recursiveCalls: readonly RecursiveCall[];
  /** The places of the formals that the recursion both tests and changes. */
  readonly controllers: readonly number[];
  /** Whether a part of the body holds a recursive call. */
  recurs(part: Term): boolean;
}

function testOf(term: Term, truth: boolean): Test {
  return term.fn === NOT ? testOf(term.args[0], !truth) : { atom: term, truth };
}

export function termOfTest({ atom, truth }: Test): Term {
  return truth ? atom : not(atom);
}

export function includesTests(tests: readonly Test[], others: readonly Test[]): boolean {
  return others.every((other) => tests.some(({ atom, truth }) => atom === other.atom && truth === other.truth));
}

export function bindingsOf({ call }: Definition, { args }: Term): Map<Term, Term> {
  return new Map(call.args.map((formal, place) => [formal, args[place]]));
}

export function readDefinition(fn: Sym, background: Background, effort: Effort): Definition | undefined {
  const term = definingEquation(fn, background);
  if (!term) return undefined;
  const [call, body] = term.args;
  const clique = background.cliqueOf(fn);
  const recurring = new Set<Term>();
  for (const part of clique.length > 0 ? subtermsOf([body]) : [])
    if (clique.includes(part.fn!) || part.args.some((arg) => recurring.has(arg))) recurring.add(part);

  const recursiveCalls: RecursiveCall[] = [];
  const visit = (part: Term, tests: readonly Test[]): void => {
    if (!recurring.has(part)) return;
    effort.spend();
    const isKnown = (other: RecursiveCall): boolean => other.call === part && includesTests(tests, other.tests);
    if (clique.includes(part.fn!) && !recursiveCalls.some(isKnown)) recursiveCalls.push({ call: part, tests });
    part.args.forEach((arg, index) =>
      visit(arg, part.fn === IF && index > 0 ? [...tests, testOf(part.args[0], index === 1)] : tests),
    );
  };
  visit(body, []);

  const recurs = (part: Term): boolean => recurring.has(part);
  const atoms = recursiveCalls.flatMap(({ tests }) => tests.map(({ atom }) => atom));
  const tested = variablesOf(...atoms.filter((atom) => !recurs(atom)));
  const changes = (formal: Term, place: number): boolean =>
    recursiveCalls.some((other) => other.call.fn !== fn || other.call.args[place] !== formal);
  const controllers = call.args.flatMap((formal, place) =>
    tested.includes(formal) && changes(formal, place) ? [place] : [],
  );
  const equation = derived(term, { rule: "definition", name: fn });
  return { call, body, equation, recursiveCalls, controllers, recurs };
}
