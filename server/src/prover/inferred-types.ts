import { call, HAS_TYPE, IMPLIES, substitute, Term } from "../kernel/terms";
import { typeByShape } from "../kernel/type-facts";
import * as sets from "../kernel/type-sets";
import { isSubset, type TypeSet, UNKNOWN } from "../kernel/type-sets";
import { pairsImpliedBy } from "./context";
import { bindingsOf, type Definition } from "./definitions";
import { absurd, assumed, byContradiction, byTypes, type Fact, instance, not, type Why, whysOf } from "./derivation";
import { withArguments } from "./derivation";
import { conjunctsOf } from "./facts";
import { byInduction, schemeOf } from "./induction";
import type { Knowledge } from "./knowledge";
import type { Measures } from "./measures";
import { noted } from "./notes";
import { hasType, Types, type TypeSource } from "./types";

/** An argument's type is rounded up to the first of these that holds it, so that few inferences are made. */
const CLASSES = [sets.BIT, sets.NATURAL, sets.INTEGER, sets.RATIONAL, sets.NUMBER, sets.TRUE_LIST];
const MOST_BRANCHES = 40;
const DEEPEST_INFERENCE = 6;
const STEPS_OF_AN_INFERENCE = 2500;
const LARGEST_BODY = 3000;

/** A theorem about a function on its formals: under the conditions, its result has the type. */
interface Signature {
  readonly type: TypeSet;
  readonly conditions: readonly Term[];
  readonly formula: Fact;
}

/** Infers, and proves, what a function returns for the types of its arguments. */
export class InferredTypes {
  private readonly signatures = new Map<string, Signature | undefined>();
  private depth = 0;

  /** @param source all that is known of the types of calls, this included */
  constructor(
    private readonly knowledge: Knowledge,
    private readonly measures: Measures,
    private readonly source: TypeSource,
  ) {}

  factsAbout(term: Term, types: Types): Fact[] {
    const definition = this.knowledge.definitionOf(term.fn!);
    if (!definition || definition.body.size > LARGEST_BODY || term.fn === IMPLIES) return [];
    if (isSubset(typeByShape(term, anything), sets.BOOLEAN)) return [];
    const general = this.signatureOf(definition, term.args.map(anything));
    const isSharp =
      general && [sets.BOOLEAN, sets.NATURAL, sets.TRUE_LIST].some((type) => isSubset(general.type, type));
    const classes = isSharp ? [] : term.args.map((arg) => this.classOf(arg, types, definition));
    const special = classes.some((type) => type !== UNKNOWN) ? this.signatureOf(definition, classes) : undefined;
    const bindings = bindingsOf(definition, term);
    return [general, special].flatMap((signature) => {
      if (!signature) return [];
      const conditions = signature.conditions.map((each) => substitute(each, bindings));
      const whys = conditions.map((condition) => types.conclude(condition, condition.args[1]).why);
      return [byTypes(hasType(term, signature.type), instance(signature.formula.why, bindings), ...whys)];
    });
  }

  /** A recursion seldom keeps a bit a bit. */
  private classOf(arg: Term, types: Types, { recursiveCalls }: Definition): TypeSet {
    return CLASSES.slice(recursiveCalls.length > 0 ? 1 : 0).find((type) => types.is(arg, type)) ?? UNKNOWN;
  }

  private signatureOf(definition: Definition, classes: readonly TypeSet[]): Signature | undefined {
    const key = `${definition.call.id} ${classes.join()}`;
    if (this.signatures.has(key) || this.depth >= DEEPEST_INFERENCE) return this.signatures.get(key);
    this.signatures.set(key, undefined);
    this.depth++;
    const signature = this.knowledge.effort.within(STEPS_OF_AN_INFERENCE, () => this.infer(definition, classes));
    this.depth--;
    this.signatures.set(key, signature);
    return signature;
  }

  /** Widens the type, from none, until the body keeps to it. */
  private infer(definition: Definition, classes: readonly TypeSet[]): Signature | undefined {
    const conditions = definition.call.args.flatMap((formal, place) =>
      classes[place] === UNKNOWN ? [] : [hasType(formal, classes[place])],
    );
    const scheme = definition.recursiveCalls.length > 0 && schemeOf(definition.call, definition, this.measures);
    for (let type = 0; type !== UNKNOWN;) {
      const guess = type;
      const claim = conditions.reduceRight((rest, each) => call(IMPLIES, each, rest), hasType(definition.call, guess));
      const proveCase = (tests: Fact[], hypotheses: Fact[]): Why => {
        const denial = conjunctsOf(assumed(not(claim)));
        const types = this.typesIn(definition, [...denial.slice(0, -1), ...tests.flatMap(conjunctsOf)], hypotheses);
        const body = types.contradiction() ?? types.typeFact(definition.body).why;
        if (!types.contradiction()) type |= types.typeOf(definition.body);
        const asBody = withArguments(hasType(definition.call, guess), [
          { term: Term.constant(guess) },
          { term: definition.body, why: definition.equation.why },
        ]);
        return byContradiction(claim, absurd(body, asBody.why!, ...whysOf(denial))).why;
      };
      const why = scheme ? byInduction(claim, scheme, proveCase)! : proveCase([], []);
      if (type === guess) return { type, conditions, formula: { term: claim, why: noted(why, { kind: "type" }) } };
    }
    return undefined;
  }

  private typesIn(definition: Definition, facts: readonly Fact[], hypotheses: readonly Fact[]): Types {
    const source: TypeSource = (term, types) => {
      if (term.fn !== definition.call.fn) return this.source(term, types);
      return hypotheses.flatMap((hypothesis) => conclusionAbout(term, hypothesis, types));
    };
    return new Types([...facts, ...facts.flatMap(pairsImpliedBy)], source, { left: MOST_BRANCHES });
  }
}

function anything(): TypeSet {
  return UNKNOWN;
}

function conclusionAbout(term: Term, hypothesis: Fact, types: Types): Fact[] {
  const conditions: Term[] = [];
  let rest = hypothesis.term;
  for (; rest.fn !== HAS_TYPE; rest = rest.args[1]) conditions.push(rest.args[0]);
  const proofs = rest.args[1] === term ? conditions.map((condition) => types.prove(condition)) : [undefined];
  return proofs.every((fact) => fact !== undefined) ? [byTypes(rest, hypothesis.why, ...whysOf(proofs))] : [];
}
