import type { BookReport, Diagnostic } from "../../analysis/report";
import type { JOBS } from "./jobs";
import type { Workspace, WorkspaceState } from "./workspace";

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobOutput<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;

export interface JobRequest {
  readonly name: JobName;
  readonly input: unknown;
  readonly workspace: WorkspaceState;
}

export interface ProofProgress {
  /** The index of the theorem at hand. */
  readonly running: number | undefined;
  /** How far a library says that its proof has come. */
  readonly stage?: string;
  /** Absent when it is too soon for another. The theorem at hand is always told, in case its proof kills the worker. */
  readonly report?: BookReport;
}

export type Problem = Pick<Diagnostic, "code" | "message">;

export type JobReply =
  | { readonly kind: "progress"; readonly progress: ProofProgress }
  | { readonly kind: "done"; readonly output: unknown }
  | { readonly kind: "overflowed"; readonly outgrownStack: number }
  | { readonly kind: "refused"; readonly message: string; readonly reason: Refusal["reason"] }
  | { readonly kind: "failed"; readonly problem: Problem };

/** What a job has at hand in its worker. */
export interface JobContext {
  readonly workspace: Workspace;
  cancelled(): boolean;
  progress(progress: ProofProgress): void;
}

/** A job cannot do what was asked. It is no fault: the message tells the user why. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly reason?: "outdated" | "unknown-method",
  ) {
    super(message);
  }
}
