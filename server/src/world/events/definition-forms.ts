import type { FunctionDefinition } from "../../logic/definitions";
import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import { Cons, fromArray, list, quote, toArray, type Value } from "../../logic/values";
import type { SourceMap } from "../book";
import type { TermOptions, Translated } from "../context";
import { Fault } from "../faults";
import { call } from "../reading/forms";
import { functionMeaning, lispMacro, NOT_KNOWN, type Header } from "../model/meanings";
import { variablesOf } from "../translation/binding-forms";
import { readDeclarations, type Declarations } from "../translation/declarations";
import { LambdaList } from "../translation/macro-arguments";
import type { FunctionMeaning, MacroMeaning, World } from "../world";
import { nameOf } from "./event";

export type Translate = (form: Value, options?: TermOptions) => Translated;

/** A function's definition, not yet translated. */
export interface DefunForm {
  /** Set when the body only gives the right values, and is not the one that ACL2 has. */
  readonly lacksEquation?: boolean;
  readonly name: Sym;
  readonly formals: readonly Sym[];
  readonly guards: readonly Value[];
  readonly declarations: readonly Value[];
  readonly xargs: Declarations["xargs"];
  readonly body: Value;
  readonly doc: string | undefined;
  readonly mode: FunctionDefinition["mode"] | undefined;
  readonly executable: boolean;
  readonly verifiesGuards: boolean;
}

const AND = acl2("and");

/** From what follows the word `defun`. */
export function parseDefun([name, formals, ...rest]: readonly Value[]): DefunForm {
  if (rest.length === 0) throw new Fault("bad-event", "A definition has a name, a list of formals and a body.");
  const { xargs, typeTests, doc } = readDeclarations(rest.slice(0, -1));
  const doubles = (xargs.get("dfs") ?? []).flatMap((names) => (names instanceof Cons ? toArray(names) : [names]));
  const doubleTests = doubles.filter((each) => each !== NIL).map((each) => call(acl2("dfp"), each));
  const splitsTypes = (xargs.get("split-types")?.[0] ?? NIL) !== NIL;
  const guards = [...doubleTests, ...(splitsTypes ? [] : typeTests), ...(xargs.get("guard") ?? [])];
  const [mode] = xargs.get("mode") ?? [];
  const [verifies = guards.length + typeTests.length > 0 || xargs.has("stobjs")] =
    xargs.get("verify-guards")?.map((flag) => flag !== NIL) ?? [];
  return {
    name: nameOf(name),
    formals: variablesOf(formals),
    guards,
    declarations: rest.slice(0, -1),
    xargs,
    body: rest[rest.length - 1],
    doc,
    mode: mode === undefined ? undefined : mode === keyword("program") ? "program" : "logic",
    executable: (xargs.get("non-executable")?.[0] ?? NIL) === NIL,
    verifiesGuards: verifies,
  };
}

/** As `defun-nx` makes it: the body starts by refusing to run. */
export function nonExecutable(defun: DefunForm, name = defun.name): DefunForm {
  const refusal = call(acl2("throw-nonexec-error"), quote(name), call(acl2("list"), ...defun.formals));
  return { ...defun, executable: false, body: call(acl2("prog2$"), refusal, defun.body) };
}

export function functionOf(
  header: Parameters<typeof functionMeaning>[0],
  defun: DefunForm,
  defaultMode: FunctionDefinition["mode"],
  translate: Translate,
): { meaning: FunctionMeaning; source: SourceMap | undefined } {
  const { formals, guards, executable, doc, mode = defaultMode, verifiesGuards } = defun;
  const options = { formals, logical: mode === "logic" };
  const guard = guards.length > 0 ? translate(call(AND, ...guards), options).term : undefined;
  const { term: body, statement } = translate(defun.body, options);
  const usesStobjs = defun.xargs.get("stobjs")?.some((named) => named !== NIL);
  const formula = defun.lacksEquation ? NOT_KNOWN : undefined;
  const parts = { formals, body, guard, formula, mode, executable, guardsVerified: verifiesGuards, usesStobjs };
  const source = statement?.kind === "translated" ? statement.source : undefined;
  const wording = list(fromArray(formals), defun.body);
  return { meaning: functionMeaning({ ...header, doc: header.doc ?? doc, wording }, parts), source };
}

/** From what follows the word `defmacro`. */
export function macroOf(
  header: Header,
  [, parameters, ...rest]: readonly Value[],
  home: World,
  translate: Translate,
): MacroMeaning {
  const options = { formals: variablesOf(fromArray(new LambdaList(parameters).variables())) };
  const { xargs, doc } = readDeclarations(rest.slice(0, -1));
  const guards = xargs.get("guard");
  const source = rest[rest.length - 1];
  const guard = guards && translate(call(AND, ...guards), options).term;
  return lispMacro({ ...header, doc }, { parameters, source, guard, body: translate(source, options).term }, home);
}
