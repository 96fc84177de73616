import type { StepDetail, StepSection } from "../../../../server/src/analysis/trace/view";
import { button, element } from "./dom";
import { ask, tell } from "./extension-link";
import { termElement } from "./terms";

/** Shows one step: what happened, the terms before and after, the bindings and the context. */
export class DetailPane {
  private step: number | undefined;
  private unfolded: string[] = [];
  private search = "";
  private rule: string | undefined;

  constructor(private readonly pane: HTMLElement) {}

  clear(): void {
    this.step = this.rule = undefined;
    this.pane.replaceChildren();
  }

  async show(step: number, unfolded: string[] = []): Promise<void> {
    this.step = step;
    this.unfolded = unfolded;
    const detail = await ask("step", { step, unfolded, search: this.search });
    if (!detail) return;
    this.rule = detail.rule;
    const sections = detail.sections.map((section) => this.section(section));
    this.pane.replaceChildren(this.heading(detail), element("p", "", detail.explanation), ...sections);
    if (unfolded.length === 0) this.pane.scrollTop = 0;
  }

  find(search: string): void {
    this.search = search;
    if (this.step !== undefined) void this.show(this.step, this.unfolded);
  }

  openRule(): void {
    if (this.rule !== undefined) tell("openRule", { rule: this.rule });
  }

  private heading({ title, rule }: StepDetail): HTMLElement {
    return element("h2", "", rule ? button("link", title, "Go to the rule (Enter)", () => this.openRule()) : title);
  }

  private section({ title, terms, omitted }: StepSection): HTMLElement {
    const unfold = (key: string): void => {
      this.pane.focus();
      void this.show(this.step!, [...this.unfolded, key]);
    };
    const entries = terms.map(({ name, term }) =>
      element(
        "div",
        "entry",
        name && element("span", "variable", name),
        termElement(term, { search: this.search, unfold }),
      ),
    );
    const more = omitted ? element("div", "quiet", `and ${omitted} more`) : undefined;
    return element("section", title.toLowerCase().replace(/ /g, "-"), element("h3", "", title), ...entries, more);
  }
}
