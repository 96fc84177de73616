import { rp } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { car, cdr, Cons, cons, fromArray, isCallOf, list, nth, quote, toArray, type Value } from "../../logic/values";
import { CONS, RP } from "../../rewrite/names";
import type { World } from "../../world/world";
import { isVector, SvexError, svexOf } from "./svex";

const VARIABLE = rp("svex-variable");
const OTHER = rp("svex-other");
const FIX = rp("4vec-fix");
const ENV = rp("env");
/** These lend some operators their names, so such a name says nothing of the package that SVEXes are written in. */
const LENDING_PACKAGES = ["COMMON-LISP", "ACL2"];

/** The packages in which expressions were read. */
export type Notation = Pick<World, "packages" | "packageName">;

/** The value of a constant of the library's book. */
export function libraryConstant(name: string, world: World): Value[] {
  const meaning = world.meaningOf(rp(name));
  if (meaning?.kind === "constant" && meaning.value !== undefined) return toArray(meaning.value);
  throw new SvexError('The SVEX library is missing: add (include-book "svex" :dir :rp-rules)');
}

/** Turns expressions into terms of `4vec` functions and back. What is shared on one side is shared on the other. */
export class Conversion {
  private readonly functions = new Map<string, Sym>();
  private readonly operatorNames = new Map<Value, string>();
  /** Operators are known by name alone, and are written back as the input spelled them. */
  private readonly spellings = new Map<string, Sym>();
  private readonly terms = new Map<Value, Value>();
  private readonly expressions = new Map<Value, Value>();

  constructor(
    private readonly world: World,
    private readonly notation: Notation,
  ) {
    for (const pair of libraryConstant("*svex-operators*", world)) {
      const [{ name }, fn] = [car(pair) as Sym, cdr(pair) as Sym];
      this.functions.set(name, fn);
      this.operatorNames.set(fn, name);
    }
  }

  termOf(value: Value): Value {
    let term = this.terms.get(value);
    if (term === undefined) this.terms.set(value, (term = this.newTerm(value)));
    return term;
  }

  /** One term for several expressions, so that what they share is rewritten once. */
  termOfList(values: readonly Value[]): Value {
    return values.reduceRight((rest, value) => list(CONS, this.termOf(value), rest), quote(NIL));
  }

  svexOf(term: Value): Value {
    let value = this.expressions.get(term);
    if (value === undefined) this.expressions.set(term, (value = this.newSvex(term)));
    return value;
  }

  svexesOf(listTerm: Value): Value[] {
    const values: Value[] = [];
    for (; isCallOf(CONS, listTerm); listTerm = nth(2, listTerm)) values.push(this.svexOf(nth(1, listTerm)));
    if (!isCallOf(QUOTE, listTerm)) throw new SvexError("A rule turned a list of operands into this", listTerm);
    return [...values, ...toArray(nth(1, listTerm)).map((constant) => this.svexOf(quote(constant)))];
  }

  private newTerm(value: Value): Value {
    const svex = svexOf(value);
    if (svex.kind !== "call") return svex.kind === "constant" ? quote(value) : list(VARIABLE, quote(value), ENV);
    const { operator, operands } = svex;
    const fn = this.functions.get(operator.name);
    if (fn && !this.spellings.has(operator.name)) this.spellings.set(operator.name, operator);
    if (!fn || this.world.functionOf(fn)?.formals.length !== operands.length) {
      return list(OTHER, quote(operator), this.termOfList(operands));
    }
    return cons(fn, fromArray(operands.map((operand) => this.termOf(operand))));
  }

  private newSvex(term: Value): Value {
    const fn = car(term);
    const quoted = (index: number): Value | undefined =>
      isCallOf(QUOTE, nth(index, term)) ? nth(1, nth(index, term)) : undefined;
    if (fn === QUOTE && isVector(nth(1, term))) return nth(1, term);
    if (fn === RP || fn === FIX) return this.svexOf(nth(fn === RP ? 2 : 1, term));
    if (fn === VARIABLE && nth(2, term) === ENV && quoted(1) !== undefined) return quoted(1)!;
    if (fn === OTHER && quoted(1) instanceof Sym) return cons(quoted(1)!, fromArray(this.svexesOf(nth(2, term))));
    const name = this.operatorNames.get(fn);
    if (name === undefined || !(term instanceof Cons)) throw new SvexError("A rule made this, which is no SVEX", term);
    return cons(this.spellingOf(name), fromArray(toArray(term.cdr).map((operand) => this.svexOf(operand))));
  }

  private spellingOf(name: string): Sym {
    let operator = this.spellings.get(name);
    if (operator) return operator;
    const { packages, packageName } = this.notation;
    const homes = [...this.spellings.values()].map((spelling) => spelling.packageName);
    const home = homes.find((home) => home !== packageName && !LENDING_PACKAGES.includes(home)) ?? packageName;
    this.spellings.set(name, (operator = packages.intern(home, name)!));
    return operator;
  }
}
