import type { Problem, Step } from "../book";
import type { BookWorld, Change } from "../model/book-world";

/** A problem of which a book is told only the first with each `cause`. */
export interface CausedProblem extends Problem {
  readonly cause?: string;
}

/** What one top-level form does. Its actions can be done again to another world, with no translation or evaluation. */
export type Action = (run: Run) => void;

export class Run {
  readonly steps: Step[] = [];
  readonly problems: CausedProblem[] = [];
  /** For each open `encapsulate`, outermost first, the world that will be left when it ends. */
  readonly scopes: BookWorld[] = [];

  constructor(public world: BookWorld) {}

  /** `keptFrom` is the outermost scope whose end the change outlives. */
  apply(change: Change, keptFrom: number): void {
    this.world = change(this.world);
    this.keep(change, keptFrom);
  }

  keep(change: Change, keptFrom: number): void {
    for (let index = keptFrom; index < this.scopes.length; index++) this.scopes[index] = change(this.scopes[index]);
  }

  open(): void {
    this.scopes.push(this.world);
  }

  close(): void {
    this.world = this.scopes.pop()!;
  }
}
