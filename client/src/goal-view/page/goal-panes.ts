import type { Goal, Pane, Section } from "../../../../server/src/ide/goal/view";
import { blockElement } from "./blocks";
import { element } from "./dom";
import { tell } from "./extension-link";

/** Draws the event at the cursor, and under it the subterm or rule there. */
export class GoalPanes {
  private search = "";
  private unfolded: string[] = [];
  /** The titles of the sections that the reader has closed, wherever they occur. */
  private readonly closed = new Set<string>();
  /** A pane that has not changed is left alone, with the reader's folds, focus and selection. */
  private readonly drawn = new Map<HTMLElement, string>();

  constructor(
    private readonly main: HTMLElement,
    private readonly focus: HTMLElement,
  ) {}

  show({ sections, focus }: Goal, isElsewhere: boolean): void {
    if (isElsewhere) [this.unfolded, this.main.scrollTop] = [[], 0];
    this.focus.hidden = !focus;
    this.draw(this.main, { title: "", sections });
    if (focus) this.draw(this.focus, focus);
  }

  find(search: string): void {
    this.search = search;
    tell("look", { search, unfolded: this.unfolded });
  }

  private draw(container: HTMLElement, pane: Pane): void {
    const state = JSON.stringify([pane, this.search]);
    if (this.drawn.get(container) === state) return;
    this.drawn.set(container, state);
    if (container.contains(document.activeElement) && document.hasFocus()) container.focus();
    const heading = pane.title ? [element("h2", "", pane.title)] : [];
    container.replaceChildren(...heading, ...pane.sections.map((section) => this.section(section)));
  }

  private section({ title, blocks }: Section): HTMLElement {
    const unfold = (key: string): void => {
      this.unfolded.push(key);
      this.find(this.search);
    };
    const contents = blocks.map((block) => blockElement(block, { search: this.search, unfold }));
    const made = element("details", "", element("summary", "", title), ...contents);
    made.open = !this.closed.has(title);
    made.addEventListener("toggle", () => (made.open ? this.closed.delete(title) : this.closed.add(title)));
    return made;
  }
}
