import { STATE } from "../../logic/evaluator";
import { acl2 } from "../../logic/standard-packages";
import { NIL, type Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, cons, fromArray, nth, quote, toArray, type Value } from "../../logic/values";
import { isProperList, isVariable } from "../../world/reading/forms";
import { lazy } from "../../world/lazy";
import { variablesOf } from "../rules/formula-walks";
import { blame } from "../applying/lisp-errors";
import type { RuleReading } from "../rules/rule-reading";
import type { ExtendedTest } from "../rules/rule";
import { Stop } from "../results/stop";
import { isSyntaxTest } from "../applying/syntaxp";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";
import { type MetaContext, MFC } from "./mfc";
import { Site } from "./site";

const PLACEHOLDERS = new Map<Value, Value>([
  [acl2("mfc"), MFC],
  [acl2("state"), STATE],
]);

const BAD_CHOICE = "Its bind-free must give an alist that binds only the free variables that it declares.";

export function isBindFree(hypothesis: Value): boolean {
  return isSyntaxTest(hypothesis) && nth(1, nth(1, hypothesis)) !== NIL;
}

/** Whether the hypothesis is a `bind-free`, or a `syntaxp` that takes `mfc` or `state`. */
export function isExtendedTest(hypothesis: Value): boolean {
  if (!isSyntaxTest(hypothesis)) return false;
  return isBindFree(hypothesis) || variablesOf([formOfTest(hypothesis)]).some((name) => PLACEHOLDERS.has(name));
}

/** The Lisp form that a `syntaxp` or `bind-free` runs. */
export function formOfTest(test: Value): Value {
  return nth(1, nth(3, test));
}

/** The variables that a `bind-free` may bind. Undefined when it lists none, and so may bind any. */
export function declaredBy(bindFree: Value): Sym[] | undefined {
  const declared = nth(1, nth(1, bindFree));
  return declared === T ? undefined : (toArray(declared) as Sym[]);
}

/** The variables of a term or a test that stand for terms, which `mfc` and `state` do not. */
export function termVariablesOf(part: Value): Sym[] {
  if (!isSyntaxTest(part)) return variablesOf([part]);
  return variablesOf([formOfTest(part)]).filter((name) => !PLACEHOLDERS.has(name));
}

/** Compiles such a hypothesis with ACL2's reading of it: each variable stands for its term, quotes and all. */
export function compileExtendedTest(
  rule: Sym,
  { lhs, hypotheses }: RuleReading,
  index: number,
  slots: ReadonlyMap<Value, number>,
  workspace: Workspace,
  metaContext: () => MetaContext,
): ExtendedTest {
  const test = hypotheses[index];
  const binds = isBindFree(test);
  // The rule is a theorem for any value of a variable, as long as nothing has been established about it yet.
  const settled = new Set(variablesOf([lhs, ...hypotheses.slice(0, index)]));
  const formals = variablesOf([formOfTest(test)]);
  const compiled = lazy(() => workspace.syntaxTests.functionOfTerm(formals, formOfTest(test)));

  return function* (call, frame, context, limit) {
    const site: Site = new Site(workspace, call, context, limit, () => bindings.asAlist());
    const bindings = new Bindings(workspace, site, slots, frame, settled);
    try {
      workspace.syntaxTests.refuel();
      const args = formals.map((name) => bindings.termOf(name) ?? PLACEHOLDERS.get(name) ?? name);
      const answer = metaContext().at(site, binds ? "bind-free" : "extended syntaxp", () => compiled()(...args));
      if (answer === NIL) return;
      if (!binds) return yield answer;
      // A list of alists offers several choices, which are tried in order.
      for (const choice of car(car(answer)) instanceof Cons ? toArray(answer) : [answer]) {
        if (!bindings.choose(choice, declaredBy(test)))
          throw new Stop({ kind: "error", cause: "syntaxp", culprit: rule, message: BAD_CHOICE, term: quote(choice) });
        yield choice;
        bindings.release();
      }
    } catch (error) {
      throw blame(error, "syntaxp", rule);
    }
  };
}

/** A rule's variables at the moment when one of its tests runs. A free one stands for itself. */
class Bindings {
  private readonly free: readonly Sym[];

  constructor(
    private readonly workspace: Workspace,
    private readonly site: Site,
    private readonly slots: ReadonlyMap<Value, number>,
    private readonly frame: number,
    settled: ReadonlySet<Sym>,
  ) {
    this.free = ([...slots.keys()] as Sym[]).filter((name) => !settled.has(name) && this.termOf(name) === name);
  }

  termOf(name: Sym): Value | undefined {
    const slot = this.slots.get(name);
    return slot === undefined ? undefined : this.site.show(this.workspace.stack.cells[this.frame + slot]);
  }

  asAlist(): Value {
    const bound = ([...this.slots.keys()] as Sym[]).filter((name) => !this.free.includes(name));
    return fromArray(bound.map((name) => cons(name, this.termOf(name)!)));
  }

  /** False unless the value is an alist that binds only free variables, and declared ones. */
  choose(alist: Value, declared: readonly Sym[] | undefined): boolean {
    const { site, slots } = this;
    const mayBind = (name: Value): boolean =>
      isVariable(name) && (declared?.includes(name) ?? true) && (this.free.includes(name) || !slots.has(name));
    const pairs = toArray(alist).reverse();
    if (!isProperList(alist) || !pairs.every((pair) => mayBind(car(pair)))) return false;
    for (const pair of pairs) if (slots.has(car(pair))) this.set(car(pair), site.restore(site.read(cdr(pair))));
    return true;
  }

  /** Takes back a choice. */
  release(): void {
    for (const name of this.free) this.set(name, this.workspace.store.variable(name));
  }

  private set(name: Value, term: Term): void {
    this.workspace.stack.set(this.frame + this.slots.get(name)!, term);
  }
}
