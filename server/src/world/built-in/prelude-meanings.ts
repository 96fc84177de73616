import type { Sym } from "../../logic/symbols";
import { toArray } from "../../logic/values";
import type { Release } from "../../releases/releases";
import type { BookWorld } from "../model/book-world";
import { bookEvaluator } from "../running/evaluation";
import { functionOf, macroOf, parseDefun, type Translate } from "../events/definition-forms";
import { lazy } from "../lazy";
import { constantMeaning, functionMeaning, theoremMeaning, type Header } from "../model/meanings";
import { PRELUDE, type PreludeFile } from "../prelude";
import { withInlineMacros } from "../prelude/generated";
import { lazyTerm, translateTerm } from "../translation/translate";
import { variablesOf } from "../translation/binding-forms";
import type { Meaning } from "../world";
import { onDemand } from "./on-demand";
import { ownSymbol, readOwnText } from "./own-text";
import rules from "./rules.lisp";

const KINDS = {
  defun: "function",
  defprimitive: "function",
  defmacro: "macro",
  defconst: "constant",
  defthm: "theorem",
} as const;

/** The names that our own Lisp defines. Each is read when it is first used, and translated in `home`. */
export function preludeMeanings(release: Release, home: () => BookWorld): Map<Sym, Meaning> {
  const meanings = new Map<Sym, Meaning>();
  const ofRelease = Object.entries(release.prelude).map(([packageName, text]) => ({
    packageName,
    text: withInlineMacros(text),
  }));
  const files: PreludeFile[] = [...PRELUDE, { packageName: "RP", text: rules }, ...ofRelease];
  for (const file of files) {
    const { packageName, text } = file;
    const starts = [...text.matchAll(/^\((defun|defprimitive|defmacro|defconst|defthm)\s+([^\s()]+)/gm)];
    starts.forEach(({ 1: word, 2: spelling, index }, position) => {
      const header = { name: ownSymbol(spelling, packageName), word: word === "defprimitive" ? "defun" : word };
      const full = lazy(() => meaningOf(word, header, text.slice(index, starts[position + 1]?.index), file, home()));
      meanings.set(header.name, onDemand({ ...header, kind: KINDS[word as keyof typeof KINDS] }, full));
    });
  }
  return meanings;
}

function meaningOf(word: string, header: Header, text: string, file: PreludeFile, world: BookWorld): Meaning {
  const args = toArray(readOwnText(text, file.packageName)).slice(1);
  const translate: Translate = (form) => ({ term: lazyTerm(form, world) });
  switch (word) {
    case "defun":
      return functionOf(
        header,
        { ...parseDefun(args), verifiesGuards: true, lacksEquation: file.onlyValues },
        "logic",
        translate,
      ).meaning;
    case "defprimitive":
      return functionMeaning(header, { formals: variablesOf(args[1]), guard: lazyTerm(args[2], world) });
    case "defmacro":
      return macroOf(header, args, world, translate);
    case "defconst":
      return constantMeaning(
        header,
        lazy(() => bookEvaluator(world).evaluate(translateTerm(args[1], world))),
      );
    default:
      return theoremMeaning(header, lazyTerm(args[1], world));
  }
}
