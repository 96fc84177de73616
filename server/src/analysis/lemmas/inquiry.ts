import type { Definitions, FunctionDefinition } from "../../logic/definitions";
import { NIL, type Sym } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import type { Background, Offer } from "../../prover/background";
import { variablesOf } from "../../rewrite/rules/formula-walks";
import { unquoted } from "../../world/reading/forms";
import { survey } from "../counterexamples/claim";
import type { World } from "../../world/world";
import { isQuicklyRefuted } from "../counterexamples/search";
import { Tester } from "../counterexamples/tester";

/** All that a proof can learn of the place where its theorem stands. */
export interface Answers {
  /** Only a definition that is exactly known, and admitted. */
  definition(name: Sym): FunctionDefinition | undefined;
  /** The book that defines a function, or "" for the one at hand. Undefined for our stand-in for one of ACL2's. */
  home(name: Sym): string | undefined;
  /** Only a theorem that is not known to be false. */
  lemma(name: Sym): Value | undefined;
  /** Whether a lemma rests on nothing unproved. */
  isSolid(name: Sym): boolean;
  isEnabled(name: Sym): boolean;
  offers(name: Sym | undefined): readonly Offer[];
}

type Question = keyof Answers;

const STEPS_OF_A_SYNTAXP = 2000;

/** Notes each answer that a proof was given. The proof would go the same way wherever those are the same. */
export class Inquiry {
  private readonly given = new Map<Question, Map<Sym | undefined, unknown>>();

  /** The answers are not kept, since they hold on to a whole version of the book. */
  asking(
    answers: Answers,
  ): <Asked extends Question>(question: Asked, name: Parameters<Answers[Asked]>[0]) => ReturnType<Answers[Asked]> {
    return (question, name) => {
      if (!this.given.has(question)) this.given.set(question, new Map());
      const known = this.given.get(question)!;
      if (!known.has(name)) known.set(name, answers[question](name!));
      return known.get(name) as ReturnType<Answers[typeof question]>;
    };
  }

  agreesWith(answers: Answers): boolean {
    return [...this.given].every(([question, known]) =>
      [...known].every(([name, answer]) => areSame(answer, answers[question](name!))),
    );
  }
}

function areSame(old: unknown, now: unknown): boolean {
  if (!Array.isArray(old) || !Array.isArray(now)) return old === now;
  return old.length === now.length && old.every((item, index) => item === now[index]);
}

export interface Terms {
  /** Whether lemmas that rest on something unproved are withheld. */
  readonly solidOnly?: boolean;
  /** Whether generalizations are tested. */
  readonly screens: boolean;
}

export function backgroundOf(ask: ReturnType<Inquiry["asking"]>, world: World, terms: Terms): Background {
  const { packages, packageName } = world;
  const definitionOf = (fn: Sym): FunctionDefinition | undefined => ask("definition", fn);
  const definitions: Definitions = { packages, functionOf: definitionOf, formulaOf: () => undefined };
  const tester = new Tester(definitions, STEPS_OF_A_SYNTAXP);
  const callees = new Map<Sym, Sym[]>();
  const reachedFrom = (start: Sym): Set<Sym> => {
    const calleesOf = (fn: Sym): Sym[] => {
      if (!callees.has(fn)) callees.set(fn, functionsIn(definitionOf(fn)?.body));
      return callees.get(fn)!.filter((callee) => ask("home", callee) === ask("home", start));
    };
    const reached = new Set(calleesOf(start));
    for (const fn of reached) calleesOf(fn).forEach((callee) => reached.add(callee));
    return reached;
  };
  return {
    packages,
    definitionOf,
    isBuiltIn: (fn) => ask("home", fn) === undefined,
    lemmaOf: (name) => (terms.solidOnly && !ask("isSolid", name) ? undefined : ask("lemma", name)),
    offersFor: (fn) => ask("offers", fn),
    isEnabled: (name) => ask("isEnabled", name),
    variableNamed: (name) => packages.intern(packageName, name.toUpperCase())!,
    cliqueOf(fn) {
      const reached = reachedFrom(fn);
      return reached.has(fn) ? [...reached].filter((other) => reachedFrom(other).has(fn)) : [];
    },
    passes(synp, bindings) {
      const test = unquoted(nth(3, synp));
      const isPlain = unquoted(nth(1, synp)) === NIL && variablesOf([test]).every((name) => bindings.has(name));
      return isPlain && (tester.evaluate(test, bindings) ?? NIL) !== NIL;
    },
    refutes: (formula) => terms.screens && isQuicklyRefuted(formula, definitions),
  };
}

const called = new WeakMap<object, Sym[]>();

function functionsIn(body: Value | undefined): Sym[] {
  if (typeof body !== "object") return [];
  if (!called.has(body)) called.set(body, survey([body], Infinity).functions);
  return called.get(body)!;
}
