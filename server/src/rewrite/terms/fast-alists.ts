import { NIL } from "../../logic/symbols";
import { Cons } from "../../logic/values";
import type { Term, TermStore } from "./store";
import { NO_VERSION, type Version, Versions } from "./versions";

export interface Binding {
  readonly key: Term;
  readonly value: Term;
  readonly rest: Term;
}

/** The shadows of `falist` terms (section 2.3 of the paper): constant keys, symbolic values. */
export class FastAlists {
  private readonly versions = new Versions();

  constructor(private readonly store: TermStore) {}

  /** The logical alist with one more binding. */
  extend(base: Term, key: Term, value: Term): Term {
    const { store } = this;
    const alist = store.shortCall(store.consHead, store.shortCall(store.consHead, key, value), base);
    if (!this.knownVersionOf(alist)) this.record(alist, key, value, this.versionOf(base));
    return alist;
  }

  /** The value that a logical alist binds to a constant key, or NO_TERM. */
  lookUp(alist: Term, key: Term): Term {
    return this.versions.find(this.versionOf(alist), key);
  }

  /** The first binding of an alist with constant keys, or undefined when the term is nil or no such alist. */
  firstBinding(alist: Term): Binding | undefined {
    const pair = this.halves(alist);
    const binding = pair && this.halves(pair[0]);
    if (!binding || !this.store.isConstant(binding[0])) return undefined;
    return { key: binding[0], value: binding[1], rest: pair[1] };
  }

  isAlist(term: Term): boolean {
    for (let binding; !this.knownVersionOf(term) && (binding = this.firstBinding(term));) term = binding.rest;
    return (
      this.knownVersionOf(term) !== NO_VERSION || (this.store.isConstant(term) && this.store.valueOf(term) === NIL)
    );
  }

  private halves(term: Term): [Term, Term] | undefined {
    const { store } = this;
    if (store.hasHead(term, store.consHead)) return [store.arg(term, 0), store.arg(term, 1)];
    const value = store.isConstant(term) ? store.valueOf(term) : NIL;
    return value instanceof Cons ? [store.constant(value.car), store.constant(value.cdr)] : undefined;
  }

  /** The `falist` of a logical alist. */
  wrapped(alist: Term): Term {
    return this.store.shortCall(this.store.falistHead, alist, alist);
  }

  private knownVersionOf(alist: Term): Version {
    return this.store.noteOn(this.wrapped(alist));
  }

  private versionOf(alist: Term): Version {
    return this.knownVersionOf(alist) || this.recordAll(alist);
  }

  private recordAll(alist: Term): Version {
    let version = NO_VERSION;
    const unseen: [Term, Binding][] = [];
    for (let rest = alist, binding; !version && (binding = this.firstBinding(rest));) {
      unseen.push([rest, binding]);
      version = this.knownVersionOf((rest = binding.rest));
    }
    for (const [term, { key, value }] of unseen.reverse()) {
      version = this.record(term, key, value, version);
    }
    return version;
  }

  private record(alist: Term, key: Term, value: Term, base: Version): Version {
    const version = this.versions.extend(base, key, value);
    this.store.setNote(this.wrapped(alist), version);
    return version;
  }
}
