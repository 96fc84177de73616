import type { Exchange } from "../messages";
import { blockElement } from "./blocks";
import { byId, element } from "./dom";
import { tell } from "./extension-link";

const EXCHANGES_SHOWN = 100;
/** Strings, escaped characters and comments, whose parentheses do not count. */
const INERT = /"(?:[^"\\]|\\[^])*"|\|[^|]*\||\\[^]|;.*/g;

/** The console: an input with a history, and the answers above it. */
export class ConsolePane {
  private readonly log = byId("log");
  private readonly input = byId<HTMLTextAreaElement>("input");
  private readonly evaluator = byId<HTMLSelectElement>("evaluator");
  private history: readonly string[] = [];
  /** How many inputs back the arrow keys have gone, and what was being typed before that. */
  private back = 0;
  private draft = "";

  constructor() {
    this.input.addEventListener("keydown", (event) => this.onKey(event));
    this.input.addEventListener("input", () => this.setInput(this.input.value));
    this.evaluator.addEventListener("change", () => {
      tell("chooseEvaluator", { isOurs: this.evaluator.value === "ours" });
      this.setAcl2(true);
    });
    byId("stop").addEventListener("click", () => tell("stopEvaluating", {}));
    byId("clear").addEventListener("click", () => {
      this.log.replaceChildren();
      this.showButtons();
      this.focus();
    });
    this.setAcl2(false);
  }

  focus(): void {
    this.input.focus();
  }

  setAcl2(isThere: boolean): void {
    this.evaluator.hidden = !isThere;
    this.input.placeholder =
      isThere && this.evaluator.value === "acl2"
        ? "Any ACL2 form, at the cursor"
        : "A term, :pe, :trans, :trans1 or :pl, at the cursor";
  }

  setHistory(inputs: readonly string[]): void {
    this.history = inputs;
  }

  show({ id, input, by, blocks }: Exchange): void {
    const answer = blocks?.map((block) => blockElement(block, { search: "", unfold() {} })) ?? [
      element("p", "quiet", "…"),
    ];
    const asked = element("div", "asked", element("pre", "", input), by === "acl2" && element("span", "quiet", "ACL2"));
    const made = element("div", blocks ? "exchange" : "exchange pending", asked, ...answer);
    made.id = `exchange-${id}`;
    const pending = document.getElementById(made.id);
    if (pending) pending.replaceWith(made);
    else this.log.append(made);
    if (this.log.childElementCount > EXCHANGES_SHOWN) this.log.firstElementChild!.remove();
    this.showButtons();
    this.log.scrollTop = made.offsetTop;
  }

  private showButtons(): void {
    this.log.hidden = byId("clear").hidden = this.log.childElementCount === 0;
    byId("stop").hidden = !this.log.querySelector(".pending");
  }

  private onKey(event: KeyboardEvent): void {
    const { value, selectionStart } = this.input;
    if (event.shiftKey || event.ctrlKey || event.altKey || event.metaKey || event.isComposing) return;
    if (event.key === "Enter" && isComplete(value)) this.submit(value.trim());
    else if (event.key === "ArrowUp" && !value.slice(0, selectionStart).includes("\n")) this.recall(1);
    else if (event.key === "ArrowDown" && !value.slice(selectionStart).includes("\n")) this.recall(-1);
    else return;
    event.preventDefault();
  }

  private submit(text: string): void {
    if (text) tell("evaluate", { text });
    this.back = 0;
    this.setInput("");
  }

  private recall(steps: number): void {
    if (this.back === 0) this.draft = this.input.value;
    this.back = Math.max(0, Math.min(this.back + steps, this.history.length));
    this.setInput(this.back === 0 ? this.draft : this.history.at(-this.back)!);
  }

  private setInput(text: string): void {
    if (this.input.value !== text) this.input.value = text;
    this.input.rows = Math.min(text.split("\n").length, 8);
  }
}

function isComplete(text: string): boolean {
  const bare = text.replace(INERT, "");
  return bare.split("(").length <= bare.split(")").length;
}
