import { equal, hashOf } from "../equality";
import type { Code, Machine } from "../machine";
import { NIL } from "../symbols";
import { car, Cons, type Value } from "../values";
import { findTail } from "./lists";

// `hons-acons` only conses. `hons-get` indexes an alist once it has had to walk far into it, and later adds what was
// consed on since. An index serves every older state of its alist too, so an alist may be extended twice.

const CELLS_BEFORE_INDEXING = 16;

interface Entry {
  readonly pair: Cons;
  readonly position: number;
  readonly older: Entry | undefined;
}

interface Index {
  readonly entriesByHash: Map<number, Entry>;
  /** The alist that this one branched from. */
  readonly base: Version | undefined;
  size: number;
}

/** The first `size` entries of an index. */
interface Version {
  readonly index: Index;
  readonly size: number;
}

const versions = new WeakMap<Cons, Version>();

function honsGet(machine: Machine, key: Value, alist: Value): Value {
  let cell = alist;
  for (let walked = 0; cell instanceof Cons; walked++, cell = cell.cdr) {
    if (hasKey(key, cell.car)) return cell.car;
    const version = walked < CELLS_BEFORE_INDEXING ? versions.get(cell) : indexed(machine, alist as Cons);
    if (version) return lookUp(machine, key, version);
  }
  return NIL;
}

function hasKey(key: Value, element: Value): boolean {
  return element instanceof Cons && equal(key, element.car);
}

function indexed(machine: Machine, alist: Cons): Version {
  const fresh: Value[] = [];
  let base: Version | undefined;
  for (let cell: Value = alist; cell instanceof Cons && !(base = versions.get(cell)); cell = cell.cdr) {
    fresh.push(cell.car);
  }
  machine.spend(fresh.length);
  const isLatest = base !== undefined && base.size === base.index.size;
  const index: Index = isLatest ? base!.index : { entriesByHash: new Map(), base, size: 0 };
  for (const pair of fresh.reverse()) {
    if (!(pair instanceof Cons)) continue;
    const hash = hashOf(pair.car);
    index.entriesByHash.set(hash, { pair, position: index.size++, older: index.entriesByHash.get(hash) });
  }
  const version = { index, size: index.size };
  versions.set(alist, version);
  return version;
}

function lookUp(machine: Machine, key: Value, latest: Version): Value {
  const hash = hashOf(key);
  for (let version: Version | undefined = latest; version; version = version.index.base) {
    machine.spend(1);
    for (let entry = version.index.entriesByHash.get(hash); entry; entry = entry.older) {
      if (entry.position < version.size && equal(key, entry.pair.car)) return entry.pair;
    }
  }
  return NIL;
}

export const FAST_ALISTS: Record<string, Code> = {
  "hons-get": honsGet,
  "hons-assoc-equal": (machine, key, alist) => car(findTail(machine, alist, (element) => hasKey(key, element))),
};
