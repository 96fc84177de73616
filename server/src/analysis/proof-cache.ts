import type { Finding } from "../libraries";
import type { Sym } from "../logic/symbols";
import { car, type Value } from "../logic/values";
import { LEMMAS_FEATURE } from "../rewrite/extended/lemmas";
import type { Outcome } from "../rewrite/outcome";
import { RuleIndex } from "../rewrite/rule-index";
import type { TheoremEvent } from "../world/book";
import type { Goal } from "../world/goal";
import type { RuleEntry } from "../world/rp-tables";
import type { World } from "../world/world";
import type { NearMisses } from "./explain/near-misses";
import type { Theorem } from "./outline";

export interface Proof {
  readonly outcome: Outcome;
  readonly milliseconds: number;
  /** The rules and lemmas that it had to do without. */
  readonly excluded: ReadonlySet<Sym>;
  /** What a built-in library says of a proof that got stuck. */
  readonly finding?: Finding;
  /** For any other that did. */
  readonly nearMisses?: NearMisses;
}

interface Entry {
  readonly proof: Proof;
  /** Where the proof was last known to hold. */
  goal: Goal;
  world: World;
  /** Made when it is first needed, which a single check never does. */
  inputs?: readonly unknown[];
}

/** Whether a proof tried, or drew a side-condition from, one of the names. */
export function touches({ rules, lemmas }: Outcome, names: ReadonlySet<Sym>): boolean {
  return [...names].some((name) => rules.has(name) || lemmas.has(name));
}

/**
 * Proofs by their event, which stays the same object while its text and all that it names are unchanged. A proof
 * still holds when the functions that it consulted have the same definitions and rules.
 */
export class ProofCache {
  private readonly entries = new WeakMap<TheoremEvent, Entry>();

  /** @param base a cache that is read where this one has nothing, and is never added to */
  constructor(private readonly base?: ProofCache) {}

  find({ event, step }: Theorem, excluded: ReadonlySet<Sym>): Proof | undefined {
    const entry = this.entries.get(event) ?? this.base?.entries.get(event);
    if (!entry || !step.goal || touches(entry.proof.outcome, excluded)) return undefined;
    const { proof } = entry;
    const inputs = (): readonly unknown[] => (entry.inputs ??= inputsOf(proof.outcome, entry.goal, entry.world));
    if ([...proof.excluded].some((name) => !excluded.has(name) && inputs().includes(name))) return undefined;
    if (entry.goal === step.goal) return proof;
    const [before, now] = [inputs(), inputsOf(proof.outcome, step.goal, step.before)];
    if (before.length !== now.length || before.some((input, index) => input !== now[index])) return undefined;
    entry.goal = step.goal;
    entry.world = step.before;
    return proof;
  }

  keep({ event, step }: Theorem, proof: Proof): void {
    this.entries.set(event, { proof, goal: step.goal!, world: step.before });
  }
}

/** All that the outcome depends on, as objects whose identity changes with their meaning. */
function inputsOf({ consulted, extensions }: Outcome, goal: Goal, world: World): unknown[] {
  const { rp } = goal.world;
  const isRelevant = (entry: RuleEntry): boolean =>
    (entry.enabled || extensions.has(LEMMAS_FEATURE)) && triggersOf(entry, goal).some((fn) => consulted.has(fn as Sym));
  const index = new RuleIndex({ ...goal, rules: (goal.rules ?? rp.entries()).filter(isRelevant) });
  const inputs: unknown[] = [rp.stepLimit, rp.backchainLimit, rp.backchainLimitThrows];
  const addNamed = (name: Sym): number => inputs.push(name, world.meaningOf(name));
  for (const processors of [rp.preprocessors, rp.postprocessors]) {
    inputs.push("processors");
    for (const { name, enabled } of processors) if (enabled) addNamed(name);
  }
  for (const fn of consulted) {
    addNamed(fn);
    inputs.push(rp.mayExecute(fn));
    for (const rule of index.rulesFor(fn)) {
      addNamed(rule.entry.name);
      inputs.push(rule.direction, rule.entry.enabled);
      if (rule.kind === "meta") inputs.push(...rule.entry.returns);
      else inputs.push(rule.part, rule.entry.splitsLambdas);
      if (rule.kind === "rewrite") rule.lemmas.forEach(addNamed);
    }
  }
  return inputs;
}

/** Every proof of a book is checked against every rule after an edit, so this must cost one look-up. */
const triggersByEntry = new WeakMap<RuleEntry, readonly Value[]>();

function triggersOf(entry: RuleEntry, { world }: Goal): readonly Value[] {
  let triggers = triggersByEntry.get(entry);
  if (triggers) return triggers;
  triggers =
    entry.kind === "meta"
      ? [entry.trigger]
      : new RuleIndex({ world, rules: [] }).rulesOf(entry).map(({ reading }) => car(reading.lhs));
  triggersByEntry.set(entry, triggers);
  return triggers;
}
