import { IdTable } from "./id-table";
import { NO_TERM, type Term } from "./layout";
import { TermStack } from "./stack";

/** A state of a map from terms to terms: the place of its latest binding. Later bindings have higher places. */
export type Version = number;

export const NO_VERSION = 0;

// The cells of a binding.
const KEY = 0;
const VALUE = 1;
/** The binding of the same key before it in its segment. */
const SHADOWED = 2;
const SEGMENT = 3;
const CELLS = 4;

/**
 * A run of bindings that extend one another. A version is a prefix of a segment on top of the version that the
 * segment forked from, so extending one version twice disturbs neither extension.
 */
interface Segment {
  readonly index: number;
  readonly base: Version;
  /** In order. */
  readonly bindings: Version[];
}

/** Persistent maps in which extending and looking up take constant time, or logarithmic time after many forks. */
export class Versions {
  private readonly bindings = new TermStack();
  private readonly segments: Segment[] = [];
  /** By segment and key. */
  private readonly latest = new IdTable();

  constructor() {
    this.bindings.reserve(CELLS);
  }

  extend(base: Version, key: Term, value: Term): Version {
    const isLast = base !== NO_VERSION && this.segmentOf(base).bindings.at(-1) === base;
    return this.add(isLast ? this.segmentOf(base) : this.fork(base), key, value);
  }

  find(version: Version, key: Term): Term {
    const { cells } = this.bindings;
    for (; version !== NO_VERSION; version = this.segmentOf(version).base) {
      let binding = this.latest.idAt(this.slotOf(cells[version + SEGMENT], key));
      while (binding > version) binding = cells[binding + SHADOWED];
      if (binding !== NO_VERSION) return cells[binding + VALUE];
    }
    return NO_TERM;
  }

  private add(segment: Segment, key: Term, value: Term): Version {
    const { bindings, latest } = this;
    const slot = this.slotOf(segment.index, key);
    const shadowed = latest.idAt(slot);
    const binding = bindings.reserve(CELLS);
    bindings.set(binding + KEY, key);
    bindings.set(binding + VALUE, value);
    bindings.set(binding + SHADOWED, shadowed);
    bindings.set(binding + SEGMENT, segment.index);
    if (shadowed === NO_VERSION) latest.put(slot, placeOf(segment.index, key), binding);
    else latest.replace(slot, binding);
    segment.bindings.push(binding);
    return binding;
  }

  /** A new segment on top of `base`. It copies short segments below it, which keeps the chain of forks logarithmic. */
  private fork(base: Version): Segment {
    let copied: Version[] = [];
    for (; base !== NO_VERSION; base = this.segmentOf(base).base) {
      const { bindings } = this.segmentOf(base);
      const longest = 2 * (copied.length + 1);
      if (bindings[longest] <= base) break;
      copied = bindings.slice(0, bindings.indexOf(base) + 1).concat(copied);
    }
    const segment = { index: this.segments.length, base, bindings: [] };
    this.segments.push(segment);
    for (const old of copied) this.add(segment, this.bindings.cells[old + KEY], this.bindings.cells[old + VALUE]);
    return segment;
  }

  private segmentOf(version: Version): Segment {
    return this.segments[this.bindings.cells[version + SEGMENT]];
  }

  private slotOf(segment: number, key: Term): number {
    const { latest } = this;
    const place = placeOf(segment, key);
    let slot = latest.first(place);
    while (latest.idAt(slot) !== NO_VERSION && this.bindings.cells[latest.idAt(slot) + SEGMENT] !== segment)
      slot = latest.next(slot, place);
    return slot;
  }
}

/** Keys that were made one after another lie side by side in the table. Within a segment no two have one place. */
function placeOf(segment: number, key: Term): number {
  return (Math.imul(segment, 0x1e3779b1) + key) & 0x3fffffff;
}
