import type { Execution, Memoizing } from "../../logic/definitions";
import { NIL, type Sym, T } from "../../logic/symbols";
import { car, cdr, toArray, type Value } from "../../logic/values";
import { call } from "../reading/forms";
import { SymbolMap } from "../model/symbol-map";
import type { World } from "../world";
import type { Facts } from "./facts";

/** Every attachment and memoized function that ACL2 has after a form. */
export function executionsOf(facts: Facts, world: World): SymbolMap<Execution | undefined> {
  const { attachments, memoized } = facts.executions();
  let executions = new SymbolMap<Execution | undefined>();
  for (const row of toArray(memoized)) executions = executions.with(car(row) as Sym, memoizingOf(row, world));
  for (const pair of toArray(attachments))
    executions = executions.with(car(pair) as Sym, { kind: "attached", fn: cdr(pair) as Sym });
  return executions;
}

function memoizingOf(row: Value, world: World): Memoizing {
  const [name, test, recursive, total] = toArray(row) as Sym[];
  return {
    kind: "memoized",
    condition: test === T ? undefined : () => call(test, ...world.functionOf(name)!.formals),
    recursive: recursive !== NIL,
    total: total === NIL ? undefined : total,
  };
}
