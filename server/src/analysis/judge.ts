import type { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import type { Outcome } from "../rewrite/outcome";
import type { RuleWorld } from "../world/goal";
import { findNearMisses } from "./explain/near-misses";
import type { Outline, Rule, Theorem } from "./outline";
import { type Proof, ProofCache, touches } from "./proof-cache";
import type { Status } from "./report";
import { proveWithinLimits } from "./run-proof";
import type { Interrupt, Settings } from "./settings";
import { reducedToTrue, runsRewriter, statusOf } from "./verdict";

/** What outlives one version of a book. */
export class Memory {
  readonly proofs = new ProofCache();
}

export interface Work {
  readonly interrupt: Interrupt;
  onStarted?(index: number): void;
  onResult?(index: number): void;
}

const NOTHING: ReadonlySet<Sym> = new Set();

/**
 * Gathers the evidence on the theorems of one version of a book, in any order. A theorem is settled once its proof
 * has run and every theorem that the proof tried is settled, for one of those may turn out to be false.
 */
export class Judge {
  private readonly proofs = new Map<Theorem, Proof>();
  private readonly settled = new Set<Theorem>();
  private readonly statuses = new Map<Theorem, Status | undefined>();
  private readonly rejected: ReadonlySet<Theorem | undefined>;
  /** The formulas of rejected rules and refuted theorems, with their names. */
  private readonly unusable: [Sym, Value | undefined][];

  constructor(
    private readonly outline: Outline,
    rejectedRules: readonly Rule[],
    private readonly memory: Memory,
    private readonly settings: Settings,
  ) {
    this.rejected = new Set(rejectedRules.map((rule) => rule.theorem));
    this.unusable = rejectedRules.map(({ event }) => [event.entry.name, event.formula]);
    for (const theorem of outline.theorems) this.settle(theorem);
  }

  /** Without `work`, only by what is remembered. False when that is not enough, or the work was cancelled. */
  settle(theorem: Theorem, work?: Work): boolean {
    if (this.settled.has(theorem)) return true;
    if (runsRewriter(theorem.event) && !this.settleProof(theorem, work)) return false;
    this.close(theorem);
    work?.onResult?.(theorem.index);
    return true;
  }

  /** Gives up on a theorem, leaving it without a proof. */
  close(theorem: Theorem): void {
    this.settled.add(theorem);
    this.statuses.delete(theorem);
  }

  isSettled(theorem: Theorem): boolean {
    return this.settled.has(theorem);
  }

  proofOf(theorem: Theorem): Proof | undefined {
    return this.proofs.get(theorem);
  }

  statusOf(theorem: Theorem): Status | undefined {
    if (this.statuses.has(theorem)) return this.statuses.get(theorem);
    const outcome = this.proofs.get(theorem)?.outcome;
    const status = statusOf(theorem.event, {
      breaksRestriction: this.rejected.has(theorem),
      hasCounterexample: false,
      outcome,
      wasGivenUp: !outcome && this.settled.has(theorem),
      mayLackRules: outcome !== undefined && !reducedToTrue(outcome) && mayLackRules(theorem),
    });
    this.statuses.set(theorem, status);
    return status;
  }

  /** The rules and lemmas of a world that are known to be rejected or refuted. */
  excludedIn(world: RuleWorld): ReadonlySet<Sym> {
    const names = this.unusable.filter(([name, formula]) => world.formulaOf(name) === formula).map(([name]) => name);
    return names.length > 0 ? new Set(names) : NOTHING;
  }

  private settleProof(theorem: Theorem, work: Work | undefined): boolean {
    const { world } = theorem.step.goal!;
    const isSettled = (used: Theorem): boolean => (work ? this.settle(used, work) : this.settled.has(used));
    while (!this.proofs.has(theorem)) {
      const excluded = this.excludedIn(world);
      const proof = this.memory.proofs.find(theorem, excluded) ?? (work && this.prove(theorem, excluded, work));
      if (!proof || !this.theoremsTriedBy(theorem, proof.outcome).every(isSettled)) return false;
      const refuted = new Set([...this.excludedIn(world)].filter((name) => !excluded.has(name)));
      if (!touches(proof.outcome, refuted)) this.proofs.set(theorem, proof);
    }
    this.statuses.delete(theorem);
    return true;
  }

  private prove(theorem: Theorem, excluded: ReadonlySet<Sym>, work: Work): Proof | undefined {
    const goal = theorem.step.goal!;
    work.onStarted?.(theorem.index);
    const started = performance.now();
    const outcome = proveWithinLimits(goal, excluded, this.settings, work.interrupt);
    const milliseconds = performance.now() - started;
    const nearMisses = findNearMisses(theorem, { outcome, milliseconds, excluded }, work.interrupt);
    if (outcome.ending.kind === "cancelled" || (nearMisses && work.interrupt())) return undefined;
    const proof = { outcome, milliseconds, excluded, nearMisses };
    this.memory.proofs.keep(theorem, proof);
    return proof;
  }

  private theoremsTriedBy({ step, index }: Theorem, { rules, lemmas }: Outcome): Theorem[] {
    return [...rules.keys(), ...lemmas]
      .flatMap((name) => this.outline.theoremIn(step.before, name) ?? [])
      .filter((tried) => tried.index < index);
  }
}

function mayLackRules({ step }: Theorem): boolean {
  const { world, rules = world.rp.entries() } = step.goal!;
  const isUnknown = (name: Sym): boolean =>
    world.formulaOf(name) === undefined && step.before.meaningOf(name)?.origin !== undefined;
  return (
    !step.before.complete || rules.some(({ kind, name, enabled }) => enabled && kind === "rewrite" && isUnknown(name))
  );
}
