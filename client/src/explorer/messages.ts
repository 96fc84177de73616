import type { RowPage, RowQuery, StepDetail, StepQuery, TraceOverview } from "../../../server/src/analysis/trace/view";

/** What the explorer's page asks of the extension. */
export interface PageRequests {
  rows(query: RowQuery): RowPage;
  step(query: StepQuery): StepDetail;
  openRule(query: { readonly rule: string }): void;
  retrace(query: object): void;
  ready(query: object): void;
}

export interface FromPage {
  readonly id: number;
  readonly name: keyof PageRequests;
  readonly query: unknown;
}

export type ToPage =
  | { readonly kind: "reply"; readonly id: number; readonly answer: unknown }
  | { readonly kind: "notice"; readonly text: string }
  | { readonly kind: "trace"; readonly overview: TraceOverview }
  /** The book has changed since the trace was made. */
  | { readonly kind: "outdated" };
