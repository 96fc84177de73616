import { BUILTINS } from "../../logic/builtins";
import { acl2, rp } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { Cons, cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import { readMetaTheorem } from "../../rewrite/extended/meta-formula";
import { isCall } from "../../rewrite/rules/formula-walks";
import { EQUAL, FALIST, IF, IFF, IMPLIES, LAMBDA, RP, SYNP } from "../../rewrite/names";
import type { Attempt } from "../../rewrite/results/observer";
import { prove, type ProveOptions } from "../../rewrite/prove";
import type { RuleWorld } from "../../world/goal";
import type { MetaEntry } from "../../world/model/rp-tables";
import type { Display } from "../explain/display";
import { describeBindings, describeValue } from "./describe";
import { Random } from "./random";
import { type Counterexample, findCounterexample } from "./search";

/** A term that a meta function turns into one with another value. */
export interface MetaCounterexample {
  readonly fn: Sym;
  readonly term: Value;
  readonly result: Value;
  /** The context in which it did so. */
  readonly facts: readonly Value[];
  readonly values: Counterexample;
}

const TERMS_TRIED = 240;
const MOST_CHANGES_TESTED = 24;
const MOST_FUNCTIONS_READ = 60;
const VARIABLES = ["a", "b", "c"].map(rp);
const PROPERTIES = ["integerp", "natp", "posp", "bitp", "rationalp", "consp", "symbolp"].map(acl2);
const NEVER_GENERATED: readonly Value[] = [QUOTE, RP, FALIST, SYNP, LAMBDA];

/** Runs a meta function on generated calls of its trigger, and tests each change that it makes as a lemma. */
export function findMetaCounterexample(
  entry: MetaEntry,
  world: RuleWorld,
  options: ProveOptions,
  interrupt: () => boolean = () => false,
): MetaCounterexample | undefined {
  const theorem = entry.isTheorem ? readMetaTheorem(entry.name, world) : { fn: entry.name, iffOnly: false };
  if ("problem" in theorem || !isRunnable(entry.trigger, world)) return undefined;
  const { fn, iffOnly } = theorem;
  const generator = new CallGenerator(entry.trigger, constantsUnder(fn, world), world);
  let changes = 0;

  const test = (term: Value, facts: readonly Value[]): MetaCounterexample | undefined => {
    const change = firstChange(entry, term, facts, world, { ...options, iff: iffOnly });
    if (!change) return undefined;
    changes++;
    const [attempt, result] = change;
    const claim = list(attempt.iff ? IFF : EQUAL, attempt.term(), result);
    const values = findCounterexample(list(IMPLIES, conjunction(attempt.context()), claim), world, interrupt);
    return values && { fn, term: attempt.term(), result, facts: attempt.context(), values };
  };

  for (let tried = 0; tried < TERMS_TRIED && changes < MOST_CHANGES_TESTED && !interrupt(); tried++) {
    const found = test(generator.call(1 + (tried % 3)), generator.facts());
    if (found) return shrunk(found, test);
  }
  return undefined;
}

export function describeMetaCounterexample(
  { fn, term, result, facts, values }: MetaCounterexample,
  display: Display,
): string {
  const knowing = facts.length > 0 ? `, knowing ${facts.map((fact) => display.term(fact)).join(" and ")}` : "";
  const where = values.bindings.size > 0 ? `When ${describeBindings(values.bindings, display)}, their` : "Their";
  const sides = values.parts.map(({ value }) => describeValue(value, display)).join(" and ");
  return `${display.name(fn)} turns ${display.term(term)} into ${display.term(result)}${knowing}. ${where} values differ: ${sides}.`;
}

function firstChange(
  entry: MetaEntry,
  term: Value,
  facts: readonly Value[],
  world: RuleWorld,
  options: ProveOptions,
): [Attempt, Value] | undefined {
  let change: [Attempt, Value] | undefined;
  const observer = { applied: (attempt: Attempt, result: Value) => void (change ??= [attempt, result]) };
  const goal = {
    conjecture: list(IF, conjunction(facts), term, quote(T)),
    world,
    rules: [{ ...entry, enabled: true }],
  };
  prove(goal, { ...options, observer, focus: [1], interrupt: () => (change ? "cancelled" : undefined) });
  return change;
}

function shrunk(
  start: MetaCounterexample,
  test: (term: Value, facts: readonly Value[]) => MetaCounterexample | undefined,
): MetaCounterexample {
  const term = bare(start.term);
  const facts = start.facts.map(bare);
  const candidates = [
    ...facts.map((_, index) => () => test(term, facts.toSpliced(index, 1))),
    ...smallerCalls(term).map((smaller) => () => test(smaller, facts)),
  ];
  for (const candidate of candidates) {
    const found = candidate();
    if (found) return shrunk(found, test);
  }
  return { ...start, term };
}

/** The call with one inner call replaced by one of that one's arguments. */
function smallerCalls(call: Value): Value[] {
  if (!isCall(call)) return [];
  const args = toArray(call.cdr);
  return args.flatMap((arg, index) =>
    [...(isCall(arg) ? toArray(arg.cdr) : []), ...smallerCalls(arg)].map((smaller) =>
      cons(call.car, fromArray(args.with(index, smaller))),
    ),
  );
}

function bare(term: Value): Value {
  if (isCallOf(RP, term)) return bare(nth(2, term));
  return isCall(term) ? cons(term.car, fromArray(toArray(term.cdr).map(bare))) : term;
}

function conjunction(facts: readonly Value[]): Value {
  return facts.reduceRight((rest, fact) => list(IF, fact, rest, quote(NIL)), quote(T));
}

function isRunnable(fn: Value, world: RuleWorld): fn is Sym {
  const definition = fn instanceof Sym && !NEVER_GENERATED.includes(fn) ? world.functionOf(fn) : undefined;
  return (
    definition?.mode === "logic" &&
    (BUILTINS.has(definition.name) || (definition.executable && definition.body !== undefined))
  );
}

/** The quoted atoms in a function and in those that it calls. Among them are the names that it looks for. */
function constantsUnder(fn: Sym, world: RuleWorld): Set<Value> {
  const constants = new Set<Value>();
  const functions = new Set([fn]);
  const seen = new Set<Cons>();
  const visit = (part: Value, isQuoted: boolean): void => {
    if (!(part instanceof Cons)) return void (isQuoted && constants.add(part));
    if (seen.has(part) || seen.size > 50_000) return;
    seen.add(part);
    if (!isQuoted && part.car instanceof Sym && functions.size < MOST_FUNCTIONS_READ && !BUILTINS.has(part.car))
      functions.add(part.car);
    const parts = isQuoted || part.car instanceof Cons ? toArray(part) : toArray(part.cdr);
    for (const inner of parts) visit(inner, isQuoted || part.car === QUOTE);
  };
  for (const next of functions) visit(world.functionOf(next)?.body ?? NIL, false);
  return constants;
}

class CallGenerator {
  private readonly random = new Random();
  private readonly functions: Sym[];
  private readonly constants: Value[];

  constructor(
    private readonly trigger: Sym,
    mentioned: ReadonlySet<Value>,
    private readonly world: RuleWorld,
  ) {
    this.functions = [...new Set([trigger, ...mentioned])].filter((name) => isRunnable(name, world));
    this.constants = [0, 1, 2, -1, 5, NIL, ...[...mentioned].filter((value) => typeof value === "number")];
  }

  call(depth: number, fn: Sym = this.trigger): Value {
    return cons(fn, fromArray(this.world.functionOf(fn)!.formals.map(() => this.term(depth))));
  }

  facts(): Value[] {
    const { random } = this;
    return random.oneIn(2) ? [] : VARIABLES.map((variable) => list(random.pick(PROPERTIES), variable));
  }

  private term(depth: number): Value {
    const { random } = this;
    if (depth > 0 && !random.oneIn(4)) return this.call(depth - 1, random.pick(this.functions));
    return random.oneIn(4) ? quote(random.pick(this.constants)) : random.pick(VARIABLES);
  }
}
