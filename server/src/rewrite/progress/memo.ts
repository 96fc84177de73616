import { Cons } from "../../logic/values";
import type { Context } from "../contexts/context";
import { type DontRw, REWRITE_ALL } from "../dont-rw";
import type { Mode } from "./mode";
import type { FunctionRules } from "../rules/rule";
import { IN_MEMOIZED_CALL, MEMOIZED } from "../terms/layout";
import type { TermStack } from "../terms/stack";
import { NO_TERM, type Term, type TermStore } from "../terms/store";

// The low bits of a key; the mode gives the others.
const IFF = 1;
export const ARGUMENTS_REWRITTEN = 2;

/** Below the size at which a `Map` refuses to grow. */
const MOST_ENTRIES = 8_000_000;

export function keyOf(mode: Mode, iff: boolean): number {
  return mode.key | (iff ? IFF : 0);
}

/**
 * Remembers results by term, context, `dont-rw`, mode and iff flag. In a mode whose limit cuts rewriting short in
 * silence a result depends on the depth, so there it does nothing.
 *
 * Only costly results are kept, and a kept result then counts as one step of the work above it. So the table stays a
 * small fraction of the work done, and yet a shared term never costs more than a constant times its nodes.
 */
export class Memo {
  /** Steps taken that no kept result accounts for. */
  work = 0;

  constructor(
    private readonly store: TermStore,
    private readonly stack: TermStack,
    public keepsResults: boolean,
  ) {}

  recall(term: Term, dontRw: DontRw, context: Context, mode: Mode, iff: boolean): Term {
    return mode.limitThrows ? this.find(term, dontRw, context, keyOf(mode, iff)) : NO_TERM;
  }

  keep(term: Term, dontRw: DontRw, context: Context, mode: Mode, iff: boolean, result: Term, workBefore: number): void {
    if (this.keepsResults && mode.limitThrows) this.add(term, dontRw, context, keyOf(mode, iff), result, workBefore);
  }

  /** The same for a call that may not exist, whose rewritten arguments are on the stack at `base`. */
  recallCall(fn: FunctionRules, base: number, dontRw: DontRw, context: Context, mode: Mode, iff: boolean): Term {
    const { store, stack } = this;
    if (!mode.limitThrows) return NO_TERM;
    for (let index = 0; index < fn.head.arity; index++)
      if (!store.hasFlag(stack.cells[base + index], IN_MEMOIZED_CALL)) return NO_TERM;
    const call = store.intern(fn.head, stack.cells, base, false);
    const known = this.find(call, visible(fn, dontRw), context, keyOf(mode, iff) | ARGUMENTS_REWRITTEN);
    if (known !== NO_TERM) fn.noteRecalled();
    return known;
  }

  keepCall(
    fn: FunctionRules,
    base: number,
    dontRw: DontRw,
    context: Context,
    mode: Mode,
    iff: boolean,
    result: Term,
    workBefore: number,
  ): void {
    const { store, stack } = this;
    if (!this.keepsResults || !mode.limitThrows) return;
    for (let index = 0; index < fn.head.arity; index++) store.setFlag(stack.cells[base + index], IN_MEMOIZED_CALL);
    const call = store.intern(fn.head, stack.cells, base, true);
    this.add(call, visible(fn, dontRw), context, keyOf(mode, iff) | ARGUMENTS_REWRITTEN, result, workBefore);
    fn.noteKept();
  }

  private find(term: Term, dontRw: DontRw, context: Context, key: number): Term {
    if (!this.store.hasFlag(term, MEMOIZED)) return NO_TERM;
    const tables = dontRw instanceof Cons ? context.resultsByDontRw?.get(dontRw) : context.results;
    return tables?.[key]?.get(term) ?? NO_TERM;
  }

  private add(term: Term, dontRw: DontRw, context: Context, key: number, result: Term, workBefore: number): void {
    const tables = tablesOf(context, dontRw);
    const table = (tables[key] ??= new Map());
    if (table.size === MOST_ENTRIES) table.clear();
    table.set(term, result);
    this.store.setFlag(term, MEMOIZED);
    this.work = workBefore + 1;
  }
}

/** Only a meta function can see the `dont-rw` of a call whose arguments are done. */
function visible(fn: FunctionRules, dontRw: DontRw): DontRw {
  return fn.hasMeta ? dontRw : REWRITE_ALL;
}

function tablesOf(context: Context, dontRw: DontRw): (Map<Term, Term> | undefined)[] {
  if (!(dontRw instanceof Cons)) return (context.results ??= []);
  let tables = (context.resultsByDontRw ??= new Map()).get(dontRw);
  if (!tables) context.resultsByDontRw.set(dontRw, (tables = []));
  return tables;
}
