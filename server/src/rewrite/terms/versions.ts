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
/** The binding before it in its segment. */
const PREVIOUS = 4;
const CELLS = 5;

/**
 * A run of bindings that extend one another. A version is a prefix of a segment on top of the version that the
 * segment forked from, so extending one version twice disturbs neither extension.
 */
interface Segment {
  readonly index: number;
  readonly base: Version;
  last: Version;
}

/** Persistent maps in which extending and looking up take constant time, or logarithmic time after many forks. */
export class Versions {
  private readonly bindings = new TermStack<number>();
  private readonly segments: Segment[] = [];
  /** By segment and key. */
  private readonly latest = new IdTable<Version>();

  constructor() {
    this.bindings.reserve(CELLS);
  }

  extend(base: Version, key: Term, value: Term): Version {
    const isLast = base !== NO_VERSION && this.segmentOf(base).last === base;
    return this.add(isLast ? this.segmentOf(base) : this.fork(base), key, value);
  }

  find(version: Version, key: Term): Term {
    const { cells } = this.bindings;
    for (; version !== NO_VERSION; version = this.segmentOf(version).base) {
      let binding = this.latest.idAt(this.slotOf(cells[version + SEGMENT], key));
      while (binding > version) binding = cells[binding + SHADOWED];
      if (binding !== NO_VERSION) return cells[binding + VALUE] as Term;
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
    bindings.set(binding + PREVIOUS, segment.last);
    return (segment.last = binding);
  }

  /** A new segment on top of `base`. It copies short segments below it, which keeps the chain of forks logarithmic. */
  private fork(base: Version): Segment {
    let copied: Version[] = [];
    for (let run; base !== NO_VERSION && (run = this.runUpTo(base, 2 * (copied.length + 1)));) {
      copied = copied.concat(run);
      base = this.segmentOf(base).base;
    }
    const segment = { index: this.segments.length, base, last: NO_VERSION };
    this.segments.push(segment);
    for (const old of copied.reverse())
      this.add(segment, this.bindings.cells[old + KEY] as Term, this.bindings.cells[old + VALUE] as Term);
    return segment;
  }

  /** A version's bindings in its own segment, latest first; undefined when they are more than `most`. */
  private runUpTo(version: Version, most: number): Version[] | undefined {
    const run: Version[] = [];
    for (; version !== NO_VERSION; version = this.bindings.cells[version + PREVIOUS]) {
      if (run.push(version) > most) return undefined;
    }
    return run;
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
