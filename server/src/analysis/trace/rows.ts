import type { Sym } from "../../logic/symbols";
import { nth, type Value } from "../../logic/values";
import type { Display } from "../explain/display";
import { newProperties } from "./properties";
import type { Step } from "./recorder";
import type { RowPage, RowQuery, TraceRow } from "./view";
import { failureOf, titleOf } from "./wording";

const MOST_ROWS_IN_A_PAGE = 10_000;

/** The rows that a filter and the open steps leave visible, in columns, as there may be millions. */
class Layout {
  readonly steps: Int32Array;
  readonly depths: Int32Array;
  readonly parents: Int32Array;
  length = 0;

  constructor(capacity: number) {
    [this.steps, this.depths, this.parents] = [0, 1, 2].map(() => new Int32Array(capacity));
  }

  add(step: number, depth: number, parent: number): number {
    this.steps[this.length] = step;
    this.depths[this.length] = depth;
    this.parents[this.length] = parent;
    return this.length++;
  }
}

/** Hands out a trace as pages of a tree's rows. Only the rows of a page are put into words. */
export class Rows {
  private last: { readonly key: string; readonly layout: Layout } | undefined;
  private rules: Map<string, Sym> | undefined;

  constructor(
    private readonly steps: readonly Step[],
    private readonly display: Display,
  ) {}

  page({ offset, count, locate, ...view }: RowQuery): RowPage {
    const toggled = new Set(view.toggled);
    const isOpen = (step: number): boolean => toggled.has(step) !== Boolean(view.expandsAll);
    const key = JSON.stringify(view);
    if (this.last?.key !== key) this.last = { key, layout: this.layOut(view, isOpen) };
    const { layout } = this.last;
    const rows: TraceRow[] = [];
    const end = Math.min(layout.length, offset + Math.min(count, MOST_ROWS_IN_A_PAGE));
    for (let position = Math.max(0, offset); position < end; position++) {
      const [step, depth, parent] = [layout.steps[position], layout.depths[position], layout.parents[position]];
      const expanded = this.hasChildren(step, view.mismatches) ? isOpen(step) : undefined;
      rows.push({ ...this.inWords(step), step, depth, parent: depth > 0 ? parent : undefined, expanded });
    }
    const located = locate === undefined ? undefined : layout.steps.subarray(0, layout.length).indexOf(locate);
    return { total: layout.length, rows, located };
  }

  ruleNamed(name: string): Sym | undefined {
    if (!this.rules) {
      const rules = new Set<Sym>();
      for (const { attempt } of this.steps) if (attempt) rules.add(attempt.rule);
      this.rules = new Map([...rules].map((rule) => [this.display.name(rule), rule]));
    }
    return this.rules.get(name);
  }

  /** Under a filter, each step that passes is a root, however deep it lies. */
  private layOut(view: Omit<RowQuery, "offset" | "count">, isOpen: (step: number) => boolean): Layout {
    const { steps } = this;
    const rule = view.rule === undefined ? undefined : this.ruleNamed(view.rule);
    const isFiltered = view.rule !== undefined || view.failuresOnly;
    const passes = ({ kind, attempt, failure }: Step): boolean =>
      attempt !== undefined &&
      kind !== "hypothesis" &&
      (view.rule === undefined || attempt.rule === rule) &&
      (!view.failuresOnly || failure !== undefined);
    const layout = new Layout(steps.length);
    const openRows: number[] = [];
    for (let index = 0; index < steps.length;) {
      while (openRows.length > 0 && steps[layout.steps[openRows.at(-1)!]].end <= index) openRows.pop();
      const step = steps[index];
      const searches = isFiltered && openRows.length === 0;
      if ((step.kind === "mismatch" && !view.mismatches) || (searches && !passes(step))) {
        index++;
        continue;
      }
      const position = layout.add(index, openRows.length, openRows.at(-1) ?? 0);
      const opens = step.end > index + 1 && isOpen(index);
      if (opens) openRows.push(position);
      index = opens || searches ? index + 1 : step.end;
    }
    return layout;
  }

  private hasChildren(parent: number, withMismatches: boolean | undefined): boolean {
    for (let index = parent + 1; index < this.steps[parent].end; index++) {
      if (withMismatches || this.steps[index].kind !== "mismatch") return true;
    }
    return false;
  }

  inWords(index: number): Omit<TraceRow, "step" | "depth"> {
    const { display } = this;
    const step = this.steps[index];
    const text = (term: Value | undefined): string | undefined => (term === undefined ? undefined : display.term(term));
    const [before = "", after] = [text(step.before), text(step.after)];
    return {
      kind: step.kind,
      title: titleOf(step, display),
      failure: failureOf(this.steps, index),
      before,
      after: after === before ? undefined : after,
      badges: badgesOf(step).map((property) => display.value(property)),
    };
  }
}

function badgesOf({ kind, before, after }: Step): Value[] {
  if (kind === "side-condition-used") return [nth(0, before!)];
  return kind === "goal" || after === undefined ? [] : newProperties(before!, after);
}
