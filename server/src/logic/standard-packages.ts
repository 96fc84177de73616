import type { Packages } from "./definitions";
import recorded from "./standard-packages.txt";
import { symbol, type Sym } from "./symbols";

/** From the name of an imported symbol to the name of its home package. */
type Imports = ReadonlyMap<string, string>;

// scripts/record-packages.mjs writes these rows and describes their columns.
const rows = new Map(
  recorded
    .split(/\r?\n/)
    .filter((line) => line !== "")
    .map((line) => line.split("\t"))
    .map(([name, ...columns]) => [name, columns]),
);
const parsed = new Map<string, Imports>();

function importsNamed(name: string): Imports | undefined {
  const known = parsed.get(name);
  if (known || !rows.has(name)) return known;
  const [bases = "", without = "", own = ""] = rows.get(name)!;
  const imports = new Map<string, string>();
  for (const base of bases.split(" ")) importsNamed(base)?.forEach((home, imported) => imports.set(imported, home));
  forEachSymbol(without, (imported) => imports.delete(imported));
  forEachSymbol(own, (imported, home) => imports.set(imported, home));
  parsed.set(name, imports);
  return imports;
}

function forEachSymbol(column: string, visit: (name: string, home: string) => void): void {
  if (column === "") return;
  let home = "";
  for (const word of column.split(" ")) {
    if (word.endsWith("::")) home = word.slice(0, -2);
    else visit(word, home);
  }
}

function symbolsOf(imports: Imports): Sym[] {
  return [...imports].map(([name, home]) => symbol(home, name));
}

function isPackageName(name: string): boolean {
  return !name.startsWith("*");
}

function importsOfPackage(name: string): Imports | undefined {
  return isPackageName(name) ? importsNamed(name) : undefined;
}

/** The packages of ACL2 with projects/rp-rewriter/top loaded: COMMON-LISP, KEYWORD, ACL2, RP, STD, STR and more. */
export const standardPackages: Packages = {
  intern(packageName, name) {
    const imports = importsOfPackage(packageName);
    return imports && symbol(imports.get(name) ?? packageName, name);
  },
  importsOf(packageName) {
    const imports = importsOfPackage(packageName);
    return imports && symbolsOf(imports);
  },
};

export const STANDARD_PACKAGE_NAMES: readonly string[] = [...rows.keys()].filter(isPackageName);

/** The value of `*acl2-exports*`. */
export function acl2Exports(): Sym[] {
  return symbolsOf(importsNamed("*ACL2-EXPORTS*")!);
}

/** The value of `*common-lisp-symbols-from-main-lisp-package*`. */
export function commonLispSymbols(): Sym[] {
  return symbolsOf(importsNamed("*COMMON-LISP-SYMBOLS-FROM-MAIN-LISP-PACKAGE*")!);
}

/** The symbol that a name, in any letter case, denotes in package ACL2. */
export function acl2(name: string): Sym {
  return standardPackages.intern("ACL2", name.toUpperCase())!;
}

/** The symbol that a name, in any letter case, denotes in package RP. */
export function rp(name: string): Sym {
  return standardPackages.intern("RP", name.toUpperCase())!;
}
