import { mix } from "../../logic/equality";

/** A seeded stream of choices, so that a book is tested in the same way on every run. */
export class Random {
  private drawn = 0;

  constructor(private readonly seed = 1) {}

  below(bound: number): number {
    return mix(mix(this.seed, this.drawn++), this.seed) % bound;
  }

  oneIn(chances: number): boolean {
    return this.below(chances) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}
