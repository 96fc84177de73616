import { DEFAULT_RELEASE, perRelease } from "../releases/releases";
import type { Packages } from "./definitions";
import { symbol, type Sym } from "./symbols";

/** From the name of an imported symbol to the name of its home package. */
type Imports = ReadonlyMap<string, string>;

/** The packages of ACL2 with projects/rp-rewriter/top loaded: COMMON-LISP, KEYWORD, ACL2, RP, STD, STR and more. */
export class StandardPackages implements Packages {
  readonly names: readonly string[];
  private readonly rows: ReadonlyMap<string, readonly string[]>;
  private readonly parsed = new Map<string, Imports>();

  /** @param recorded rows as scripts/record-release/packages.mjs describes them */
  constructor(recorded: string) {
    const lines = recorded.split(/\r?\n/).filter((line) => line !== "");
    this.rows = new Map(lines.map((line) => line.split("\t")).map(([name, ...columns]) => [name, columns]));
    this.names = [...this.rows.keys()].filter(isPackageName);
  }

  intern(packageName: string, name: string): Sym | undefined {
    const imports = isPackageName(packageName) ? this.importsNamed(packageName) : undefined;
    return imports && symbol(imports.get(name) ?? packageName, name);
  }

  importsOf(packageName: string): readonly Sym[] | undefined {
    const imports = isPackageName(packageName) ? this.importsNamed(packageName) : undefined;
    return imports && symbolsOf(imports);
  }

  /** The value of `*acl2-exports*`. */
  acl2Exports(): Sym[] {
    return symbolsOf(this.importsNamed("*ACL2-EXPORTS*")!);
  }

  /** The value of `*common-lisp-symbols-from-main-lisp-package*`. */
  commonLispSymbols(): Sym[] {
    return symbolsOf(this.importsNamed("*COMMON-LISP-SYMBOLS-FROM-MAIN-LISP-PACKAGE*")!);
  }

  private importsNamed(name: string): Imports | undefined {
    const known = this.parsed.get(name);
    if (known || !this.rows.has(name)) return known;
    const [bases = "", without = "", own = ""] = this.rows.get(name)!;
    const imports = new Map<string, string>();
    for (const base of bases.split(" ")) this.importsNamed(base)?.forEach((home, each) => imports.set(each, home));
    forEachSymbol(without, (imported) => imports.delete(imported));
    forEachSymbol(own, (imported, home) => imports.set(imported, home));
    this.parsed.set(name, imports);
    return imports;
  }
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

export const standardPackagesOf = perRelease(({ recorded }) => new StandardPackages(recorded.packages));

/** Those in which our own code and Lisp spell names. A book's are its world's. */
export const standardPackages = standardPackagesOf(DEFAULT_RELEASE);

/** The symbol that a name, in any letter case, denotes in package ACL2. */
export function acl2(name: string): Sym {
  return standardPackages.intern("ACL2", name.toUpperCase())!;
}

/** The symbol that a name, in any letter case, denotes in package RP. */
export function rp(name: string): Sym {
  return standardPackages.intern("RP", name.toUpperCase())!;
}
