import type { Term } from "./store";

/** Holds the arguments of calls that are not interned yet, and the bindings of rules, so that neither allocates. */
export class TermStack {
  /** Replaced when it grows, so read it again after any call that may push. */
  cells = new Int32Array(1024);
  top = 0;

  /** Makes room for `count` terms and gives the place of the first. */
  reserve(count: number): number {
    const base = this.top;
    this.top = base + count;
    if (this.top > this.cells.length) this.grow();
    return base;
  }

  push(term: Term): void {
    this.set(this.reserve(1), term);
  }

  set(place: number, term: Term): void {
    this.cells[place] = term;
  }

  /** Moves what lies between `from` and the top down to `to`, dropping what was between them. */
  moveDown(from: number, to: number): void {
    const { cells, top } = this;
    while (from < top) cells[to++] = cells[from++];
    this.top = to;
  }

  private grow(): void {
    const cells = new Int32Array(4 * this.top);
    cells.set(this.cells);
    this.cells = cells;
  }
}
