// What the server and the VS Code extension say to each other beyond LSP. Both sides import this file.
import type { Position, Range } from "vscode-languageserver";
import type { RowPage, RowQuery, StepDetail, StepQuery, TraceOverview } from "../analysis/trace/view";
import type { Mark } from "../ide/verdict";
import type { ReleaseChoice } from "../releases/names";

/** Commands that the server runs, so they work in every client. Each takes a `Target`. */
export const PROVE_THEOREM = "rp-rules.proveTheorem";
export const PROVE_BOOK = "rp-rules.proveBook";
export const CANCEL_PROOFS = "rp-rules.cancelProofs";
export const REWRITE = "rp-rules.rewrite";
export const CERTIFY_THEOREM = "rp-rules.certifyTheorem";
export const CERTIFY_BOOK = "rp-rules.certifyBook";
export const STOP_ACL2 = "rp-rules.stopAcl2";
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
  /** A term to rewrite in the world at `position`. */
  readonly term?: string;
}

/** Sent as `capabilities.experimental`. */
export interface ClientFeatures {
  /** The client shows `rpRules/status` and has the trace explorer. */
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
