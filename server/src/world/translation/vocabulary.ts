import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { LAMBDA } from "../../logic/terms";
import { Cons, isFolded, toArray, type Value } from "../../logic/values";
import { CostlyResults, isWorthLookingUp } from "./costly-results";
import { argumentCount } from "../reading/forms";

const CONNECTIVES: readonly Value[] = [acl2("implies"), acl2("equal")];
const VARYING = -1;
/** Recursion is the quickest walk, until the collector has a deep stack to scan. */
const DEEPEST_RECURSION = 1000;

/** What a term is made of, outside the bodies of its lambdas. */
class Vocabulary {
  /** Each function with the number of its arguments, or -1 when that varies. Any lambda counts as `lambda`. */
  readonly arities = new Map<Value, number>();
  /** In the order of their first occurrences, but for the depths of a very deep term, which come last. */
  readonly variables = new Set<Sym>();
  /** False when it has an unquoted constant or a malformed list, as only an untranslated term can. */
  isWellFormed = true;
  private readonly seen = new CostlyResults<true>();
  private readonly pending: Value[] = [];
  // A large term mostly repeats itself, so this saves most look-ups.
  private lastFunction: Value = NIL;
  private lastArity = 0;
  private lastVariable: Value | undefined = undefined;

  add(term: Value): void {
    for (this.pending.push(term); this.pending.length > 0;) this.walk(this.pending.pop()!, 0);
  }

  private walk(term: Value, depth: number): void {
    if (!(term instanceof Cons)) return this.addAtom(term);
    if (term.car === QUOTE) {
      this.isWellFormed &&= isFolded(term) ? term.third === undefined : argumentCount(term) === 1;
    } else if (!isWorthLookingUp(term, depth)) {
      this.seen.start();
      this.addFunction(term.car instanceof Cons ? LAMBDA : term.car, this.addArguments(term, depth + 1));
    } else if (depth === 0 || !this.seen.get(term)) {
      if (depth === DEEPEST_RECURSION) return this.putOff(term);
      const started = this.seen.start();
      this.addFunction(term.car instanceof Cons ? LAMBDA : term.car, this.addArguments(term, depth + 1));
      this.seen.finish(started, term, true);
    }
  }

  addAll({ arities, variables, isWellFormed }: Vocabulary): void {
    arities.forEach((arity, fn) => this.addFunction(fn, arity));
    variables.forEach((variable) => this.variables.add(variable));
    this.isWellFormed &&= isWellFormed;
  }

  addFunction(fn: Value, arity: number): void {
    if (fn === this.lastFunction && arity === this.lastArity) return;
    this.arities.set(fn, (this.arities.get(fn) ?? arity) === arity ? arity : VARYING);
    this.lastFunction = fn;
    this.lastArity = arity;
  }

  private putOff(term: Cons): void {
    this.seen.keep(term, true);
    this.pending.push(term);
  }

  /** Gives their number. */
  private addArguments(call: Cons, depth: number): number {
    if (isFolded(call)) {
      const { second, third } = call;
      this.walk(second, depth);
      if (third !== undefined) this.walk(third, depth);
      return third === undefined ? 1 : 2;
    }
    let count = 0;
    let rest = call.cdr;
    for (; rest instanceof Cons; rest = rest.cdr, count++) this.walk(rest.car, depth);
    return rest === NIL ? count : VARYING;
  }

  private addAtom(atom: Value): void {
    if (!(atom instanceof Sym)) this.isWellFormed = false;
    else if (atom !== this.lastVariable) this.variables.add((this.lastVariable = atom));
  }
}

const known = new WeakMap<Cons, Vocabulary>();

/** Translation and several checks ask this of one formula, which may have millions of nodes. It is walked once. */
export function vocabularyOf(term: Value, depth = 0): Vocabulary {
  let vocabulary = term instanceof Cons ? known.get(term) : undefined;
  if (vocabulary) return vocabulary;
  vocabulary = new Vocabulary();
  if (depth < 2 && isConnective(term)) {
    // A rule's sides are asked about too, so the whole is put together from them.
    for (const side of toArray(term.cdr)) vocabulary.addAll(vocabularyOf(side, depth + 1));
    vocabulary.addFunction(term.car, 2);
  } else {
    vocabulary.add(term);
  }
  if (term instanceof Cons) known.set(term, vocabulary);
  return vocabulary;
}

function isConnective(term: Value): term is Cons {
  return term instanceof Cons && CONNECTIVES.includes(term.car) && argumentCount(term) === 2;
}
