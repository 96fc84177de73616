import { Theorem } from "../../kernel/theorem";
import type { Outcome } from "../../rewrite/results/outcome";
import type { TheoremEvent } from "../../world/book";
import type { Status } from "../report";

// This is the only module that may say `proved`.

/** All that is known about one theorem. */
export interface Evidence {
  /** Whether the rule that it states breaks a restriction. */
  readonly breaksRestriction: boolean;
  readonly hasCounterexample: boolean;
  /** Whether a valid certificate covers it. */
  readonly isCertified: boolean;
  /** What the kernel made of the lemma prover's proof, if there is one. */
  readonly theorem?: Theorem;
  /** Absent until the rewriter has run. */
  readonly outcome: Outcome | undefined;
  /** Whether its proof killed a worker, and is not tried again. */
  readonly wasGivenUp: boolean;
  /** Whether ACL2's own prover takes over what the rewriter leaves. */
  readonly leavesRestToAcl2?: boolean;
  /** Whether real RP-Rewriter may have rules or definitions for this proof that we lack. */
  readonly mayLackRules: boolean;
}

/** Whether the event asks for RP-Rewriter. Under `skip-proofs` only a query still runs it. */
export function runsRewriter({ prover, skipProofs, statement }: TheoremEvent): boolean {
  return statement.kind === "translated" && (prover === "query" || (prover === "rp" && !skipProofs));
}

export function reducedToTrue(outcome: Outcome | undefined): boolean {
  return outcome?.ending.kind === "finished" && outcome.ending.isTrue;
}

/** Undefined while a proof that decides it has yet to run. */
export function statusOf(event: TheoremEvent, evidence: Evidence): Status | undefined {
  const { outcome } = evidence;
  if (event.statement.kind === "unchecked" && evidence.isCertified) return "certified";
  if (event.statement.kind !== "translated") return event.statement.kind;
  if (evidence.breaksRestriction) return "rejected";
  if (evidence.hasCounterexample) return "refuted";
  if (evidence.isCertified) return "certified";
  if (!runsRewriter(event))
    return Theorem.establishes(evidence.theorem, event.statement.formula) ? "proved" : "assumed";
  if (!outcome) return evidence.wasGivenUp ? "failed" : undefined;
  if (reducedToTrue(outcome)) return "proved";
  if (evidence.leavesRestToAcl2 && outcome.ending.kind === "finished") return "assumed";
  return outcome.ending.kind === "unsupported" || evidence.mayLackRules ? "unchecked" : "failed";
}
