import { NIL } from "../../logic/symbols";
import { Cons } from "../../logic/values";
import { TermMap } from "./id-table";
import { NO_TERM, type Term, type TermStore } from "./store";

/**
 * A run of bindings that extend one another. An alist is a prefix of a segment on top of the alist that the segment
 * forked from, so extending one alist twice disturbs neither extension.
 */
class Segment {
  readonly keys: Term[] = [];
  readonly values: Term[] = [];
  /** For each binding, the place of the one that it shadows, or -1. */
  private readonly shadowed: number[] = [];
  private readonly latest = new Map<Term, number>();

  constructor(readonly base: Version | undefined) {}

  add(key: Term, value: Term): void {
    this.shadowed.push(this.latest.get(key) ?? -1);
    this.latest.set(key, this.keys.length);
    this.keys.push(key);
    this.values.push(value);
  }

  find(key: Term, length: number): Term {
    let place = this.latest.get(key) ?? -1;
    while (place >= length) place = this.shadowed[place];
    return place < 0 ? NO_TERM : this.values[place];
  }
}

interface Version {
  readonly segment: Segment;
  readonly length: number;
}

export interface Binding {
  readonly key: Term;
  readonly value: Term;
  readonly rest: Term;
}

/** The shadows of `falist` terms (section 2.3 of the paper): constant keys, symbolic values. */
export class FastAlists {
  /** By the logical alist. */
  private readonly versions = new TermMap<Version>();

  constructor(private readonly store: TermStore) {}

  /** The logical alist with one more binding. */
  extend(base: Term, key: Term, value: Term): Term {
    const { store } = this;
    const alist = store.call(store.consHead, store.call(store.consHead, key, value), base);
    if (!this.versions.get(alist)) this.record(alist, key, value, this.versionOf(base));
    return alist;
  }

  /** The value that a logical alist binds to a constant key, or NO_TERM. */
  lookUp(alist: Term, key: Term): Term {
    for (let version = this.versionOf(alist); version; version = version.segment.base) {
      const value = version.segment.find(key, version.length);
      if (value !== NO_TERM) return value;
    }
    return NO_TERM;
  }

  /** The first binding of an alist with constant keys, or undefined when the term is nil or no such alist. */
  firstBinding(alist: Term): Binding | undefined {
    const pair = this.halves(alist);
    const binding = pair && this.halves(pair[0]);
    if (!binding || !this.store.isConstant(binding[0])) return undefined;
    return { key: binding[0], value: binding[1], rest: pair[1] };
  }

  isAlist(term: Term): boolean {
    for (let binding; !this.versions.get(term) && (binding = this.firstBinding(term));) term = binding.rest;
    return this.versions.get(term) !== undefined || (this.store.isConstant(term) && this.store.valueOf(term) === NIL);
  }

  private halves(term: Term): [Term, Term] | undefined {
    const { store } = this;
    if (store.hasHead(term, store.consHead)) return [store.arg(term, 0), store.arg(term, 1)];
    const value = store.isConstant(term) ? store.valueOf(term) : NIL;
    return value instanceof Cons ? [store.constant(value.car), store.constant(value.cdr)] : undefined;
  }

  private versionOf(alist: Term): Version | undefined {
    let version = this.versions.get(alist);
    if (version) return version;
    const unseen: [Term, Binding][] = [];
    for (let rest = alist, binding; !version && (binding = this.firstBinding(rest));) {
      unseen.push([rest, binding]);
      version = this.versions.get((rest = binding.rest));
    }
    for (const [term, { key, value }] of unseen.reverse()) {
      version = this.record(term, key, value, version);
    }
    return version;
  }

  private record(alist: Term, key: Term, value: Term, base: Version | undefined): Version {
    const segment = base && base.length === base.segment.keys.length ? base.segment : fork(base);
    segment.add(key, value);
    const version = { segment, length: segment.keys.length };
    this.versions.put(alist, version);
    return version;
  }
}

/** A new segment on top of `base`. It copies short segments below it, which keeps the chain of forks logarithmic. */
function fork(base: Version | undefined): Segment {
  const copied: Version[] = [];
  for (let size = 1; base && base.length <= 2 * size; base = base.segment.base) {
    copied.push(base);
    size += base.length;
  }
  const segment = new Segment(base);
  for (const { segment: source, length } of copied.reverse()) {
    for (let place = 0; place < length; place++) segment.add(source.keys[place], source.values[place]);
  }
  return segment;
}
