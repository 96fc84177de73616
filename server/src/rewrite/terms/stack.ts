import { type Term, termArray } from "./layout";

/** Holds the arguments of calls that are not interned yet, and the bindings of rules, so that neither allocates. */
export class TermStack<Cell extends number = Term> {
  /** Replaced when it grows, so read it again after any call that may push. */
  cells = termArray<Cell>(1024);
  top = 0;

  /** Makes room for `count` terms and gives the place of the first. */
  reserve(count: number): number {
    const base = this.top;
    this.top = base + count;
    if (this.top > this.cells.length) this.grow();
    return base;
  }

  push(term: Cell): void {
    this.set(this.reserve(1), term);
  }

  set(place: number, term: Cell): void {
    this.cells[place] = term;
  }

  /** Moves what lies between `from` and the top down to `to`, dropping what was between them. */
  moveDown(from: number, to: number): void {
    const { cells, top } = this;
    while (from < top) cells[to++] = cells[from++];
    this.top = to;
  }

  private grow(): void {
    const cells = termArray<Cell>(4 * this.top);
    cells.set(this.cells);
    this.cells = cells;
  }
}
