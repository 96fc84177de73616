// A trace as plain data, for the goal view, hovers and the command line.

/** A term as people write it, cut down to a size that they can read. */
export interface TermView {
  /** An atom, a constant, or the `#1#` that stands for a shared subterm. */
  readonly text?: string;
  /** A list: the function, then its arguments. */
  readonly items?: readonly TermView[];
  /** Its side-conditions. */
  readonly badges?: readonly string[];
  /** Those of its side-conditions that have a badge elsewhere in sight. */
  readonly carries?: readonly string[];
  /** It is a name that has a source to go to. */
  readonly link?: boolean;
  /** The `#1=` that names a shared subterm where it first occurs. */
  readonly label?: string;
  /** The step removed or made this part, and did not just carry it over. Or two sides differ here. */
  readonly changed?: boolean;
  /** A part that was left out. To see it, ask again with this key in `unfolded`. */
  readonly fold?: string;
}

export type StepKind =
  | "goal"
  | "rule"
  | "meta"
  | "hypothesis"
  | "mismatch"
  | "context"
  | "side-condition-used"
  | "side-condition-attached"
  | "execute"
  | "processor"
  | "fact"
  | "context-work";

export interface TraceRow {
  readonly step: number;
  readonly depth: number;
  /** The position of the row that it is nested in. */
  readonly parent?: number;
  readonly kind: StepKind;
  /** The rule's name, or what else happened. */
  readonly title: string;
  readonly failure?: string;
  /** On one line, and cut short. */
  readonly before: string;
  /** Absent when there is none, or when it reads the same. */
  readonly after?: string;
  /** The side-conditions that the step attached or used. */
  readonly badges: readonly string[];
  /** Absent when no steps are nested in it. */
  readonly expanded?: boolean;
}

export interface TraceFilter {
  readonly rule?: string;
  readonly failuresOnly?: boolean;
  /** Also show the rules whose left side did not match. */
  readonly mismatches?: boolean;
}

export interface RowQuery extends TraceFilter {
  readonly expandsAll?: boolean;
  /** The steps that are open, or those that are closed when all are expanded. */
  readonly toggled?: readonly number[];
  readonly offset: number;
  readonly count: number;
  /** A step whose position among the rows is wanted. */
  readonly locate?: number;
}

export interface RowPage {
  readonly total: number;
  readonly rows: readonly TraceRow[];
  /** The position of `locate`; -1 when it has no row. */
  readonly located?: number;
}

/** How far the reader has looked into the terms of a pane. */
export interface TermQuery {
  /** The keys of the folds that were opened, in that order. */
  readonly unfolded?: readonly string[];
  /** Part of a name or a constant, to be looked for in the folded parts too. */
  readonly search?: string;
}

export interface StepQuery extends TermQuery {
  readonly step: number;
}

export interface StepSection {
  readonly title: string;
  readonly terms: readonly { readonly name?: string; readonly term: TermView }[];
  /** How many further terms were left out. */
  readonly omitted?: number;
}

export interface StepDetail {
  readonly title: string;
  readonly rule?: string;
  readonly explanation: string;
  readonly sections: readonly StepSection[];
}

export interface RuleProfile {
  readonly rule: string;
  readonly tries: number;
  readonly fires: number;
  /** The steps spent on the hypotheses of the tries that failed. */
  readonly wastedSteps: number;
  /** How many of its hypotheses a side-condition relieved. */
  readonly relievedBySideConditions: number;
}

/** Where a trace first leaves the one from before an edit. */
export interface Divergence {
  /** The step, after those that it is nested in. */
  readonly path: readonly number[];
  /** Each is absent when that trace had ended. */
  readonly was?: string;
  readonly now?: string;
}

export interface TraceOverview {
  readonly title: string;
  /** The name by which the theorem can be found again after an edit. */
  readonly theorem?: string;
  /** How rewriting ended, as a sentence. */
  readonly ending: string;
  readonly succeeded: boolean;
  readonly steps: number;
  /** Whether the proof had more steps than a trace holds. Its ending, tries and firings are still those of the whole. */
  readonly truncated: boolean;
  /** Most wasteful first. */
  readonly profile: readonly RuleProfile[];
  /** What side-conditions saved, as a sentence; absent when none was used. */
  readonly savings?: string;
  readonly divergence?: Divergence;
}
