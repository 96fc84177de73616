/** A symbol is identified by its name and home package. Which names a package imports is the world's business. */
export class Sym {
  constructor(
    readonly packageName: string,
    readonly name: string,
    /** Dense, and stable within one thread only. */
    readonly id: number,
  ) {}
}

const symbolsByPackage = new Map<string, Map<string, Sym>>();
let symbolCount = 0;

/** The symbol whose home package is `packageName`. */
export function symbol(packageName: string, name: string): Sym {
  let symbols = symbolsByPackage.get(packageName);
  if (!symbols) symbolsByPackage.set(packageName, (symbols = new Map()));
  let found = symbols.get(name);
  if (!found) symbols.set(name, (found = new Sym(packageName, name, symbolCount++)));
  return found;
}

export const NIL = symbol("COMMON-LISP", "NIL");
export const T = symbol("COMMON-LISP", "T");
export const QUOTE = symbol("COMMON-LISP", "QUOTE");

export function keyword(name: string): Sym {
  return symbol("KEYWORD", name.toUpperCase());
}

export function isKeyword(value: unknown): value is Sym {
  return value instanceof Sym && value.packageName === "KEYWORD";
}

export function fromBoolean(truth: boolean): Sym {
  return truth ? T : NIL;
}
