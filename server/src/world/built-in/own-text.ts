import { standardPackages } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { readForms } from "../../syntax/read";
import { valueOf, type ReadingScope } from "../reading/read-values";

function refuse(): never {
  throw new Error("Built-in Lisp text may use only the standard packages, and no `#.`.");
}

const SCOPE: ReadingScope = { packages: standardPackages, constant: refuse, unknownPackage: refuse };

/** The first form in a Lisp text of our own. */
export function readOwnText(text: string, packageName: string): Value {
  const [{ node, problem }] = readForms(text);
  if (problem || !node) throw new Error(`${problem?.message} in built-in text: ${text.slice(0, 80)}`);
  return valueOf(node, packageName, SCOPE);
}

/** A plain symbol, with or without a package prefix. */
export function ownSymbol(spelling: string, packageName: string): Sym {
  const [name, prefix = packageName] = spelling.toUpperCase().split("::").reverse();
  return standardPackages.intern(prefix, name) ?? refuse();
}
