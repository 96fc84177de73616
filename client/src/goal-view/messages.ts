import type { QuickFix } from "../../../server/src/analysis/report";
import type {
  RowPage,
  RowQuery,
  StepDetail,
  StepQuery,
  TermQuery,
  TraceOverview,
} from "../../../server/src/analysis/trace/view";
import type { Goal } from "../../../server/src/ide/goal/view";
import type { ConsoleAnswer } from "../../../server/src/lsp/protocol";

export type Tab = "goal" | "steps" | "profile";

/** What the page asks of the extension. */
export interface PageRequests {
  ready(query: object): void;
  /** The goal is drawn again, with these folds open and this search. */
  look(query: TermQuery): void;
  chooseTab(query: { readonly tab: Tab }): void;
  togglePin(query: object): void;
  rows(query: RowQuery): RowPage;
  step(query: StepQuery): StepDetail;
  openRule(query: { readonly rule: string }): void;
  openName(query: { readonly name: string; readonly offset?: number }): void;
  applyFix(query: { readonly fix: QuickFix }): void;
  evaluate(query: { readonly text: string }): void;
  chooseEvaluator(query: { readonly isOurs: boolean }): void;
  stopEvaluating(query: object): void;
  backToBook(query: object): void;
}

export interface FromPage {
  readonly id: number;
  readonly name: keyof PageRequests;
  readonly query: unknown;
}

/** One input of the console. It is sent again when its answer comes. */
export interface Exchange extends Partial<ConsoleAnswer> {
  readonly id: number;
  readonly input: string;
}

export type ToPage =
  /** With no answer, the request failed. */
  | { readonly kind: "reply"; readonly id: number; readonly answer: unknown }
  /** `isElsewhere`: it is not the last goal drawn again, so its folds are closed. */
  | { readonly kind: "goal"; readonly goal: Goal; readonly isElsewhere: boolean; readonly hasAcl2: boolean }
  | { readonly kind: "trace"; readonly overview: TraceOverview; readonly isElsewhere: boolean }
  /** Why there is no trace. */
  | { readonly kind: "noTrace"; readonly text: string }
  | { readonly kind: "tab"; readonly tab: Tab }
  | { readonly kind: "pin"; readonly isPinned: boolean }
  | { readonly kind: "history"; readonly inputs: readonly string[] }
  | { readonly kind: "exchange"; readonly exchange: Exchange }
  | { readonly kind: "focusConsole" };
