import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import { Cons, nth, toArray } from "../../logic/values";
import { show } from "../evaluation";
import { Fault } from "../faults";
import { call, isNamed, splitOptions } from "../forms";
import { functionMeaning, type LazyTerm, NOT_KNOWN, theoremMeaning } from "../meanings";
import { variablesOf } from "../translation/binding-forms";
import { derivedName, nameOf, type EventCall } from "./event";

const [NOT, IMPLIES] = ["not", "implies"].map(acl2);

/** A quantified predicate: a witness function, the predicate in terms of it, and the rule that introduces it. */
export function defunSk({ context, args }: EventCall): void {
  const { options, rest } = splitOptions(args.slice(2));
  const [name, formals] = [nameOf(args[0]), variablesOf(args[1])];
  const [quantifier = NIL, bound = NIL, matrix] = toArray(rest.at(-1) ?? NIL);
  const isExists = isNamed(quantifier, "EXISTS");
  if (matrix === undefined || !(isExists || isNamed(quantifier, "FORALL"))) {
    throw new Fault("bad-event", "The body of `defun-sk` is `(forall variables term)` or `(exists variables term)`.");
  }
  const variables = bound instanceof Cons ? variablesOf(bound) : variablesOf(call(bound));
  const shared = variables.find((variable) => formals.includes(variable));
  if (shared)
    throw new Fault("bad-event", `${show(shared, context.world)} is both a formal and quantified.`, { culprit: bound });
  // With a free variable in the body, or a call of what is being defined, the axioms could be false.
  const isClosed =
    !context.checks || context.translate(matrix, { formals: [...formals, ...variables] }).term() !== undefined;
  const named = (option: string, suffix: string): Sym =>
    nameOf(options.get(option) ?? derivedName(name.name + suffix, name, context.world));
  const witness = named("skolem-name", "-WITNESS");
  const [self, choice] = [call(name, ...formals), call(witness, ...formals)];
  const given = options.get("rewrite") ?? keyword("default");
  const direct = given instanceof Cons ? given : given === keyword("direct") ? call(IMPLIES, self, matrix) : undefined;
  const rule = isExists ? call(IMPLIES, matrix, self) : (direct ?? call(IMPLIES, call(NOT, matrix), call(NOT, self)));
  const body =
    variables.length > 1
      ? call(acl2("mv-let"), bound, choice, matrix)
      : call(acl2("let"), call(call(variables[0], choice)), matrix);
  context.define(functionMeaning(context.header(witness), { formals }));
  const recursive = [functionMeaning({ name, word: "defun-sk" }, { formals })];
  const both = isClosed
    ? context.translate(call(acl2("and"), call(acl2("equal"), self, body), rule), { recursive }).term
    : NOT_KNOWN;
  // A rule in the book's own words is a lemma that ACL2 must prove, so it is no part of the definition here.
  const formula = rule === given ? partOf(both, 1) : both;
  context.define(functionMeaning(context.header(name), { formals, formula }));
  context.define(theoremMeaning(context.header(named("thm-name", isExists ? "-SUFF" : "-NECC")), partOf(both, 2)));
}

function partOf(conjunction: LazyTerm, position: number): LazyTerm {
  return () => {
    const term = conjunction();
    return term && nth(position, term);
  };
}
