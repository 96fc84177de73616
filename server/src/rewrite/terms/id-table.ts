import type { Term } from "./layout";

/**
 * An open-addressed table of positive ids by hash. The caller decides which candidate is the right one:
 * `for (let slot = table.first(hash); table.idAt(slot) !== 0; slot = table.next(slot, hash))`.
 */
export class IdTable<Id extends number = Term> {
  private slots = new Int32Array(512);
  private count = 0;

  /** The first slot that holds an id with this hash, or else an empty one. */
  first(hash: number): number {
    return this.seek(hash << 1, hash);
  }

  next(slot: number, hash: number): number {
    return this.seek(slot + 2, hash);
  }

  idAt(slot: number): Id {
    return this.slots[slot + 1] as Id;
  }

  /** Fills the empty slot at which a search ended. */
  put(slot: number, hash: number, id: Id): void {
    this.slots[slot] = hash;
    this.slots[slot + 1] = id;
    if (++this.count * 3 > this.slots.length) this.grow();
  }

  replace(slot: number, id: Id): void {
    this.slots[slot + 1] = id;
  }

  private seek(from: number, hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = from & mask;
    while (slots[slot + 1] !== 0 && slots[slot] !== hash) slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(old.length * (old.length < 1 << 20 ? 4 : 2)));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (old[from] << 1) & mask;
      while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}
