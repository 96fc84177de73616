import { STATE } from "../../logic/evaluator";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { variablesOf } from "../formula-walks";
import { blame } from "../lisp-errors";
import type { RuleReading } from "../rule-reading";
import { Stop } from "../stop";
import { isSyntaxTest } from "../syntaxp";
import type { Term } from "../terms/store";
import type { Workspace } from "../workspace";
import { type MetaContext, MFC } from "./mfc";
import { Site } from "./site";

const PLACEHOLDERS = new Map<Value, Value>([
  [acl2("mfc"), MFC],
  [acl2("state"), STATE],
]);

/** Yields once for each way in which the hypothesis holds, with the bindings set at `frame`, giving its Lisp answer. */
export type ExtendedTest = (call: Term, frame: number, context: Context, limit: number) => Iterable<Value>;

export function isBindFree(hypothesis: Value): boolean {
  return isSyntaxTest(hypothesis) && nth(1, nth(1, hypothesis)) !== NIL;
}

/** Whether the hypothesis is a `bind-free`, or a `syntaxp` that takes `mfc` or `state`. */
export function isExtendedTest(hypothesis: Value): boolean {
  if (!isSyntaxTest(hypothesis)) return false;
  return isBindFree(hypothesis) || variablesOf([nth(1, nth(3, hypothesis))]).some((name) => PLACEHOLDERS.has(name));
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
  const { store, stack, syntaxTests } = workspace;
  const hypothesis = hypotheses[index];
  const form = nth(1, nth(3, hypothesis));
  const declared = nth(1, nth(1, hypothesis));
  // The rule is a theorem for any value of a variable, as long as nothing has been established about it yet.
  const settled = variablesOf([lhs, ...hypotheses.slice(0, index)]);
  const bindable = [...slots.keys()].filter(
    (name) => !settled.includes(name as Sym) && (declared === T || toArray(declared).includes(name)),
  );
  const formals = variablesOf([form]);
  let run: ((...args: Value[]) => Value) | undefined;

  function bind(alist: Value, site: Site, frame: number): void {
    for (const name of bindable) stack.set(frame + slots.get(name)!, store.variable(name as Sym));
    for (const pair of toArray(alist).reverse()) {
      const name = car(pair);
      if (bindable.includes(name)) stack.set(frame + slots.get(name)!, site.restore(site.read(cdr(pair))));
      else if (!(name instanceof Sym) || name === NIL || slots.has(name)) {
        const message = "Its bind-free must give an alist that binds only the free variables that it declares.";
        throw new Stop({ kind: "error", cause: "syntaxp", culprit: rule, message, term: alist });
      }
    }
  }

  return function* (call, frame, context, limit) {
    const termOf = (name: Value): Value => (slots.has(name) ? site.show(stack.cells[frame + slots.get(name)!]) : name);
    const site: Site = new Site(workspace, call, context, limit, () =>
      fromArray(settled.map((name) => cons(name, termOf(name)))),
    );
    try {
      syntaxTests.refuel();
      const args = formals.map((name) => (slots.has(name) ? termOf(name) : (PLACEHOLDERS.get(name) ?? name)));
      const feature = declared === NIL ? "extended syntaxp" : "bind-free";
      const answer = metaContext().at(site, feature, () =>
        (run ??= syntaxTests.functionOfTerm(formals, form))(...args),
      );
      if (answer === NIL) return;
      // A list of alists offers several choices, which are tried in order.
      const offersSeveral = declared !== NIL && car(car(answer)) instanceof Cons;
      for (const choice of offersSeveral ? toArray(answer) : [answer]) {
        if (declared !== NIL) bind(choice, site, frame);
        yield choice;
      }
    } catch (error) {
      throw blame(error, "syntaxp", rule);
    }
  };
}
