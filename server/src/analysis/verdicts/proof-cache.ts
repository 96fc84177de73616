import type { Finding } from "../../libraries";
import type { Sym } from "../../logic/symbols";
import type { Outcome } from "../../rewrite/results/outcome";
import type { TheoremEvent } from "../../world/book";
import type { Goal } from "../../world/goal";
import type { World } from "../../world/world";
import type { NearMisses } from "../explain/near-misses";
import type { Theorem } from "../outline";
import { ProofInputs } from "./proof-inputs";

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
  /** What it ran on. Made when it is first needed, which a single check never does. */
  inputs?: ProofInputs;
}

/** Whether a proof tried, or drew a side-condition from, one of the names. */
export function touches({ rules, lemmas }: Outcome, names: ReadonlySet<Sym>): boolean {
  return [...names].some((name) => rules.has(name) || lemmas.has(name));
}

/**
 * Proofs by their event, which stays the same object while its text and all that it names are unchanged. A proof
 * still holds when the functions that it consulted have the same definitions, and the same rules that could apply.
 */
export class ProofCache {
  private readonly entries = new WeakMap<TheoremEvent, Entry>();

  /** @param base a cache that is read where this one has nothing, and is never added to */
  constructor(private readonly base?: ProofCache) {}

  find({ event, step }: Theorem, excluded: ReadonlySet<Sym>): Proof | undefined {
    const entry = this.entries.get(event) ?? this.base?.entries.get(event);
    if (!entry || !step.goal || touches(entry.proof.outcome, excluded)) return undefined;
    const { proof } = entry;
    const inputs = (): ProofInputs => (entry.inputs ??= new ProofInputs(proof.outcome, entry.goal, entry.world));
    if ([...proof.excluded].some((name) => !excluded.has(name) && inputs().mention(name))) return undefined;
    if (entry.goal === step.goal) return proof;
    if (!inputs().agreeWith(new ProofInputs(proof.outcome, step.goal, step.before))) return undefined;
    entry.goal = step.goal;
    entry.world = step.before;
    return proof;
  }

  keep({ event, step }: Theorem, proof: Proof): void {
    this.entries.set(event, { proof, goal: step.goal!, world: step.before });
  }
}
