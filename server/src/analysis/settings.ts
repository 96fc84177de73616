import type { Dialect } from "./report";

export const DEFAULT_SECONDS_PER_PROOF = 600;

export interface Settings {
  readonly dialect: Dialect;
  readonly secondsPerProof?: number;
  /** Whether lemmas and failed theorems are tested; by default they are. */
  readonly counterexamples?: boolean;
  /** Whether fixes for stuck proofs are sought; by default they are. */
  readonly quickFixes?: boolean;
  /** Asked now and then during a proof, whose terms lie outside the heap that the worker's own limit watches. */
  readonly isOutOfMemory?: () => boolean;
}

/** Asked often during long work; true cancels it. */
export type Interrupt = () => boolean;

/** How long work is stopped and followed. An index is a theorem's. */
export interface Work {
  readonly interrupt: Interrupt;
  /** Its proof is about to run. */
  onStarted?(index: number): void;
  /** A library's word on how far the running proof has come. */
  readonly onProgress?: (text: string) => void;
  onResult?(index: number): void;
}
