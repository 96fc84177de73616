import { keyword, NIL, Sym } from "../../logic/symbols";
import { nth, toArray, type Value } from "../../logic/values";
import { acl2 } from "../../logic/standard-packages";
import { Fault } from "../faults";
import { lazy } from "../lazy";
import {
  constantMeaning,
  functionMeaning,
  type Header,
  lispMacro,
  NOT_KNOWN,
  theoremMeaning,
  USUAL_WORDS,
} from "../model/meanings";
import type { MacroMeaning, Meaning, World } from "../world";
import type { Fact } from "./facts";

const OMITTED = keyword("omitted");
const STATE = acl2("state");

/** @param home the world in which a macro's code runs */
export function meaningOfFact(fact: Fact, named: Pick<Header, "name" | "origin">, home: World): Meaning {
  if (fact.kind === "stobj") return { ...named, word: "defstobj", imported: true, kind: "unknown", cause: "a stobj" };
  const header = { ...named, word: USUAL_WORDS[fact.kind], imported: true };
  switch (fact.kind) {
    case "function":
      return importedFunction(header, toArray(fact.value()));
    case "macro":
      return importedMacro(header, toArray(fact.value()), home);
    case "constant":
      return constantMeaning(
        header,
        lazy(() => ifPrinted(fact.value(), (quoted) => nth(1, quoted))),
      );
    case "theorem": {
      const [formula, firstClass] = toArray(fact.value());
      const ruleClass = firstClass === NIL ? undefined : (firstClass as Sym).name.toLowerCase();
      return theoremMeaning({ ...header, ruleClass }, () => ifPrinted(formula));
    }
  }
}

function ifPrinted(term: Value, part = (whole: Value): Value => whole): Value | undefined {
  return term === OMITTED ? undefined : part(term);
}

function importedFunction(
  header: Header,
  [formalList, guard, body, symbolClass, nonExecutable, stobjs]: Value[],
): Meaning {
  const formals = toArray(formalList) as Sym[];
  // ACL2's own functions on `state` are defined over a model of it, and our stand-in for it is no such thing.
  const readsState = header.origin === undefined && header.name.packageName === "ACL2" && formals.some(isState);
  return functionMeaning(header, {
    formals,
    guard: () => guard,
    body: readsState ? NOT_KNOWN : body === NIL ? undefined : () => ifPrinted(body),
    mode: symbolClass === keyword("program") ? "program" : "logic",
    executable: nonExecutable === NIL,
    usesStobjs: stobjs !== NIL,
    guardsVerified: symbolClass === keyword("common-lisp-compliant"),
  });
}

function isState(formal: Sym): boolean {
  return formal === STATE || formal === acl2("state-state");
}

function importedMacro(header: Header, [parameters, guard, body, alias]: Value[], home: World): MacroMeaning {
  const macro = lispMacro(header, { parameters, source: body, body: () => body, guard: () => guard }, home);
  const expand: MacroMeaning["expand"] = (call, world) => {
    try {
      return macro.expand!(call, world);
    } catch (error) {
      // Library code may lean on raw Lisp in ways that we cannot follow, so ACL2 has the last word on a failure.
      if (!(error instanceof Fault) || error.code !== "macro-error") throw error;
      throw new Fault("unchecked", error.message, { cause: error.message });
    }
  };
  return { ...macro, expand, aliasOf: alias instanceof Sym && alias !== NIL ? alias : undefined };
}
