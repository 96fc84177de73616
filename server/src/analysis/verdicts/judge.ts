import { nativesOf } from "../../libraries";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Outcome } from "../../rewrite/results/outcome";
import type { MetaRuleEvent, TheoremEvent } from "../../world/book";
import type { BookWorld } from "../../world/model/book-world";
import type { RuleWorld } from "../../world/goal";
import type { World } from "../../world/world";
import { rulesFired } from "./assumptions";
import type { IncludedBooks } from "./included-books";
import type { LemmaResult } from "../lemmas/attempt";
import type { RememberedObligations } from "../lemmas/obligations";
import type { Outline, Placed, Rule, Theorem } from "../outline";
import { type Proof, type ProofCache, touches } from "./proof-cache";
import { type Refutation, refuteMetaRule, refuteTheorem, type TestResults } from "../counterexamples/refutations";
import type { Status } from "../report";
import { runProof } from "./run-proof";
import type { Settings, Work } from "../settings";
import { reducedToTrue, runsRewriter, statusOf } from "./verdict";

/** What outlives one version of a book. */
export interface Memory {
  readonly proofs: ProofCache;
  readonly tests: TestResults;
  /** By their event, which stays the same object while its text and all that it names are unchanged. */
  readonly lemmas: WeakMap<TheoremEvent, LemmaResult>;
  readonly obligations: RememberedObligations;
  /** The included rules that were once found unusable. */
  readonly suspects: Set<Sym>;
}

/** What can turn out to be false. */
export type Claim = Theorem | Placed<MetaRuleEvent>;

/**
 * Gathers the evidence on one version of a book, in any order. A theorem is settled once it is proved or tested, and
 * so is everything that its proof tried: when one of those turns out to be false, the proof runs again without it.
 */
export class Judge {
  private readonly proofs = new Map<Theorem, Proof>();
  private readonly lemmas = new Map<Theorem, LemmaResult>();
  private readonly givenUp = new Set<Theorem>();
  private readonly refutations = new Map<Placed | undefined, Refutation>();
  private readonly settled = new Set<Claim>();
  /** It grows with each result of the lemma prover, which may change what other proofs assume. */
  lemmaCount = 0;
  private readonly rejected: ReadonlySet<Theorem | undefined>;
  /** The names of rejected and refuted rules, each with the formula that it then had. */
  private readonly unusable: [Sym, Value | undefined][];

  constructor(
    private readonly outline: Outline,
    rejectedRules: readonly Rule[],
    private readonly memory: Memory,
    private readonly settings: Settings,
    private readonly included: IncludedBooks,
    /** Whether ACL2 certified this very text, skipping no proof. */
    readonly hasCertificate: boolean,
  ) {
    this.rejected = new Set(rejectedRules.map((rule) => rule.theorem));
    this.unusable = rejectedRules.map(({ event }) => [event.entry.name, event.formula]);
    const { world } = outline.book;
    for (const name of included.unusableOf([...memory.suspects], world) ?? []) this.exclude(name, world);
    for (const claim of [...outline.metaRules, ...outline.theorems]) this.settle(claim);
  }

  /** Without `work`, only by what is remembered. False when that is not enough, or the work was cancelled. */
  settle(claim: Claim, work?: Work): boolean {
    if (this.settled.has(claim)) return true;
    if (!("index" in claim ? this.settleTheorem(claim, work) : this.settleMetaRule(claim, work))) return false;
    this.settled.add(claim);
    if ("index" in claim) work?.onResult?.(claim.index);
    return true;
  }

  giveUp(theorem: Theorem): void {
    this.givenUp.add(theorem);
    this.settled.add(theorem);
    if (theorem.event.name && usesLibrary(theorem)) this.exclude(theorem.event.name, theorem.step.after);
  }

  /** It grows whenever a rule turns out to be unusable, which changes how other failures are best explained. */
  get exclusions(): number {
    return this.unusable.length;
  }

  isSettled(theorem: Theorem): boolean {
    return this.settled.has(theorem);
  }

  wasGivenUp(theorem: Theorem): boolean {
    return this.givenUp.has(theorem);
  }

  /** A certificate says nothing of a query, nor of what ACL2 skips, undoes or may never come to. */
  isCertified({ event, step }: Theorem): boolean {
    const isSkipped = (step.before as BookWorld).settings.mode === "program" || event.skipProofs;
    return this.hasCertificate && event.prover !== "query" && !event.expectation && !event.isGuess && !isSkipped;
  }

  /** False when that was known already. */
  recordLemma(theorem: Theorem, result: LemmaResult): boolean {
    if (this.lemmas.get(theorem) === result) return false;
    this.lemmas.set(theorem, result);
    this.lemmaCount++;
    return true;
  }

  lemmaOf(theorem: Theorem): LemmaResult | undefined {
    return this.lemmas.get(theorem);
  }

  /** Excludes the included rules among some names that prove unusable. False when that takes work and there is none. */
  vetIncluded(names: readonly Sym[], world: World, work: Work | undefined): boolean {
    const unusable = this.included.unusableOf(names, world, work);
    for (const name of unusable?.filter((each) => !this.excludedIn(world).has(each)) ?? []) {
      this.memory.suspects.add(name);
      this.exclude(name, world);
    }
    return unusable !== undefined;
  }

  proofOf(theorem: Theorem): Proof | undefined {
    return this.proofs.get(theorem);
  }

  refutationOf(claim: Claim): Refutation | undefined {
    return this.refutations.get(claim);
  }

  statusOf(theorem: Theorem): Status | undefined {
    const proof = this.proofs.get(theorem);
    const isWrongMetaRule = (rule: Placed<MetaRuleEvent>): boolean =>
      this.refutations.has(rule) && this.outline.theoremIn(rule.step.after, rule.event.entry.name) === theorem;
    const attempt = this.lemmas.get(theorem)?.attempt;
    return statusOf(theorem.event, {
      isCertified: this.isCertified(theorem),
      theorem: attempt?.kind === "proved" ? attempt.theorem : undefined,
      breaksRestriction: this.rejected.has(theorem),
      hasCounterexample: this.refutations.has(theorem) || this.outline.metaRules.some(isWrongMetaRule),
      outcome: proof?.outcome,
      wasGivenUp: !proof && this.settled.has(theorem),
      leavesRestToAcl2: theorem.step.goal?.leavesRestToAcl2,
      mayLackRules: proof !== undefined && !reducedToTrue(proof.outcome) && mayLackRules(theorem),
    });
  }

  /** The rules and lemmas of a world that are known to be rejected or refuted. */
  excludedIn(world: RuleWorld): ReadonlySet<Sym> {
    return new Set(this.unusable.filter(([name, formula]) => world.formulaOf(name) === formula).map(([name]) => name));
  }

  private settleTheorem(theorem: Theorem, work: Work | undefined): boolean {
    const { event, step } = theorem;
    if (event.statement.kind !== "translated") return true;
    if (runsRewriter(event) && !this.settleProof(theorem, work)) return false;
    const { outcome, finding } = this.proofs.get(theorem) ?? {};
    if (event.prover === "query" || reducedToTrue(outcome)) return true;
    if (finding?.counterexample) this.refutations.set(theorem, finding);
    const refute = ({ interrupt }: Work): Refutation | undefined => refuteTheorem(theorem, interrupt);
    if (!finding && !this.test(theorem, refute, work)) return false;
    // What a library finds wrong, or could not decide, is never built on, even when no inputs show it.
    const isDoubted = finding !== undefined || (outcome && outcome.ending.kind !== "finished" && usesLibrary(theorem));
    if (event.name && (isDoubted || this.refutations.has(theorem))) this.exclude(event.name, step.after);
    return true;
  }

  private settleMetaRule(rule: Placed<MetaRuleEvent>, work: Work | undefined): boolean {
    if (!this.test(rule, ({ interrupt }) => refuteMetaRule(rule, this.settings, interrupt), work)) return false;
    if (this.refutations.has(rule)) this.exclude(rule.event.entry.name, rule.step.after);
    return true;
  }

  private exclude(name: Sym, world: RuleWorld): void {
    this.unusable.push([name, world.formulaOf(name)]);
  }

  private test(claim: Claim, refute: (work: Work) => Refutation | undefined, work: Work | undefined): boolean {
    const { tests } = this.memory;
    if (this.settings.counterexamples === false) return true;
    if (!tests.has(claim.event)) {
      const refutation = work && refute(work);
      if (!work || work.interrupt()) return false;
      tests.set(claim.event, refutation);
    }
    const refutation = tests.get(claim.event);
    if (refutation) this.refutations.set(claim, refutation);
    return true;
  }

  private settleProof(theorem: Theorem, work: Work | undefined): boolean {
    const { before } = theorem.step;
    const isSettled = (tried: Claim): boolean => (work ? this.settle(tried, work) : this.settled.has(tried));
    while (!this.proofs.has(theorem)) {
      const excluded = this.excludedIn(before);
      const proof = this.memory.proofs.find(theorem, excluded) ?? (work && this.prove(theorem, excluded, work));
      if (!proof || !this.claimsTriedBy(theorem, proof.outcome).every(isSettled)) return false;
      if (!this.vetIncluded([...rulesFired(proof.outcome), ...proof.outcome.lemmas], before, work)) return false;
      const refuted = new Set([...this.excludedIn(before)].filter((name) => !excluded.has(name)));
      if (!touches(proof.outcome, refuted)) this.proofs.set(theorem, proof);
    }
    return true;
  }

  private prove(theorem: Theorem, excluded: ReadonlySet<Sym>, work: Work): Proof | undefined {
    work.onStarted?.(theorem.index);
    const proof = runProof(theorem, excluded, this.settings, work);
    if (proof) this.memory.proofs.keep(theorem, proof);
    return proof;
  }

  private claimsTriedBy({ step, index }: Theorem, { rules, lemmas }: Outcome): Claim[] {
    const theorems = [...rules.keys(), ...lemmas].flatMap((name) => this.outline.theoremIn(step.before, name) ?? []);
    const metaRules = this.outline.metaRules.filter(({ event }) => rules.has(event.entry.name));
    return [...theorems.filter((tried) => tried.index < index), ...metaRules];
  }
}

function usesLibrary({ step }: Theorem): boolean {
  return nativesOf(step.before).size > 0;
}

function mayLackRules({ step }: Theorem): boolean {
  const { world, rules = world.rp.entries() } = step.goal!;
  const isUnknown = (name: Sym): boolean =>
    world.formulaOf(name) === undefined && step.before.meaningOf(name)?.origin !== undefined;
  return (
    !step.before.complete || rules.some(({ kind, name, enabled }) => enabled && kind === "rewrite" && isUnknown(name))
  );
}
