import { equal } from "../../logic/equality";
import { Cons, type Value } from "../../logic/values";
import { spanOf } from "../../syntax/nodes";
import type { Span, SyntaxNode } from "../../syntax/tree";
import { lazy } from "../lazy";

interface Index {
  /** Each list that was written. */
  readonly lists: Map<Cons, SyntaxNode>;
  /** For each cell of such a list, its first element. */
  readonly elements: Map<Cons, SyntaxNode>;
}

/** Where the conses of one top-level form were written. The index is built only if an inner span is asked for. */
export class Locations {
  private readonly index: () => Index;

  constructor(
    private readonly node: SyntaxNode,
    private readonly value: Value,
  ) {
    this.index = lazy(() => indexOf(node, value));
  }

  /** Undefined for an atom, and for a list that a macro made. */
  of(form: Value): Span | undefined {
    if (form === this.value) return spanOf(this.node);
    const node = form instanceof Cons ? this.index().lists.get(form) : undefined;
    return node && spanOf(node);
  }

  /** Of the element at `index` in a written list. */
  ofElement(list: Value, index: number): Span | undefined {
    const node = list === this.value ? this.node : list instanceof Cons ? this.index().lists.get(list) : undefined;
    const element = node?.kind === "list" ? node.items[index] : undefined;
    return element && spanOf(element);
  }

  /** Each place where `part` is written inside a list, outer ones first, not counting the lists to `skip`. */
  *occurrences(part: Value, within: Value, skip?: (list: Cons) => boolean): Generator<Span> {
    const { lists, elements } = this.index();
    const pending = new Set([within]);
    for (const list of pending) {
      for (let cell = list; cell instanceof Cons; cell = cell.cdr) {
        const node = elements.get(cell);
        if (node && equal(cell.car, part)) yield spanOf(node);
        else if (cell.car instanceof Cons && lists.has(cell.car) && !skip?.(cell.car)) pending.add(cell.car);
      }
    }
  }

  /**
   * Of `part` itself if it is a written list, of its first element if it is the rest of one, and else of its outermost
   * occurrence inside `within`.
   */
  find(part: Value, within: Value): Span | undefined {
    if (within instanceof Cons && within.cdr instanceof Cons && within.cdr.car === part) {
      const second = this.ofElement(within, 1);
      if (second) return second;
    }
    const element = part instanceof Cons && !this.of(part) ? this.index().elements.get(part) : undefined;
    if (element) return spanOf(element);
    return this.of(part) ?? this.occurrences(part, within).next().value;
  }
}

function indexOf(root: SyntaxNode, rootValue: Value): Index {
  const index: Index = { lists: new Map(), elements: new Map() };
  const pending: [SyntaxNode, Value][] = [[root, rootValue]];
  for (const [node, value] of pending) {
    if (!(value instanceof Cons) || node.kind === "constant") continue;
    if (index.lists.has(value) && index.lists.get(value)!.kind !== "in-package") continue;
    index.lists.set(value, node);
    if (node.kind === "in-package") pending.push([node.operand, value]);
    const items = node.kind === "quote" ? [node.operand] : node.kind === "list" ? node.items : [];
    let cell = node.kind === "quote" ? value.cdr : value;
    for (const item of items) {
      index.elements.set(cell as Cons, item);
      pending.push([item, (cell as Cons).car]);
      cell = (cell as Cons).cdr;
    }
  }
  return index;
}
