import { Cons } from "../logic/values";
import type { Context } from "./context";
import type { DontRw } from "./dont-rw";
import type { Head } from "./terms/head";
import { IN_MEMOIZED_CALL, MEMOIZED } from "./terms/layout";
import { NO_TERM, type Term, type TermStore } from "./terms/store";

/**
 * Remembers results by term, context, `dont-rw` and a small `key` that holds the iff flag and the rewriter's mode.
 *
 * Only costly results are kept, and a kept result then counts as one step of the work above it. So the table stays a
 * small fraction of the work done, and yet a shared term never costs more than a constant times its nodes.
 */
export class Memo {
  /** Steps taken that no kept result accounts for. */
  work = 0;

  constructor(private readonly store: TermStore) {}

  recall(term: Term, dontRw: DontRw, context: Context, key: number): Term {
    if (!this.store.hasFlag(term, MEMOIZED)) return NO_TERM;
    const tables = dontRw instanceof Cons ? context.resultsByDontRw?.get(dontRw) : context.results;
    return tables?.[key]?.get(term) ?? NO_TERM;
  }

  /** The same for a call that may not exist, whose arguments start at `args[from]`. */
  recallCall(head: Head, args: Int32Array, from: number, dontRw: DontRw, context: Context, key: number): Term {
    const { store } = this;
    for (let index = 0; index < head.arity; index++)
      if (!store.hasFlag(args[from + index], IN_MEMOIZED_CALL)) return NO_TERM;
    return this.recall(store.intern(head, args, from, false), dontRw, context, key);
  }

  keepCall(call: Term, dontRw: DontRw, context: Context, key: number, result: Term, workBefore: number): void {
    for (const arg of this.store.args(call)) this.store.setFlag(arg, IN_MEMOIZED_CALL);
    this.keep(call, dontRw, context, key, result, workBefore);
  }

  keep(term: Term, dontRw: DontRw, context: Context, key: number, result: Term, workBefore: number): void {
    const tables = tablesOf(context, dontRw);
    const table = (tables[key] ??= new Map());
    if (table.size === MOST_ENTRIES) table.clear();
    table.set(term, result);
    this.store.setFlag(term, MEMOIZED);
    this.work = workBefore + 1;
  }
}

export const WORK_WORTH_KEEPING = 32;

// The low bits of a key; the mode gives the others.
export const IFF = 1;
export const ARGUMENTS_REWRITTEN = 2;

/** Below the size at which a `Map` refuses to grow. */
const MOST_ENTRIES = 8_000_000;

function tablesOf(context: Context, dontRw: DontRw): (Map<Term, Term> | undefined)[] {
  if (!(dontRw instanceof Cons)) return (context.results ??= []);
  let tables = (context.resultsByDontRw ??= new Map()).get(dontRw);
  if (!tables) context.resultsByDontRw.set(dontRw, (tables = []));
  return tables;
}
