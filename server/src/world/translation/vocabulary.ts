import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { CostlyResults } from "../costly-results";
import { argumentCount } from "../forms";

const LAMBDA = acl2("lambda");
const CONNECTIVES: readonly Value[] = [acl2("implies"), acl2("equal")];
const VARYING = -1;

/** What a term is made of, outside the bodies of its lambdas. */
class Vocabulary {
  /** Each function with the number of its arguments, or -1 when that varies. Any lambda counts as `lambda`. */
  readonly arities = new Map<Value, number>();
  /** In the order of their first occurrences. */
  readonly variables = new Set<Sym>();
  /** False when it has an unquoted constant or a malformed list, as only an untranslated term can. */
  isWellFormed = true;
  private readonly seen = new CostlyResults<true>();
  // A large term mostly repeats itself, so this saves most look-ups.
  private lastFunction: Value = NIL;
  private lastArity = 0;
  private lastVariable: Value | undefined = undefined;

  add(root: Value): void {
    // Parallel stacks, since a term may be a million deep and an object for each call would be slow.
    const [calls, rests, starts]: [Cons[], Value[], number[]] = [[], [], []];
    for (let term: Value | undefined = root; term !== undefined || calls.length > 0;) {
      if (term !== undefined && this.isNewCall(term)) {
        calls.push(term);
        rests.push(term.cdr);
        starts.push(this.seen.start());
      }
      const rest: Value | undefined = rests[rests.length - 1];
      term = rest instanceof Cons ? rest.car : undefined;
      if (rest instanceof Cons) rests[rests.length - 1] = rest.cdr;
      else if (rests.pop() !== undefined) this.seen.finish(starts.pop()!, calls.pop()!, true);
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

  /** Takes note of the term's root, and says whether its arguments have yet to be looked at. */
  private isNewCall(term: Value): term is Cons {
    if (!(term instanceof Cons)) this.addAtom(term);
    else if (term.car === QUOTE) this.isWellFormed &&= argumentCount(term) === 1;
    else if (!this.seen.get(term)) {
      this.addFunction(term.car instanceof Cons ? LAMBDA : term.car, argumentCount(term) ?? VARYING);
      return true;
    }
    return false;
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
