import { acl2, rp } from "../../logic/standard-packages";
import { isKeyword, keyword, NIL } from "../../logic/symbols";
import { car, cdr, Cons, type Value } from "../../logic/values";
import { changingTables } from "../model/book-world";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import type { Direction } from "../model/rp-tables";
import { runeOf } from "../rule-language/nodes";
import type { Tables } from "../model/tables";
import { mark, noteTable } from "./admission";
import { evaluate, nameOf, namesOf, type EventCall, type EventKinds } from "./event";

/** What putting a value under a key does. Undefined when we cannot follow it. */
type Put = (key: Value, value: Value) => ((tables: Tables) => Tables) | undefined;

/** The value is `(direction . enabled)`, or just whether the rule is enabled. */
const putRule: Put = (key, value) => {
  const { name, trigger } = runeOf(key);
  const given = car(value);
  const direction = (isKeyword(given) ? given.name.toLowerCase() : "inside-out") as Direction;
  const enabled = (value instanceof Cons ? cdr(value) : value) !== NIL;
  return (tables) => {
    const entry = tables.entryFor(name, trigger);
    return entry ? tables.withRule({ ...entry, direction, enabled }) : tables;
  };
};

const putSplitRule: Put = (key) => (tables) => {
  const entry = tables.find(nameOf(key));
  return entry?.kind === "rewrite" ? tables.withRule({ ...entry, splitsLambdas: true }) : tables;
};

/** RP-Rewriter's own tables, which a book may change directly. No other table matters to us. */
const PUTS: ReadonlyMap<Value, Put> = new Map<Value, Put>([
  [rp("rp-rules"), putRule],
  [rp("corresponding-rp-rule"), putSplitRule],
  [rp("rp-exc-rules"), (key, value) => (tables) => tables.withExecution(nameOf(key), value !== NIL)],
  [rp("rp-sc"), (key, value) => (tables) => tables.withSideConditions(nameOf(key), namesOf(value))],
  [rp("rp-processors"), () => undefined],
  [rp("rp-rw-all-meta-rules"), () => undefined],
]);

function table({ context, args: [name, key, value, operation = keyword("put")] }: EventCall): void {
  noteTable(context, name, key, value);
  if (name === acl2("acl2-defaults-table") && key === keyword("defun-mode") && value !== undefined)
    context.set({ mode: evaluate(context, value) === keyword("program") ? "program" : "logic" });
  const put = PUTS.get(name);
  if (!put || value === undefined) return;
  const change = operation === keyword("put") ? put(evaluate(context, key), evaluate(context, value)) : undefined;
  if (!change)
    throw new Fault("unchecked", `Only ACL2 can follow this change to the table ${show(name, context.world)}.`);
  // A bad key or value shows now, and not each time that the change is made again.
  change(context.world.rp);
  context.change(changingTables(change));
}

/** The aliases of included books are not kept, since they can be guessed: see `functionBehind`. */
function addMacroAlias({ context, args }: EventCall): void {
  mark(context, args[0], "aliased");
  const macro = context.checks ? context.meaningOf(nameOf(args[0])) : undefined;
  if (macro?.kind !== "macro" || !macro.origin || macro.origin.path !== undefined) return;
  const aliased = { ...macro, aliasOf: nameOf(args[1]) };
  context.change((world) => world.withMeaning(aliased));
}

export const TABLE_EVENTS: EventKinds = {
  "acl2::add-macro-alias acl2::add-macro-fn acl2::add-binop": {
    parameters: "macro function &optional right-associate-p",
    run: addMacroAlias,
  },
  table: { parameters: "name &optional key value operation guard", run: table },
};
