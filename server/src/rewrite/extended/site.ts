import { Sym } from "../../logic/symbols";
import { nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../contexts/context";
import { isIf } from "../contexts/facts";
import { isCall } from "../rules/formula-walks";
import { LIST } from "../names";
import { MalformedTerm } from "../terms/loader";
import type { Term } from "../terms/store";
import { TermView } from "../terms/views";
import { unwrapped } from "../terms/wrappers";
import type { Workspace } from "../workspace";

/**
 * The call on which ACL2-style Lisp code runs, and what its `mfc` stands for. Such code knows nothing of wrappers,
 * so it is shown terms without them; the side-conditions serve as facts, and are put back on what it returns.
 */
export class Site {
  private wrappedForms: Map<Term, Term> | undefined;

  constructor(
    private readonly workspace: Workspace,
    readonly call: Term,
    readonly context: Context,
    readonly limit: number,
    /** The rule's variables and their terms, as a Lisp alist. */
    readonly bindings: () => Value,
  ) {}

  show(term: Term): Value {
    return this.workspace.lispViews.of(unwrapped(this.workspace.store, term));
  }

  /** Code that nobody proved correct must not make side-conditions, so its terms are read as conjectures are. */
  read(value: Value, bindings?: ReadonlyMap<Value, Term>): Term {
    const term = this.workspace.loader.load(value, "conjecture", bindings);
    this.checkCalls(value, new Set());
    return term;
  }

  /** The facts of the context and the call's side-conditions, without wrappers. */
  facts(): Term[] {
    const { store } = this.workspace;
    const facts = this.context.facts().map((fact) => unwrapped(store, fact));
    for (const [subject, wrapped] of this.wrapped()) {
      for (let term = wrapped, predicate; (predicate = store.headOf(term).predicate); term = store.arg(term, 0)) {
        facts.push(store.call(predicate, subject));
      }
    }
    return facts;
  }

  /** The term with the wrappers that its subterms had in the call. */
  restore(root: Term): Term {
    const { store } = this.workspace;
    const known = new Map(this.wrapped());
    const visit = (term: Term): Term => {
      if (store.headOf(term).arity === 0 && !known.has(term)) return term;
      if (!known.has(term)) known.set(term, store.callOf(store.headOf(term), store.args(term).map(visit)));
      return known.get(term)!;
    };
    return known.size === 0 ? root : visit(root);
  }

  /** As ACL2 does, refuses a call of a macro, or one with the wrong number of arguments. */
  private checkCalls(value: Value, seen: Set<Value>): void {
    if (!isCall(value) || value instanceof TermView || seen.has(value)) return;
    seen.add(value);
    const [fn, args] = [value.car, toArray(value.cdr)];
    const formals = fn instanceof Sym ? this.workspace.world.functionOf(fn)?.formals : toArray(nth(1, fn));
    if (!formals && !isRewritersOwn(fn))
      throw new MalformedTerm(
        value,
        "this is no function of the book; a macro such as + must be written out, as binary-+",
      );
    if (formals && formals.length !== args.length)
      throw new MalformedTerm(value, `this function's arity is ${formals.length}`);
    for (const part of fn instanceof Sym ? args : [nth(2, fn), ...args]) this.checkCalls(part, seen);
  }

  /** The subterms of the call that hold wrappers, by their bare forms. Those under a branch may hold only there. */
  private wrapped(): ReadonlyMap<Term, Term> {
    if (this.wrappedForms) return this.wrappedForms;
    const { store } = this.workspace;
    const forms = new Map<Term, Term>();
    const seen = new Set<Term>();
    for (const pending = [this.call]; pending.length > 0;) {
      const term = pending.pop()!;
      if (!store.holdsWrapper(term) || seen.has(term)) continue;
      seen.add(term);
      const bare = unwrapped(store, term);
      if (!forms.has(bare)) forms.set(bare, term);
      pending.push(...store.args(term).slice(0, isIf(store, term) ? 1 : undefined));
    }
    return (this.wrappedForms = forms);
  }
}

/** A term that is shown may call these, which no world defines. */
function isRewritersOwn(fn: Value): boolean {
  return fn === LIST || (fn as Sym).name.includes("_LAMBDA-FNC_");
}
