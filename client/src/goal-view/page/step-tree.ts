import type { TraceFilter, TraceRow } from "../../../../server/src/analysis/trace/view";
import type { DetailPane } from "./detail-pane";
import { badge, element } from "./dom";
import { ask } from "./extension-link";

const ROW_PIXELS = 22;
/** Browsers cannot lay out an element much taller, so past this a pixel of scrolling passes more rows. */
const MOST_PIXELS = 8_000_000;
const DEEPEST_INDENT = 24;

/** The tree of steps. Only the rows in sight exist on the page; the server holds the rest. */
export class StepTree {
  private filter: TraceFilter = {};
  private expandsAll = false;
  /** The steps that are open, or those that are closed when all are expanded. */
  private readonly toggled = new Set<number>();
  private total = 0;
  private top = 0;
  private selected = 0;
  private rows: readonly TraceRow[] = [];
  /** Row requests and keys are handled in turn, so that each key acts on the rows that the last one left. */
  private work = Promise.resolve();
  private redrawWaits = false;
  private ownScrollTop = 0;

  constructor(
    private readonly viewport: HTMLElement,
    private readonly extent: HTMLElement,
    private readonly list: HTMLElement,
    private readonly detail: DetailPane,
  ) {
    viewport.addEventListener("scroll", () => viewport.scrollTop !== this.ownScrollTop && this.followScrollbar());
    viewport.addEventListener("keydown", (event) => this.onKey(event));
    new ResizeObserver(() => this.total > 0 && viewport.clientHeight > 0 && this.followScrollbar()).observe(viewport);
  }

  /** @param path a step to select, after those that it is nested in */
  reset(filter: TraceFilter, expandsAll: boolean, path: readonly number[] = []): void {
    this.filter = filter;
    this.expandsAll = expandsAll;
    this.toggled.clear();
    this.top = 0;
    this.redrawWaits = false;
    this.detail.clear();
    if (!expandsAll) for (const step of path.slice(0, -1)) this.toggled.add(step);
    this.work = this.draw(path.at(-1)).then((position) => this.select(Math.max(0, position ?? 0)));
  }

  /** For a new trace with the same steps. */
  redraw(): void {
    this.enqueue(() => this.select(this.selected));
  }

  private get height(): number {
    return Math.max(1, Math.floor(this.viewport.clientHeight / ROW_PIXELS));
  }

  private get pixelsPerRow(): number {
    const { scrollHeight, clientHeight } = this.viewport;
    return (scrollHeight - clientHeight) / Math.max(1, this.total - this.height) || ROW_PIXELS;
  }

  private get current(): TraceRow | undefined {
    return this.rows[this.selected - this.top];
  }

  private enqueue(task: () => Promise<void> | void): void {
    this.work = this.work.then(task);
  }

  private followScrollbar(): void {
    if (this.redrawWaits) return;
    this.redrawWaits = true;
    this.enqueue(async () => {
      this.redrawWaits = false;
      this.ownScrollTop = this.viewport.scrollTop;
      this.top = Math.round(this.viewport.scrollTop / this.pixelsPerRow);
      await this.draw();
    });
  }

  private onKey(event: KeyboardEvent): void {
    const moveBy = (rows: number) => () => this.select(Math.max(0, Math.min(this.selected + rows, this.total - 1)));
    const actions: Record<string, (() => Promise<void> | void) | undefined> = {
      ArrowDown: moveBy(1),
      ArrowUp: moveBy(-1),
      PageDown: moveBy(this.height),
      PageUp: moveBy(-this.height),
      Home: moveBy(-Infinity),
      End: moveBy(Infinity),
      ArrowRight: () => (this.current?.expanded === false ? this.toggle() : moveBy(1)()),
      ArrowLeft: () => (this.current?.expanded ? this.toggle() : this.select(this.current?.parent ?? this.selected)),
      " ": () => this.toggle(),
      Enter: () => this.detail.openRule(),
    };
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.enqueue(action);
  }

  private async toggle(): Promise<void> {
    const row = this.current;
    if (row?.expanded === undefined) return;
    if (!this.toggled.delete(row.step)) this.toggled.add(row.step);
    await this.draw();
  }

  private async select(position: number): Promise<void> {
    this.selected = position;
    this.top = Math.max(Math.min(this.top, position), position - this.height + 1);
    await this.draw();
    this.viewport.scrollTop = this.top * this.pixelsPerRow;
    this.ownScrollTop = this.viewport.scrollTop;
    if (this.current) await this.detail.show(this.current.step);
  }

  /** Gives the position of the step `locate`. */
  private async draw(locate?: number): Promise<number | undefined> {
    const { filter, expandsAll, top } = this;
    const page = await ask("rows", {
      ...filter,
      expandsAll,
      toggled: [...this.toggled],
      offset: top,
      count: this.height + 1,
      locate,
    });
    if (!page) return undefined;
    this.total = page.total;
    this.rows = page.rows;
    this.extent.style.height = `${Math.min(page.total * ROW_PIXELS, MOST_PIXELS)}px`;
    this.list.style.maxHeight = `${this.viewport.clientHeight}px`;
    this.list.replaceChildren(...page.rows.map((row, index) => this.rowElement(row, top + index)));
    if (page.total === 0) this.list.append(element("div", "row quiet", "No step passes these filters."));
    this.viewport.setAttribute("aria-activedescendant", `row-${this.selected}`);
    return page.located;
  }

  private rowElement(row: TraceRow, position: number): HTMLElement {
    const twisty = element("span", "twisty");
    const made = element(
      "div",
      `row ${row.kind} ${row.failure ? "failed" : ""}`,
      twisty,
      element("span", "name", row.title),
      row.failure && element("span", "failure", row.failure),
      ...row.badges.map(badge),
      element("span", "terms", row.after === undefined ? row.before : `${row.before} → ${row.after}`),
    );
    made.id = `row-${position}`;
    made.role = "treeitem";
    made.ariaLevel = String(row.depth + 1);
    made.ariaSelected = String(position === this.selected);
    if (row.expanded !== undefined) made.ariaExpanded = String(row.expanded);
    made.style.setProperty("--depth", String(Math.min(row.depth, DEEPEST_INDENT)));
    made.addEventListener("mousedown", ({ target, detail: clicks }) =>
      this.enqueue(async () => {
        await this.select(position);
        if (target === twisty || clicks === 2) await this.toggle();
      }),
    );
    return made;
  }
}
