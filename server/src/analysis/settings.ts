import { RELEASE_NAMES, type ReleaseChoice, type ReleaseName } from "../releases/names";
import type { Dialect } from "./report";

export const DEFAULT_SECONDS_PER_PROOF = 600;

export interface Settings {
  readonly dialect: Dialect;
  /** The release of ACL2 that is to judge, whatever is installed. */
  readonly release?: ReleaseName;
  /** That of the ACL2 or the system books in use. */
  readonly installed?: ReleaseChoice;
  readonly secondsPerProof?: number;
  /** Whether lemmas and failed theorems are tested; by default they are. */
  readonly counterexamples?: boolean;
  /** Whether the lemma prover runs; by default it does. */
  readonly lemmas?: boolean;
  /** Whether the book's own certificate counts as evidence; by default it does. */
  readonly certificate?: boolean;
  /** Whether fixes for stuck proofs are sought; by default they are. */
  readonly quickFixes?: boolean;
  /** Called as a proof starts. It gives the test, made now and then, of whether that proof takes too much memory. */
  readonly watchMemory?: () => () => boolean;
}

/** Undefined when it is left to the book's spelling. */
export function givenRelease({ release, dialect, installed }: Settings): ReleaseChoice | undefined {
  if (release) return { name: release, from: "setting" };
  const name = RELEASE_NAMES.find((each) => each === dialect);
  return name ? { name, from: "dialect" } : installed;
}

/** Asked often during long work; true cancels it. */
export type Interrupt = () => boolean;

/** How long work is stopped and followed. An index is a theorem's. */
export interface Work {
  readonly interrupt: Interrupt;
  /** Its proof is about to run. */
  onStarted?(index: number): void;
  /** The lemma prover is about to try it. */
  onLemma?(index: number): void;
  /** A library's word on how far the running proof has come. */
  readonly onProgress?: (text: string) => void;
  onResult?(index: number): void;
}
