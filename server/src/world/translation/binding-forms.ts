import { print } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { RETURN_LAST } from "../../logic/terms";
import { LAMBDA } from "../../logic/terms";
import { car, cdr, Cons, cons, fromArray, nth, quote, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, isNamed, isProperList, isVariable } from "../reading/forms";
import { LOOP_FORMS } from "../prelude/loop-forms";
import { DECLARE, readDeclarations } from "./declarations";
import { freeVariables } from "./walks";
import type { Translator } from "./translator";

const [LET, HIDE, MV_NTH, PROGN] = ["let", "hide", "mv-nth", "progn"].map(acl2);

/** A form that translation knows itself, because it binds names. */
export interface BindingForm {
  /** Its argument list, as text. */
  readonly parameters: string;
  readonly translate: (translator: Translator, args: Value[]) => Value;
}

export function variablesOf(list: Value): Sym[] {
  if (!isProperList(list)) throw new Fault("bad-term", "Expected a list of variables.", { culprit: list });
  const variables = toArray(list);
  const seen = new Set<Value>();
  for (const culprit of variables) {
    if (!isVariable(culprit))
      throw new Fault("bad-term", "Only a variable can be bound, and `t`, `nil`, keywords and constants are none.", {
        culprit,
      });
    if (seen.has(culprit)) throw new Fault("bad-term", "This variable is bound twice.", { culprit });
    seen.add(culprit);
  }
  return variables as Sym[];
}

/** ACL2's lambdas are closed: the body's other variables become formals too, the one met last coming first. */
function otherVariables(body: Value, bound: readonly Sym[]): Sym[] {
  const formals = new Set(bound);
  return freeVariables(body)
    .filter((variable) => !formals.has(variable))
    .reverse();
}

function lambdaCall(formals: readonly Sym[], body: Value, actuals: readonly Value[], others: readonly Sym[]): Value {
  return cons(call(LAMBDA, fromArray([...formals, ...others]), body), fromArray([...actuals, ...others]));
}

function prog2(first: Value, second: Value): Value {
  return call(RETURN_LAST, quote(PROGN), first, second);
}

/** Translates declarations and a body. Type declarations become checks, and what is ignored is hidden. */
function scope(translator: Translator, formals: readonly Sym[], rest: readonly Value[]): Scope {
  if (rest.length === 0) throw new Fault("bad-term", "This form has no body.");
  const { ignored, typeTests } = readDeclarations(rest.slice(0, -1));
  const checks = typeTests
    .map((test) => translator.term(test))
    .map((test): Value => call(acl2("check-dcl-guardian"), test, quote(test)));
  const inner = translator.term(rest[rest.length - 1]);
  const body =
    checks.length === 0
      ? inner
      : prog2(
          checks.reduceRight((later, check) => prog2(check, later)),
          inner,
        );
  const others = otherVariables(body, formals);
  const hidden = (actual: Value, index: number): Value =>
    ignored.includes(formals[index]) ? call(HIDE, actual) : actual;
  return { others, applyTo: (actuals) => lambdaCall(formals, body, actuals.map(hidden), others) };
}

interface Scope {
  readonly others: readonly Sym[];
  applyTo(actuals: readonly Value[]): Value;
}

function bindingsOf(list: Value): Value[] {
  const bindings = toArray(list);
  const culprit = isProperList(list) ? bindings.find((binding) => toArray(binding).length !== 2) : list;
  if (culprit === undefined) return bindings;
  throw new Fault("bad-term", "A binding is a variable and one value, in parentheses: `((x value) ...)`.", { culprit });
}

function translateLet(translator: Translator, [list, ...rest]: Value[]): Value {
  const bindings = bindingsOf(list);
  const formals = variablesOf(fromArray(bindings.map(car)));
  const actuals = bindings.map((binding) => translator.term(nth(1, binding)));
  return scope(translator, formals, rest).applyTo(actuals);
}

/** Nested `let`s, each with the declarations that are about its own variable. */
function translateLetStar(translator: Translator, [list, ...rest]: Value[]): Value {
  const declarations = rest.slice(0, -1);
  readDeclarations(declarations);
  const specs = declarations.flatMap((declaration) => toArray(cdr(declaration)));
  const nested = bindingsOf(list).reduceRight(
    (body, binding) => call(LET, call(binding), cons(DECLARE, fromArray(specsAbout(car(binding), specs))), body),
    rest[rest.length - 1],
  );
  return translator.term(nested);
}

function specsAbout(variable: Value, specs: readonly Value[]): Value[] {
  return specs.flatMap((spec) => {
    const items = toArray(spec);
    const prefix = items.slice(0, isNamed(items[0], "TYPE") ? 2 : 1);
    return items.includes(variable, prefix.length) ? [fromArray([...prefix, variable])] : [];
  });
}

function translateMvLet(translator: Translator, [list, producer, ...rest]: Value[]): Value {
  const formals = variablesOf(list);
  if (formals.length < 2) throw new Fault("bad-term", "`mv-let` binds two variables or more.", { culprit: list });
  const values = translator.term(producer);
  const { others, applyTo } = scope(translator, formals, rest);
  let holder = acl2("mv");
  for (let suffix = 0; formals.includes(holder) || others.includes(holder); suffix++) holder = acl2(`mv${suffix}`);
  return lambdaCall([holder], applyTo(formals.map((_, index) => call(MV_NTH, quote(index), holder))), [values], others);
}

function translateFlet(translator: Translator, [definitions, ...rest]: Value[]): Value {
  const functions = toArray(definitions).map((definition): [Value, LocalFunction] => {
    const [name, list = NIL, ...body] = toArray(definition);
    const formals = variablesOf(list);
    const { applyTo } = scope(translator, formals, body);
    const [stray] = freeVariables(applyTo(formals.map(() => quote(NIL))));
    if (stray) {
      const message = `A local function can use only its own formals. Pass \`${print(stray)}\` to it.`;
      throw new Fault("bad-term", message, { culprit: stray });
    }
    return [name, { arity: formals.length, applyTo }];
  });
  return translator.withFunctions(functions, rest[rest.length - 1]);
}

export interface LocalFunction {
  readonly arity: number;
  applyTo(actuals: readonly Value[]): Value;
}

/** `((lambda formals body) ...)`. */
export function translateLambdaCall(translator: Translator, form: Cons): Value {
  const [head, list = NIL, ...rest] = toArray(form.car);
  if (head !== LAMBDA) {
    throw new Fault("bad-term", "A call starts with the name of a function or a macro.", { culprit: form.car });
  }
  const formals = variablesOf(list);
  const actuals = toArray(form.cdr).map((actual) => translator.term(actual));
  if (actuals.length !== formals.length) {
    throw new Fault("arity", `This lambda has ${formals.length} formals, but is given ${actuals.length} arguments.`);
  }
  return scope(translator, formals, rest).applyTo(actuals);
}

export const BINDING_FORMS: ReadonlyMap<Sym, BindingForm> = new Map([
  [LET, { parameters: "bindings body &rest more", translate: translateLet }],
  [acl2("let*"), { parameters: "bindings body &rest more", translate: translateLetStar }],
  [acl2("mv-let"), { parameters: "variables values body &rest more", translate: translateMvLet }],
  [acl2("flet"), { parameters: "definitions body &rest more", translate: translateFlet }],
  ...LOOP_FORMS,
]);
