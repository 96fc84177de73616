import type { FunctionDefinition, Packages } from "../logic/definitions";
import { EvaluationError, Evaluator } from "../logic/evaluator";
import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import { axiomNamed } from "./axioms";
import { EXACT_BUILT_INS } from "./exact-built-ins";
import * as inferences from "./inferences";
import type { Proof } from "./proof";
import { call, EQUAL, FALSE, IS_ORDINAL, NOT, substitute, Term, termOf } from "./terms";

/** What a proof may take for granted, besides the axioms. */
export interface Theory {
  readonly packages: Packages;
  /** Whoever checks a proof answers for the termination of each definition that the theorem lists. */
  definitionOf(fn: Sym): FunctionDefinition | undefined;
  /** Whether the definition is our stand-in for one of ACL2's. */
  isBuiltIn(fn: Sym): boolean;
  /** The translated formula of an earlier theorem. */
  lemmaOf(name: Sym): Value | undefined;
}

/** The kernel's answer to a step that does not follow. */
export class InvalidProof extends Error {
  constructor(readonly step: Proof) {
    super(`A step by the rule "${step.rule}" does not follow.`);
  }
}

const STEPS_OF_AN_EVALUATION = 50_000;
const KEY = Symbol();

/** A formula whose proof was checked. `Theorem.check` is the only way to make one. */
export class Theorem {
  readonly #formula: Value;

  private constructor(
    key: symbol,
    formula: Value,
    /** The earlier theorems that it rests on. */
    readonly lemmas: readonly Sym[],
    /** The functions whose definitions it rests on. */
    readonly definitions: readonly Sym[],
  ) {
    if (key !== KEY) throw new TypeError("Only the kernel makes theorems.");
    this.#formula = formula;
    Object.freeze(this);
  }

  /** Throws `InvalidProof` unless each step follows, and the last one claims the formula with nothing assumed. */
  static check(formula: Value, proof: Proof, theory: Theory): Theorem {
    const checker = new Checker(theory);
    if (checker.assumptionsOf(proof).length > 0 || proof.claim !== termOf(formula)) throw new InvalidProof(proof);
    return new Theorem(KEY, formula, [...checker.lemmas], [...checker.definitions]);
  }

  /** Whether `theorem` came from the kernel, and for this very formula. */
  static establishes(theorem: object | undefined, formula: Value): boolean {
    return theorem !== undefined && #formula in theorem && theorem.#formula === formula;
  }
}

/** `(equal (fn . formals) body)`. */
export function definingEquation(fn: Sym, theory: Theory): Term | undefined {
  const definition = theory.definitionOf(fn);
  if (definition?.body === undefined || definition.mode !== "logic") return undefined;
  if (theory.isBuiltIn(fn) && !EXACT_BUILT_INS.has(fn)) return undefined;
  return call(EQUAL, Term.call(fn, definition.formals.map(Term.variable)), termOf(definition.body));
}

/** Gives the value in the logic of a function on some arguments, or undefined when that cannot be computed. */
export function evaluatorFor(
  theory: Theory,
  fuel = STEPS_OF_AN_EVALUATION,
): (fn: Sym, args: readonly Value[]) => Value | undefined {
  const functionOf = (fn: Sym): FunctionDefinition | undefined => {
    const definition = theory.definitionOf(fn);
    return definition?.mode === "logic" ? definition : undefined;
  };
  const definitions = { packages: theory.packages, functionOf, formulaOf: () => undefined };
  const evaluator = new Evaluator(definitions, { guards: false, fuel });
  return (fn, args) => {
    evaluator.refuel();
    try {
      return evaluator.call(fn, args);
    } catch (error) {
      if (error instanceof EvaluationError) return undefined;
      throw error;
    }
  };
}

type Assumptions = readonly Term[];

class Checker {
  readonly lemmas = new Set<Sym>();
  readonly definitions = new Set<Sym>();
  private readonly checked = new Map<Proof, Assumptions | undefined>();
  private readonly evaluate: ReturnType<typeof evaluatorFor>;
  /** The given theory, noting what is taken from it. */
  private readonly theory: Theory;

  constructor(given: Theory) {
    this.theory = {
      packages: given.packages,
      isBuiltIn: (fn) => given.isBuiltIn(fn),
      definitionOf: (fn) => (this.definitions.add(fn), given.definitionOf(fn)),
      lemmaOf: (name) => (this.lemmas.add(name), given.lemmaOf(name)),
    };
    this.evaluate = evaluatorFor(this.theory);
  }

  /** Checks a step and all above it. A step that is its own ancestor is met while it has no entry, and fails. */
  assumptionsOf(step: Proof): Assumptions {
    if (!this.checked.has(step)) {
      this.checked.set(step, undefined);
      const open = step.premises.map((premise) => this.assumptionsOf(premise));
      this.checked.set(step, this.infer(step, open));
    }
    const assumptions = this.checked.get(step);
    if (!assumptions) throw new InvalidProof(step);
    return assumptions;
  }

  /** The open assumptions of a step, given those of its premises. Undefined when it does not follow. */
  private infer(step: Proof, open: readonly Assumptions[]): Assumptions | undefined {
    const { claim } = step;
    const facts = step.premises.map((premise) => premise.claim);
    const provided = (follows: boolean): Assumptions | undefined => (follows ? union(open) : undefined);
    switch (step.rule) {
      case "assume":
        return [claim];
      case "axiom":
        return provided(claim === axiomNamed(step.name));
      case "definition":
        return provided(claim === definingEquation(step.name, this.theory));
      case "lemma": {
        const formula = this.theory.lemmaOf(step.name);
        return provided(formula !== undefined && claim === termOf(formula));
      }
      case "evaluate":
        return provided(claim.fn === EQUAL && this.valueOf(claim.args[0]) === claim.args[1]);
      case "instance": {
        if (facts.length === 0 || claim !== substitute(facts[0], step.substitution)) return undefined;
        const instances = open[0].map((assumption) => substitute(assumption, step.substitution));
        return union([without(instances, facts.slice(1)), ...open.slice(1)]);
      }
      case "cases":
        if (facts.length !== 2 || facts.some((fact) => fact !== claim)) return undefined;
        return union([without(open[0], [step.test]), without(open[1], [call(NOT, step.test)])]);
      case "chain":
        return provided(inferences.isChain(claim, facts));
      case "congruence":
        return provided(inferences.isCongruence(claim, facts));
      case "types":
        return provided(inferences.followsByTypes(claim, facts));
      case "ring":
        return provided(inferences.isRingIdentity(claim, facts));
      case "linear":
        return provided(claim === FALSE && inferences.addUpToAbsurdity(facts, step.weights));
      case "induction": {
        if (facts.length !== 2 || facts[0] !== call(IS_ORDINAL, step.measure) || facts[1] !== claim) return undefined;
        const hypotheses = step.substitutions.map((each) => inferences.inductionHypothesis(claim, step.measure, each));
        // Any other assumption might speak of the variables that the induction changes.
        return open[0].length === 0 && without(open[1], hypotheses).length === 0 ? [] : undefined;
      }
    }
  }

  private valueOf({ fn, args }: Term): Term | undefined {
    const values = args.flatMap(({ value }) => (value === undefined ? [] : [value]));
    const value = fn && values.length === args.length ? this.evaluate(fn, values) : undefined;
    return value === undefined ? undefined : Term.constant(value);
  }
}

function union(sets: readonly Assumptions[]): Assumptions {
  const filled = sets.filter((set) => set.length > 0);
  return filled.length === 1 ? filled[0] : [...new Set(filled.flat())];
}

function without(assumptions: Assumptions, closed: readonly Term[]): Assumptions {
  return assumptions.filter((assumption) => !closed.includes(assumption));
}
