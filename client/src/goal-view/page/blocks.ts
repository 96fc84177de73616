import type { Block, NameNode } from "../../../../server/src/ide/goal/view";
import { button, element } from "./dom";
import { tell } from "./extension-link";
import { type TermContext, termElement } from "./terms";

export function blockElement(block: Block, context: TermContext): HTMLElement {
  switch (block.kind) {
    case "text":
      return element("p", block.tone ?? "", ...prose(block.text));
    case "code":
      return element("pre", "", block.text);
    case "term":
      return element(
        "div",
        `entry ${block.label === "left" ? "before" : block.label === "right" ? "after" : ""}`,
        block.label !== undefined && element("span", "role", block.label),
        termElement(block.term, context),
      );
    case "names":
      return nameList(block.nodes);
    case "fix":
      return element(
        "p",
        "",
        button("fix", block.fix.title, "Write it into the book", () => tell("applyFix", { fix: block.fix })),
      );
  }
}

function nameList(nodes: readonly NameNode[]): HTMLElement {
  const items = nodes.map(({ name, offset, isBuiltIn, mark, note, children = [] }) =>
    element(
      "li",
      "",
      mark && element("span", `mark ${mark}`),
      isBuiltIn
        ? element("code", "", name)
        : button("link code", name, "Go to its source", () => tell("openName", { name, offset })),
      ...prose(note ? ` ${note}` : ""),
      children.length > 0 && nameList(children),
    ),
  );
  return element("ul", "", ...items);
}

/** A sentence, with its terms and what it has in backquotes set as code. */
function prose(text: string): (HTMLElement | string)[] {
  return text
    .split(/(?<=^|\s)`([^`]+)`(?=[\s.,:;]|$)/)
    .flatMap((part, index) => (index % 2 === 0 ? withTerms(part) : element("code", "", part)));
}

/** What starts with a digit, as a time does, is no term. */
function withTerms(text: string): (HTMLElement | string)[] {
  const parts: (HTMLElement | string)[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: parenthesis, index } of text.matchAll(/[()]/g)) {
    if (parenthesis === "(" && (depth > 0 || !/^(\d|under )/.test(text.slice(index + 1, index + 7))) && depth++ === 0) {
      parts.push(text.slice(start, index));
      start = index;
    } else if (parenthesis === ")" && depth > 0 && --depth === 0) {
      parts.push(element("code", "", text.slice(start, index + 1)));
      start = index + 1;
    }
  }
  return [...parts, text.slice(start)];
}
