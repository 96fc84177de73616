import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, T, type Sym } from "../../logic/symbols";
import { car, cdr, cons, Cons, fromArray, toArray, type Value } from "../../logic/values";
import { admissionOf } from "../admission/admission";
import { checkFunctions, checkMacro } from "../admission/functions";
import { noteLocality } from "../admission/reach";
import { checkValue } from "../admission/terms";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { asFault, Fault } from "../faults";
import { call, isConstantName, isNamed } from "../reading/forms";
import { lazy } from "../lazy";
import { aliasMacro, constantMeaning, functionMeaning, NOT_KNOWN, type LazyTerm } from "../model/meanings";
import { worldWith } from "../translation/translate";
import { variablesOf } from "../translation/binding-forms";
import { DECLARE } from "../translation/declarations";
import { LambdaList } from "../translation/macro-arguments";
import type { FunctionMeaning, MacroMeaning, World } from "../world";
import { mark } from "./admission";
import { functionOf, macroOf, nonExecutable, parseDefun, type DefunForm } from "./definition-forms";
import { compute, derivedName, evaluate, nameOf, type EventCall, type EventKinds } from "./event";
import { defevaluator, defMetaExtract } from "./evaluators";
import { defunSk } from "./quantifiers";
import { constrainedFunction } from "./structure";
import { defwarrant } from "./warrants";

/** One of some functions that are defined together. */
export interface Member {
  readonly defun: DefunForm;
  /** The form that defines it. */
  readonly form: Value;
  /** The macro that it is called through, if there is one. */
  readonly alias?: { readonly name: Sym; readonly parameters: Value };
}

/** Defines functions that may call each other, and gives the meaning that each then has. */
export function defineFunctions(context: Context, members: readonly Member[]): (FunctionMeaning | undefined)[] {
  const at = <Result>({ form }: Member, body: () => Result): Result =>
    context.within({ site: context.isWritten(form) ? form : context.around.site }, body);
  const headers = members.map((member) =>
    at(member, () => context.header(member.alias?.name ?? member.defun.name, member.defun.doc)),
  );
  const aliases = members.map(
    ({ defun, alias }, index) => alias && aliasMacro(headers[index], alias.parameters, defun.name, defun.formals),
  );
  const recursive = [
    ...members.map(({ defun: { name, formals } }) => functionMeaning({ name, word: "defun" }, { formals })),
    ...aliases.filter((alias) => alias !== undefined),
  ];
  const mode = members.find(({ defun }) => defun.mode)?.defun.mode ?? context.world.settings.mode;
  const { world } = context;
  const home: () => BookWorld = lazy(() =>
    worldWith(world, [...recursive, ...translated.map(({ meaning }) => meaning)]),
  );
  const clique = members.map(({ defun }) => defun);
  const translated = members.map((member, index) => {
    const header = { ...headers[index], name: member.defun.name, ...admissionOf(member, clique, mode, world, home) };
    return at(member, () =>
      functionOf(header, member.defun, mode, (form, options) => context.translate(form, { ...options, recursive })),
    );
  });
  if (members.length > 1) context.claim(translated.map(({ meaning }) => meaning));
  const defined = members.map((member, index) =>
    at(member, () => {
      if (aliases[index]) context.define(aliases[index]);
      if (aliases[index] && context.checks) noteLocality(context, member.defun.name);
      const kept = context.define(translated[index].meaning, translated[index].source);
      return kept?.kind === "function" ? kept : undefined;
    }),
  );
  if (context.checks && translated.every(({ meaning }, index) => meaning === defined[index]))
    checkFunctions(
      context,
      members.map((member, index) => ({ ...member, meaning: defined[index]! })),
    );
  return defined;
}

/** From `(defun ...)` or one of its variants. */
function memberOf(form: Value, world: World): Member {
  const word = nameOf(car(form), "word of a definition").name;
  const args = toArray(cdr(form));
  const guardT = call(DECLARE, call(acl2("xargs"), keyword("guard"), T));
  const defun = parseDefun(/^DEFND?$/.test(word) ? args.toSpliced(2, 0, guardT) : args);
  const suffix = /NOTINLINE$/.test(word) ? "$NOTINLINE" : /INLINED?$/.test(word) ? "$INLINE" : undefined;
  if (!suffix) return { form, defun: word.endsWith("-NX") ? nonExecutable(defun) : defun };
  const name = derivedName(defun.name.name + suffix, defun.name, world);
  return { form, defun: { ...defun, name }, alias: { name: defun.name, parameters: fromArray(defun.formals) } };
}

function mutualRecursion({ context, args }: EventCall): void {
  const other = args.find((form) => !/^DEF(UN|N)/.test(nameOf(car(form), "word of a definition").name));
  if (other !== undefined) throw new Fault("bad-event", "`mutual-recursion` holds only `defun`s.", { culprit: other });
  defineFunctions(
    context,
    args.map((form) => memberOf(form, context.world)),
  );
}

function defmacro({ context, args }: EventCall): void {
  const header = context.header(nameOf(args[0]));
  let isTranslated = context.checks;
  const macro = macroOf(header, args, context.world, (form, options) => {
    const translated = context.translate(form, options);
    isTranslated &&= translated.term() !== undefined;
    return translated;
  });
  if (isTranslated) checkMacro(context, args);
  context.define(macro);
}

/** A macro that binds its arguments with `let`, so that each is evaluated once. */
function defabbrev({ context, args: [name, parameters, ...rest] }: EventCall): void {
  const formals = variablesOf(parameters);
  const lambdaList = new LambdaList(parameters);
  const declarations = rest.slice(0, -1).filter((form) => typeof form !== "string");
  const body = rest[rest.length - 1];
  const expand: MacroMeaning["expand"] = (form) => {
    const bindings = lambdaList.bind(form).map((actual, index) => call(formals[index], actual));
    return call(acl2("let"), fromArray(bindings), ...declarations, body);
  };
  context.define({ ...context.header(nameOf(name)), kind: "macro", parameters, body, expand });
}

function defconst({ context, args: [written, form] }: EventCall): void {
  const name = nameOf(written);
  if (!isConstantName(name))
    throw new Fault("bad-event", "A constant's name starts and ends with `*`.", { culprit: name });
  context.define(
    constantMeaning(
      { ...context.header(name), wording: form },
      context.checks ? valueNow(context, form) : valueLater(form, context.world),
    ),
  );
}

function valueNow(context: Context, form: Value): LazyTerm {
  if (context.translate(form, { formals: [] }).term() === undefined) return NOT_KNOWN;
  checkValue(context, form);
  try {
    const value = evaluate(context, form);
    return () => value;
  } catch (error) {
    context.report(asFault(error));
    return NOT_KNOWN;
  }
}

function valueLater(form: Value, world: World): LazyTerm {
  return lazy(() => {
    try {
      return compute(form, world, "a constant");
    } catch (error) {
      return void asFault(error);
    }
  });
}

function defstub({ context, args }: EventCall): void {
  const [name, inputs, arrow, outputs] = args;
  const signature = fromArray(isNamed(arrow, "=>") ? [cons(name, inputs), ...args.slice(2)] : args);
  const stub = constrainedFunction(context, signature, NIL);
  context.defineTogether([stub]);
  if (!isNamed(car(isNamed(arrow, "=>") ? (outputs ?? NIL) : arrow), "MV")) return;
  const header = context.header(derivedName(`TRUE-LISTP-${stub.name.name}`, stub.name, context.world));
  const formula = call(acl2("true-listp"), call(stub.name, ...stub.formals));
  context.define({ ...header, kind: "theorem", formula, ruleClass: "type-prescription" });
}

function defchoose({ context, form, args: [name, , formals] }: EventCall): void {
  const header = { ...context.header(nameOf(name)), wording: form };
  context.defineTogether([functionMeaning(header, { formals: variablesOf(formals), formula: NOT_KNOWN })]);
}

function defun({ context, form }: EventCall): void {
  defineFunctions(context, [memberOf(form, context.world)]);
}

/** Moves a function from program mode into the logic. */
function verifyTermination({ context, args: [first] }: EventCall): void {
  const old = context.meaningOf(nameOf(first instanceof Cons ? first.car : first));
  if (old) mark(context, old.name, "logical");
  if (old?.kind !== "function" || !old.origin || old.guessed) return;
  const [body, guard] = [() => old.definition.body, () => old.definition.guard];
  context.define(
    functionMeaning(
      { name: old.name, word: old.word, origin: old.origin, doc: old.doc, wording: old.wording },
      { formals: old.formals, body, guard },
    ),
  );
  if (context.world.complete) context.leaveGap("`verify-termination`, which only ACL2 can follow");
}

const DEFUN_WORDS = `defun defund acl2::defn acl2::defnd defun-nx defund-nx defun-inline defund-inline
  acl2::defun-notinline acl2::defund-notinline acl2::definline acl2::definlined`;

export const DEFINITION_EVENTS: EventKinds = {
  [DEFUN_WORDS.replace(/\s+/g, " ")]: {
    parameters: "name formals &rest declarations-then-body",
    run: defun,
  },
  "acl2::defun$": {
    parameters: "name formals &rest declarations-then-body",
    run: (event) => [defun, defwarrant].forEach((run) => run(event)),
  },
  "acl2::defwarrant": { parameters: "function", run: defwarrant },
  "mutual-recursion": { parameters: "defun &rest defuns", run: mutualRecursion },
  defmacro: { parameters: "name parameters declaration-or-body &rest more", run: defmacro },
  defabbrev: { parameters: "name formals declaration-or-body &rest more", run: defabbrev },
  defconst: { parameters: "name form &optional doc", run: defconst },
  defstub: { parameters: "name inputs outputs &rest more", run: defstub },
  "defun-sk acl2::defund-sk": { parameters: "name formals &rest body-and-options", run: defunSk },
  defchoose: { parameters: "name variables formals &rest body-and-options", run: defchoose },
  defevaluator: { parameters: "evaluator list-evaluator functions &rest options", run: defevaluator },
  "acl2::def-meta-extract": { parameters: "evaluator list-evaluator", run: defMetaExtract },
  "verify-termination": { parameters: "name &rest declarations", run: verifyTermination },
};
