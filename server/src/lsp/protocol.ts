// What the server and the VS Code extension say to each other beyond LSP. Both sides import this file.
import type { Position, Range } from "vscode-languageserver";
import type { RowPage, RowQuery, StepDetail, StepQuery, TermQuery, TraceOverview } from "../analysis/trace/view";
import type { Block, Goal } from "../ide/goal/view";
import type { Mark } from "../ide/verdict";
import type { ReleaseChoice } from "../releases/names";

/** Commands that the server runs, so they work in every client. Each takes a `Target`. */
export const PROVE_THEOREM = "rp-rules.proveTheorem";
export const PROVE_BOOK = "rp-rules.proveBook";
export const CANCEL_PROOFS = "rp-rules.cancelProofs";
export const REWRITE = "rp-rules.rewrite";
export const CERTIFY_THEOREM = "rp-rules.certifyTheorem";
export const CERTIFY_BOOK = "rp-rules.certifyBook";
/** "Certify Book". Unlike `CERTIFY_BOOK`, it has ACL2 write certificates. */
export const WRITE_CERTIFICATES = "rp-rules.writeCertificates";
/** Proves every book of the workspace. It takes no argument. */
export const PROVE_PROJECT = "rp-rules.proveProject";
export const STOP_ACL2 = "rp-rules.stopAcl2";
/** Answers `term` as the console does, and gives the answer as text. */
export const EVALUATE = "rp-rules.evaluate";
/** The client's own, if it declares `ClientFeatures`. For any other, the server gives the goal view as text. */
export const SHOW_GOAL = "rp-rules.showGoal";
/** Only for a client that takes no edit in a code action. */
export const APPLY_EDIT = "rp-rules.applyEdit";
/** Commands that the client runs. They are offered only to a client that declares `ClientFeatures`. */
export const SHOW_TRACE = "rp-rules.showTrace";
/** Takes a dialect's name, and makes it the setting. */
export const USE_DIALECT = "rp-rules.useDialect";

export interface Target {
  readonly uri: string;
  readonly position?: Position;
  /** Tells apart the theorems that one macro call generates. */
  readonly name?: string;
  /** The end of a selection that starts at `position`. */
  readonly end?: Position;
  /** A term to rewrite, or the input of the console, in the world at `position`. */
  readonly term?: string;
}

/** Sent as `capabilities.experimental`. */
export interface ClientFeatures {
  /** The client shows `rpRules/status` and has the goal view. */
  readonly rpRules?: boolean;
}

export interface TheoremStatus {
  readonly name: string | null;
  readonly range: Range;
  readonly mark: Mark;
  readonly summary: string;
  /** The messages of the errors in it. */
  readonly problems: readonly string[];
  readonly milliseconds?: number;
}

export interface BookStatus {
  readonly uri: string;
  readonly version: number;
  readonly proving: boolean;
  /** The messages of the errors that are in no failed theorem, such as an unclosed form. */
  readonly problems: readonly string[];
  /** The release of ACL2 that judged. */
  readonly release?: ReleaseChoice;
  readonly theorems: readonly TheoremStatus[];
}

/** Notifications for a client that declares `ClientFeatures`: a `BookStatus`, and a piece of ACL2's output as `{ text }`. */
export const STATUS = "rpRules/status";
export const ACL2_OUTPUT = "rpRules/acl2Output";

/** For the same clients: what has become of a book of the workspace that is not open. */
export const CLOSED_BOOK = "rpRules/closedBook";

export interface ClosedBookNews {
  readonly uri: string;
  /** An `outdated` book is to be judged again. A `withdrawn` one has gone, or has been opened. */
  readonly state: "judged" | "outdated" | "withdrawn";
  readonly status?: BookStatus;
}

export interface TracePlace {
  readonly uri: string;
  readonly range: Range;
}

/** The server holds one trace at a time. A request that it cannot answer fails with a message for the user. */
export interface TraceRequests {
  "rpRules/traceTheorem"(target: Target): TraceOverview;
  "rpRules/traceTerm"(target: Target): TraceOverview;
  "rpRules/traceRows"(query: RowQuery): RowPage;
  "rpRules/traceStep"(query: StepQuery): StepDetail;
  "rpRules/traceRule"(query: { readonly rule: string }): TracePlace | null;
  "rpRules/closeTrace"(query: object): null;
}

export interface ConsoleAnswer {
  readonly by: "ours" | "acl2";
  readonly blocks: readonly Block[];
}

export interface GoalRequests {
  /** Offsets in it are those of `version`. */
  "rpRules/goal"(query: Target & TermQuery): Goal & { readonly version: number; readonly hasAcl2: boolean };
  /** Where `term`, a name as the world at `position` prints it, is defined. */
  "rpRules/findName"(target: Target): TracePlace | null;
  /** A real ACL2 answers if there is one, unless `by` says otherwise. Without `term`, it is the selection or the list at `position`. */
  "rpRules/console"(query: Target & { readonly by?: "ours" }): ConsoleAnswer & { readonly input: string };
}

/** A request with a `Target`. It asks the user about an ACL2 that was found, and answers whether there is now one to use. */
export const FIND_ACL2 = "rpRules/findAcl2";

/** A notification for a client that declares `ClientFeatures`. */
export const ACL2_PROGRESS = "rpRules/acl2Progress";

/** A form is `resting` when it was accepted, but may need something that nobody proved. */
export type Acl2Stage = "accepted" | "resting" | "refused" | "running" | "waiting";

/** How far ACL2 has come through a book. Forms that it has not been given are left out. */
export interface Acl2Progress {
  readonly uri: string;
  readonly version: number;
  readonly forms: readonly { readonly range: Range; readonly stage: Acl2Stage }[];
}
