import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, T, type Sym } from "../../logic/symbols";
import { Cons, nth, toArray, type Value } from "../../logic/values";
import { checkQuantified } from "../admission/terms";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { call, isNamed, isSet, splitOptions, type Options } from "../reading/forms";
import { functionMeaning, type Header, type LazyTerm, NOT_KNOWN, theoremMeaning } from "../model/meanings";
import { variablesOf } from "../translation/binding-forms";
import type { Meaning } from "../world";
import { derivedName, nameOf, type EventCall } from "./event";
import { checkKeywords } from "./options";

const [NOT, IMPLIES] = ["not", "implies"].map(acl2);

const KEYWORDS = "quant-ok skolem-name thm-name rewrite strengthen constrain witness-dcls verbose";

interface Quantified {
  readonly isExists: boolean;
  readonly variables: Sym[];
  readonly matrix: Value;
}

function quantifiedIn(body: Value): Quantified {
  const [quantifier = NIL, bound = NIL, matrix, ...others] = toArray(body);
  const isExists = isNamed(quantifier, "EXISTS");
  if (matrix === undefined || others.length > 0 || !(isExists || isNamed(quantifier, "FORALL"))) {
    throw new Fault("bad-event", "The body of `defun-sk` is `(forall variables term)` or `(exists variables term)`.");
  }
  return { isExists, matrix, variables: variablesOf(bound instanceof Cons ? bound : call(bound)) };
}

/** The rule that introduces the predicate `self`. */
function ruleOf({ isExists, matrix }: Quantified, self: Value, options: Options): Value {
  const given = options.get("rewrite") ?? keyword("default");
  if (isExists && options.has("rewrite"))
    throw new Fault("bad-event", "`:rewrite` goes with `forall` only.", { culprit: keyword("rewrite") });
  if (isExists) return call(IMPLIES, matrix, self);
  if (given === keyword("default") || given === NIL) return call(IMPLIES, call(NOT, matrix), call(NOT, self));
  return given === keyword("direct") ? call(IMPLIES, self, matrix) : given;
}

/** A quantified predicate: a witness function, the predicate in terms of it, and the rule that introduces it. */
export function defunSk({ context, form, args }: EventCall): void {
  const { options, rest } = splitOptions(args.slice(2));
  const { word } = context.around;
  checkKeywords(word, options, { understood: word === "defund-sk" ? `${KEYWORDS} thm-enable` : KEYWORDS });
  const [name, formals] = [nameOf(args[0]), variablesOf(args[1])];
  const quantified = quantifiedIn(rest.at(-1) ?? NIL);
  const { isExists, variables, matrix } = quantified;
  const shared = variables.find((variable) => formals.includes(variable));
  if (shared) {
    const culprit = nth(1, rest.at(-1)!);
    throw new Fault("bad-event", `${show(shared, context.world)} is both a formal and quantified.`, { culprit });
  }
  // With a free variable in the body, or a call of what is being defined, the axioms could be false.
  const closed = context.translate(matrix, { formals: [...formals, ...variables], logical: true }).term;
  if (context.checks && closed()) checkQuantified(context, variables, matrix, rest.at(-1)!);
  const named = (option: string, stem: Sym, suffix: string): Header => {
    const given = options.get(option) ?? NIL;
    const chosen = given === NIL || given === T ? derivedName(stem.name + suffix, stem, context.world) : nameOf(given);
    return { ...context.header(chosen), wording: form.cdr };
  };
  const witness = functionMeaning(named("skolem-name", name, "-WITNESS"), { formals });
  const [self, choice] = [call(name, ...formals), call(witness.name, ...formals)];
  const rule = ruleOf(quantified, self, options);
  const body =
    variables.length > 1
      ? call(acl2("mv-let"), call(variables[0], ...variables.slice(1)), choice, matrix)
      : call(acl2("let"), call(call(variables[0], choice)), matrix);
  const header = { ...context.header(name), wording: form.cdr };
  const recursive = [witness, functionMeaning(header, { formals })];
  const axioms = call(acl2("and"), call(acl2("equal"), self, body), rule);
  const translated = context.checks && !closed() ? NOT_KNOWN : context.translate(axioms, { recursive }).term;
  const both: LazyTerm = () => closed() && translated();
  const isStrengthened = isSet(options, "strengthen");
  // A rule in the book's own words is a lemma that ACL2 must prove, so it is no part of the definition here.
  const formula = isStrengthened ? NOT_KNOWN : rule === options.get("rewrite") ? partOf(both, 1) : both;
  const meanings: Meaning[] = [
    witness,
    functionMeaning(header, { formals, formula }),
    theoremMeaning(named("thm-name", name, isExists ? "-SUFF" : "-NECC"), partOf(both, 2)),
  ];
  if (isSet(options, "constrain"))
    meanings.push(
      theoremMeaning({ ...named("constrain", name, "-DEFINITION"), ruleClass: "definition" }, partOf(both, 1)),
    );
  if (isStrengthened) meanings.push(theoremMeaning(named("", witness.name, "-STRENGTHEN"), NOT_KNOWN));
  context.defineTogether(meanings);
}

function partOf(conjunction: LazyTerm, position: number): LazyTerm {
  return () => {
    const term = conjunction();
    return term && nth(position, term);
  };
}
