import { print } from "../../logic/printer";
import { Cons, type Value } from "../../logic/values";
import type { Context } from "../context";
import { Fault } from "../faults";
import { eventGrammarOf } from "./event-grammar";
import { removalOf } from "./fixes";
import { MalformedEvent } from "./mismatch";
import type { Argument } from "./semantics";
import type { SketchToken } from "./sketch";

/** A proof with a keyword left out is another proof, so these events are given up at their first fault. */
const PROOFS = ["defthmrp", "def-rp-thm", "rp-thm"];

/** The node of an event. A bad keyword is reported and left out, and any other mismatch is thrown. */
export function readEvent(context: Context, event: Cons, word: string): Record<string, unknown> {
  const grammar = eventGrammarOf(context.world.release);
  const cells: Cons[] = [];
  for (let cell: Value = event; cell instanceof Cons; cell = cell.cdr) cells.push(cell);
  for (;;) {
    const parse = grammar.parse(cells, word);
    if (!parse.mismatch) return nodeOf(context, parse.args, parse.tokens, cells);
    const malformed = new MalformedEvent(context, word, cells, parse.tokens, parse.mismatch);
    if (malformed.keywordItem === undefined || PROOFS.includes(word) || !context.checks) throw malformed.fault();
    context.report(malformed.fault());
    cells.splice(malformed.keywordItem, 2);
  }
}

function nodeOf(
  context: Context,
  args: readonly Argument[],
  tokens: readonly SketchToken[],
  cells: readonly Cons[],
): Record<string, unknown> {
  const node: Record<string, unknown> = {};
  for (const { field, start, kind, build } of args) {
    const { item, value } = tokens[start];
    if (field === "ignored") {
      const message = "ACL2 passes over this argument, since no keyword stands before it.";
      context.report(new Fault("arity", message, { culprit: cells[item] }), "warning");
    } else if (kind === "repeated") {
      ((node[field] ??= []) as unknown[]).push(build(tokens));
    } else if (field in node) {
      const message = `\`${print(value)}\` is given twice, and only the first counts.`;
      context.report(new Fault("arity", message, removalOf(context, cells[item], cells[item + 1])), "warning");
    } else node[field] = build(tokens);
  }
  return node;
}
