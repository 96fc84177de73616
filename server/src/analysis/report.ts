import { RELEASE_NAMES, type ReleaseChoice } from "../releases/names";
import type { Span } from "../syntax/tree";
import type { Code } from "./codes";

export const DIALECTS = ["paper", ...RELEASE_NAMES, "extended"] as const;
export type Dialect = (typeof DIALECTS)[number];

export type Severity = "error" | "warning" | "information" | "hint";

/** Spans in a report are offsets into the book's text. Reports are plain data, so they cross threads. */
export interface TextEdit extends Span {
  readonly text: string;
}

export interface QuickFix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

export interface RelatedPlace extends Span {
  /** Absent for a place in the same book. */
  readonly path?: string;
  readonly message: string;
}

export interface Diagnostic extends Span {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly related?: readonly RelatedPlace[];
  readonly fixes?: readonly QuickFix[];
  /** For what a real ACL2 refused. */
  readonly checkpoints?: readonly Checkpoint[];
}

/** A goal that ACL2's prover could not simplify further, as ACL2 printed it. */
export interface Checkpoint {
  readonly name: string;
  readonly text: string;
}

export type Status = "proved" | "failed" | "assumed" | "refuted" | "rejected" | "certified" | "unchecked";

export interface RuleCount {
  readonly rule: string;
  readonly tries: number;
  readonly fires: number;
}

/** A theorem-like event, spanning its own form, or the macro call that generated it. */
export interface TheoremReport extends Span {
  /** Its place among the book's theorems, which identifies it for one version of the text. */
  readonly index: number;
  readonly name: string | null;
  /** Its name, or the head of its form when it has none. */
  readonly nameSpan: Span;
  /** Absent while its proof has not run. */
  readonly status?: Status;
  /** Who gave a `proved` or `certified` verdict, if no running ACL2 did. */
  readonly provedBy?: "rewriter" | "lemma-prover" | "certificate";
  /** A lemma's proof in a few lines, or why it stopped. */
  readonly outline?: readonly string[];
  /** Where the lemma prover stopped. It reads back in the book's package. */
  readonly subgoal?: string;
  /** The event by which ACL2 too takes it without proof. */
  readonly unprovedBy?: "skip-proofs" | "defaxiom";
  /** What an `unchecked` statement needs. */
  readonly reason?: string;
  /** The rewritten term, translated. */
  readonly result?: string;
  /** The rewritten term as people write it, indented and cut short. */
  readonly readable?: string;
  readonly rulesUsed: readonly string[];
  /** The side-condition lemmas, processors and other formulas that its rewriting used besides. */
  readonly lemmasUsed?: readonly string[];
  readonly ruleCounts?: readonly RuleCount[];
  readonly assumes: readonly string[];
  /** The features of the extended dialect that its proof used, when there are any. */
  readonly extensions?: readonly string[];
  /** It has assumptions, and real ACL2 certified them all. */
  readonly assumptionsCertified?: boolean;
  /** What real ACL2 said that the status does not show. */
  readonly acl2?: string;
  readonly milliseconds?: number;
}

/** What the lemma prover made of a function's measure or guard conjectures. It spans the name in their event. */
export interface ConjectureReport extends Span {
  readonly name: string;
  readonly about: "termination" | "guards";
  readonly status: "proved" | "open";
  readonly assumes: readonly string[];
  readonly subgoal?: string;
}

export interface BookReport {
  /** Absent while there are none. */
  readonly conjectures?: readonly ConjectureReport[];
  /** Absent when the book was only read, or not even that. */
  readonly release?: ReleaseChoice;
  readonly diagnostics: readonly Diagnostic[];
  readonly theorems: readonly TheoremReport[];
}
