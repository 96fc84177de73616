import { equal } from "../equality";
import { STEPS_PER_CONS, type Code, type Machine } from "../machine";
import { lexorder } from "../order";
import { fromBoolean, NIL } from "../symbols";
import { car, cdr, Cons, fromArray, toArray, type Value } from "../values";
import { nfix } from "./arithmetic";

/** The first tail of a list whose element passes the test, or else its final atom. */
export function findTail(machine: Machine, list: Value, passes: (element: Value) => boolean): Value {
  let steps = 0;
  for (; list instanceof Cons && !passes(list.car); list = list.cdr) steps++;
  machine.spend(steps);
  return list;
}

/** `fromArray`, paid for beforehand. */
export function buildList(machine: Machine, items: readonly Value[], tail: Value = NIL): Value {
  machine.spend(items.length * STEPS_PER_CONS);
  return fromArray(items, tail);
}

export function listLength(machine: Machine, list: Value): number {
  let count = 0;
  for (; list instanceof Cons; list = list.cdr) count++;
  machine.spend(count);
  return count;
}

function nthElement(machine: Machine, index: Value, list: Value): Value {
  const wanted = nfix(index);
  let skipped = 0;
  for (; skipped < wanted && list instanceof Cons; skipped++) list = list.cdr;
  machine.spend(skipped);
  return car(list);
}

function member(machine: Machine, item: Value, list: Value): Value {
  for (; list instanceof Cons; list = list.cdr) {
    if (equal(item, list.car)) return list;
    machine.spend(1);
  }
  return NIL;
}

export const LISTS: Record<string, Code> = {
  if: (_, test, consequent, alternative) => (test === NIL ? alternative : consequent),
  equal: (_, x, y) => fromBoolean(equal(x, y)),
  not: (_, x) => fromBoolean(x === NIL),
  lexorder: (_, x, y) => fromBoolean(lexorder(x, y)),
  cons: (machine, x, y) => machine.cons(x, y),
  car: (_, x) => car(x),
  cdr: (_, x) => cdr(x),
  consp: (_, x) => fromBoolean(x instanceof Cons),
  len: listLength,
  nth: nthElement,
  "mv-nth": nthElement,
  "true-listp": (machine, list) => fromBoolean(findTail(machine, list, () => false) === NIL),
  "binary-append": (machine, front, back) => buildList(machine, toArray(front), back),
  "member-equal": member,
  "assoc-equal": (machine, key, alist) => car(findTail(machine, alist, (entry) => equal(key, car(entry)))),
};
