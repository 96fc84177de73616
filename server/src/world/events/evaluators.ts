import { acl2 } from "../../logic/standard-packages";
import { type Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, cons, quote, toArray, type Value } from "../../logic/values";
import { readOwnText } from "../built-in/own-text";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { call, isSet, splitOptions } from "../reading/forms";
import { lazy } from "../lazy";
import { functionMeaning, theoremMeaning, type Header } from "../model/meanings";
import { lazyTerm } from "../translation/translate";
import { derivedName, nameOf, type EventCall } from "./event";

const [X, A, EV, EV_LIST] = ["x", "a", "ev", "ev-list"].map(acl2);

/** What every evaluator satisfies, in ACL2's order, by the names that `:namedp` gives. */
const GENERAL_CONSTRAINTS = {
  "FNCALL-ARGS": `(implies (and (consp x) (syntaxp (not (equal a ''nil))) (not (equal (car x) 'quote)))
                           (equal (ev x a) (ev (cons (car x) (kwote-lst (ev-list (cdr x) a))) nil)))`,
  VARIABLE: "(implies (symbolp x) (equal (ev x a) (and x (cdr (assoc-equal x a)))))",
  QUOTE: "(implies (and (consp x) (equal (car x) 'quote)) (equal (ev x a) (cadr x)))",
  LAMBDA: `(implies (and (consp x) (consp (car x)))
                    (equal (ev x a) (ev (caddar x) (pairlis$ (cadar x) (ev-list (cdr x) a)))))`,
  ATOM: "(implies (not (consp x-lst)) (equal (ev-list x-lst a) nil))",
  CONS: "(implies (consp x-lst) (equal (ev-list x-lst a) (cons (ev (car x-lst) a) (ev-list (cdr x-lst) a))))",
  "NONSYMBOL-ATOM": "(implies (and (not (consp x)) (not (symbolp x))) (equal (ev x a) nil))",
  "BAD-FNCALL": "(implies (and (consp x) (not (consp (car x))) (not (symbolp (car x)))) (equal (ev x a) nil))",
};

/** An evaluator of terms and its twin for lists, with the theorems that constrain them. */
export function defevaluator({ context, form: wording, args }: EventCall): void {
  const [evaluator, listEvaluator] = args.slice(0, 2).map((name) => nameOf(name));
  const calls = toArray(args[2]);
  for (const written of context.checks ? calls : []) checkCall(context, written);
  context.defineTogether(
    [evaluator, listEvaluator].map((name) =>
      functionMeaning({ ...context.header(name), wording }, { formals: [X, A] }),
    ),
  );
  const { world } = context;
  const hasNames = isSet(splitOptions(args.slice(3)).options, "namedp");
  const names = new Map([
    [EV, evaluator],
    [EV_LIST, listEvaluator],
  ]);
  const constraints = [
    ...Object.entries(GENERAL_CONSTRAINTS).map(
      ([topic, text]) => [topic, () => renamed(readOwnText(text, "ACL2"), names)] as const,
    ),
    ...calls.map((written) => [`${nameOf(car(written)).name}-CALL`, () => constraintOn(written, evaluator)] as const),
  ];
  constraints.forEach(([topic, form], index) => {
    const subject = topic === "ATOM" || topic === "CONS" ? listEvaluator : evaluator;
    const name = hasNames ? `${subject.name}-OF-${topic}` : `${evaluator.name}-CONSTRAINT-${index}`;
    const header = { ...context.header(derivedName(name, evaluator, world)), ruleClass: "rewrite" };
    context.define(
      theoremMeaning(
        header,
        lazy(() => lazyTerm(form(), world)()),
      ),
    );
  });
}

function checkCall(context: Context, written: Value): void {
  const fn = nameOf(car(written), "name of a function");
  if (context.meaningOf(fn)?.kind === "macro") {
    const message = `${show(fn, context.world)} is a macro, and an evaluator knows only functions, such as \`binary-+\`.`;
    context.report(new Fault("bad-event", message, { culprit: written }));
  } else {
    context.translate(written);
  }
}

function constraintOn(written: Value, evaluator: Sym): Value {
  let rest: Value = X;
  const values = toArray(cdr(written)).map(() =>
    call(evaluator, call(acl2("car"), (rest = call(acl2("cdr"), rest))), A),
  );
  const isItsCall = call(
    acl2("and"),
    call(acl2("consp"), X),
    call(acl2("equal"), call(acl2("car"), X), quote(car(written))),
  );
  return call(acl2("implies"), isItsCall, call(acl2("equal"), call(evaluator, X, A), call(car(written), ...values)));
}

function renamed(form: Value, names: ReadonlyMap<Value, Sym>): Value {
  return form instanceof Cons ? cons(renamed(form.car, names), renamed(form.cdr, names)) : (names.get(form) ?? form);
}

/** The hypotheses that let a meta rule's proof use facts from the world. They hold whenever the rule is run. */
export function defMetaExtract({ context, args }: EventCall): void {
  const evaluator = nameOf(args[0]);
  const named = (suffix: string): Header => ({
    ...context.header(derivedName(`${evaluator.name}-${suffix}`, evaluator, context.world)),
    wording: evaluator,
  });
  const parameters = call(acl2("&rest"), acl2("args"));
  for (const facts of ["GLOBAL", "CONTEXTUAL"]) {
    context.define({ ...named(`META-EXTRACT-${facts}-FACTS`), kind: "macro", parameters, expand: () => T });
  }
  for (const suffix of ["THEOREMP", "FALSIFY", "META-EXTRACT-GLOBAL-BADGUY", "META-EXTRACT-CONTEXTUAL-BADGUY"]) {
    context.define({ ...named(suffix), kind: "unknown", cause: "`def-meta-extract`", guessed: true });
  }
}
