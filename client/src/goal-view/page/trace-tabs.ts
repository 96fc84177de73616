import { stepCount } from "../../../../server/src/analysis/trace/text";
import type { Divergence, TraceFilter, TraceOverview } from "../../../../server/src/analysis/trace/view";
import { DetailPane } from "./detail-pane";
import { button, byId, element } from "./dom";
import { profileTable } from "./profile-table";
import { StepTree } from "./step-tree";

/** The steps and the profile of the server's trace, and where that left the one before. */
export class TraceTabs {
  readonly detail = new DetailPane(byId("detail"));
  private readonly tree = new StepTree(byId("tree"), byId("extent"), byId("rows"), this.detail);
  private readonly rule = byId<HTMLSelectElement>("rule");
  private readonly boxes = ["failures", "mismatches", "expand"].map(byId<HTMLInputElement>);
  private readonly dismissed = new Set<string>();
  private overview: TraceOverview | undefined;
  /** Rows are asked for only when they can be seen and measured. */
  private pendingReset: (() => void) | undefined;

  constructor(private readonly showSteps: () => void) {
    byId("filters").addEventListener("change", () => this.reset());
  }

  get hasTrace(): boolean {
    return this.overview !== undefined;
  }

  show(overview: TraceOverview, isElsewhere: boolean): void {
    const isNews = JSON.stringify(overview.divergence) !== JSON.stringify(this.overview?.divergence);
    this.overview = overview;
    byId("ending").textContent =
      `${overview.theorem ? "" : `${overview.title}: `}${overview.ending} ${stepCount(overview)}`;
    byId("ending").className = overview.succeeded ? "succeeded" : "";
    const names = overview.profile.map((entry) => entry.rule).sort();
    const chosen = !isElsewhere && names.includes(this.rule.value) ? this.rule.value : "";
    this.rule.replaceChildren(new Option("All rules", ""), ...names.map((name) => new Option(name, name)));
    this.rule.value = chosen;
    if (isElsewhere) this.boxes[0].checked = false;
    byId("profile").replaceChildren(...profileTable(overview, (name) => this.goTo(name)));
    this.showDivergence(overview.divergence);
    this.pendingReset = isElsewhere || isNews ? () => this.reset(overview.divergence?.path) : () => this.tree.redraw();
  }

  clear(reason: string): void {
    this.overview = this.pendingReset = undefined;
    this.detail.clear();
    byId("no-trace").textContent = reason;
    this.showDivergence(undefined);
  }

  /** Called whenever the steps are in sight. */
  drawSteps(): void {
    this.pendingReset?.();
    this.pendingReset = undefined;
  }

  private showDivergence(divergence: Divergence | undefined): void {
    const key = JSON.stringify(divergence);
    byId("divergence").hidden = !divergence || this.dismissed.has(key);
    if (!divergence) return;
    const line = (role: string, step = "nothing more"): HTMLElement =>
      element("div", "entry", element("span", "role", role), element("span", "step", step));
    const dismiss = (): void => {
      this.dismissed.add(key);
      byId("divergence").hidden = true;
    };
    byId("divergence").replaceChildren(
      button("toggle dismiss", "Dismiss", "Hide this until the steps change again", dismiss),
      button("link", "Since the edit, rewriting first goes another way here", "Show this step", () =>
        this.goTo("", divergence.path),
      ),
      line("was", divergence.was),
      line("now", divergence.now),
    );
  }

  private goTo(rule: string, path?: readonly number[]): void {
    [this.rule.value, this.boxes[0].checked] = [rule, false];
    this.pendingReset = () => this.reset(path);
    this.showSteps();
    byId("tree").focus();
  }

  private reset(path?: readonly number[]): void {
    const [failuresOnly, mismatches, expandsAll] = this.boxes.map(({ checked }) => checked);
    const filter: TraceFilter = { rule: this.rule.value || undefined, failuresOnly, mismatches };
    this.tree.reset(filter, expandsAll, path);
  }
}
