import { equal, hashOf, sketchOf } from "../../logic/equality";
import { Cons, type Value } from "../../logic/values";
import { AtomFilter } from "./atom-filter";
import { IdTable } from "./id-table";
import { NO_TERM, type Term } from "./layout";
import { TermStack } from "./stack";

const NUMBERS_IN_A_BLOCK = 32;

interface Leaves {
  valueOf(leaf: Term): Value;
  add(value: Value): Term;
}

export function isSmallNatural(value: Value): value is number {
  return typeof value === "number" && (value & 0x3fffffff) === value;
}

/** Finds the one term of each constant. */
export class Constants {
  /** Numbers tend to come in runs, so neighbours share a block and need no entry each in a table. */
  private readonly blocks = new TermStack();
  private readonly blockPlaces = new IdTable<number>();
  /** The first cons with each sketch. Most lists differ early, so most are never hashed to their ends. */
  private readonly bySketch = new IdTable();
  private readonly byHash = new IdTable();
  readonly atoms = new AtomFilter();

  constructor(private readonly leaves: Leaves) {
    // No block may have the place 0.
    this.blocks.reserve(NUMBERS_IN_A_BLOCK);
  }

  termOf(value: Value): Term {
    if (isSmallNatural(value)) return this.number(value);
    return value instanceof Cons ? this.pair(value) : this.hashed(value);
  }

  private add(value: Value): Term {
    if (!(value instanceof Cons)) this.atoms.add(value);
    return this.leaves.add(value);
  }

  private number(value: number): Term {
    const { blocks, blockPlaces } = this;
    const key = scrambled((value / NUMBERS_IN_A_BLOCK) | 0);
    const slot = blockPlaces.first(key);
    let block = blockPlaces.idAt(slot);
    if (block === 0) blockPlaces.put(slot, key, (block = blocks.reserve(NUMBERS_IN_A_BLOCK)));
    return (blocks.cells[block + (value % NUMBERS_IN_A_BLOCK)] ||= this.add(value));
  }

  private pair(value: Cons): Term {
    const { bySketch, leaves } = this;
    const sketch = sketchOf(value, 0);
    let slot = bySketch.first(sketch);
    for (let term; (term = bySketch.idAt(slot)) !== NO_TERM; slot = bySketch.next(slot, sketch)) {
      const first = leaves.valueOf(term) as Cons;
      if (first === value) return term;
      // Among many lists some sketches agree by chance, but not with a second seed too.
      if (sketchOf(first, 1) !== sketchOf(value, 1)) continue;
      return hashOf(first) === hashOf(value) && equal(first, value) ? term : this.hashed(value);
    }
    const term = this.add(value);
    bySketch.put(slot, sketch, term);
    return term;
  }

  private hashed(value: Value): Term {
    const { byHash, leaves } = this;
    const hash = hashOf(value);
    let slot = byHash.first(hash);
    for (; byHash.idAt(slot) !== NO_TERM; slot = byHash.next(slot, hash)) {
      if (equal(leaves.valueOf(byHash.idAt(slot)), value)) return byHash.idAt(slot);
    }
    const term = this.add(value);
    byHash.put(slot, hash, term);
    return term;
  }
}

/** One to one on 30 bits, so the result can serve as a key too. */
function scrambled(key: number): number {
  const product = Math.imul(key, 0x1e3779b1) & 0x3fffffff;
  return product ^ (product >> 15);
}
