import { EvaluationError } from "../../logic/evaluation-error";
import { print } from "../../logic/printer";
import { QUOTE, Sym } from "../../logic/symbols";
import { IF, lambdaParts, RETURN_LAST } from "../../logic/terms";
import { Cons, nth, toArray, type Value } from "../../logic/values";
import type { Term } from "../../rewrite/terms/store";
import type { Workspace } from "../../rewrite/workspace";
import { type Bdd, FALSE, not, TRUE } from "./bdd";
import { type Primitive, primitivesOver } from "./primitives";
import { constant, pair, type Symbolic, type Symbolics, Undecided } from "./symbolic";

/** The tests that lead to a place in a definition. They are conjoined only when a recursion needs them. */
interface Path {
  readonly test: Bdd;
  readonly before: Path | undefined;
  conjunction?: Bdd;
}

type Bindings = ReadonlyMap<Value, Symbolic>;

const CALLS_BETWEEN_CHECKS = 1 << 10;
const MOST_CALLS = 20_000_000;
const DEEPEST_RECURSION = 20_000;

/** Runs terms on symbolic values, opening definitions down to the primitives, as GL does. */
export class Interpreter {
  private readonly primitives: Map<Sym, Primitive>;
  private readonly known = new Map<Term, Symbolic>();
  /** How many calls of each function are open. */
  private readonly depths = new Map<Sym, number>();
  private calls = 0;

  constructor(
    private readonly workspace: Workspace,
    private readonly symbolics: Symbolics,
    private readonly variables: ReadonlyMap<Sym, Symbolic>,
  ) {
    this.primitives = primitivesOver(symbolics);
  }

  /** The value of one of the rewriter's terms. A shared subterm is run once, so it is run under no test. */
  run(term: Term): Symbolic {
    let value = this.known.get(term);
    if (!value) this.known.set(term, (value = this.runNew(term)));
    return value;
  }

  private runNew(term: Term): Symbolic {
    const { store } = this.workspace;
    const { kind, name } = store.headOf(term);
    if (kind === "constant") return constant(store.valueOf(term));
    if (kind === "variable") return this.variable(store.valueOf(term) as Sym);
    if (store.isWrapper(term)) return this.run(store.arg(term, 0));
    const args = store.args(term).map((arg) => this.run(arg));
    if (kind === "if") return this.symbolics.choose(this.symbolics.truthOf(args[0]), args[1], args[2]);
    if (kind === "list") return args.reduceRight((rest, item) => pair(item, rest), this.run(store.nil));
    return this.call(name, args, undefined);
  }

  private variable(name: Sym): Symbolic {
    const value = this.variables.get(name);
    if (!value) throw new Undecided(`no hypothesis bounds the variable ${name.name.toLowerCase()}`);
    return value;
  }

  private evaluate(term: Value, bindings: Bindings, path: Path | undefined): Symbolic {
    if (!(term instanceof Cons)) return bindings.get(term)!;
    const fn = term.car;
    if (fn === QUOTE) return constant(nth(1, term));
    if (fn === RETURN_LAST) return this.evaluate(nth(3, term), bindings, path);
    if (fn === IF) {
      const test = this.symbolics.truthOf(this.evaluate(nth(1, term), bindings, path));
      return this.branch(test, path, (isThen, inner) => this.evaluate(nth(isThen ? 2 : 3, term), bindings, inner));
    }
    const args = toArray(term.cdr).map((arg) => this.evaluate(arg, bindings, path));
    if (fn instanceof Sym) return this.call(fn, args, path);
    const { formals, body } = lambdaParts(fn);
    return this.evaluate(body, bind(formals, args), path);
  }

  private branch(test: Bdd, path: Path | undefined, run: (isThen: boolean, path?: Path) => Symbolic): Symbolic {
    if (test <= TRUE) return run(test === TRUE, path);
    const then = run(true, { test, before: path });
    return this.symbolics.choose(test, then, run(false, { test: not(test), before: path }));
  }

  private call(fn: Sym, args: Symbolic[], path: Path | undefined): Symbolic {
    if (++this.calls % CALLS_BETWEEN_CHECKS === 0) this.workspace.checkInterrupt();
    if (this.calls > MOST_CALLS) throw new Undecided(`it takes more than ${MOST_CALLS} calls`);
    if (args.every((arg) => arg.kind === "constant")) return this.execute(fn, args);
    const primitive = this.primitives.get(fn);
    if (!primitive) return this.open(fn, args, path);
    const choice = args.find((arg) => arg.kind === "choice");
    if (!choice) return primitive(...args);
    return this.branch(choice.test, path, (isThen, inner) => {
      const chosen = isThen ? choice.then : choice.otherwise;
      const narrowed = args.map((arg) => (arg === choice ? chosen : arg));
      return this.call(fn, narrowed, inner);
    });
  }

  private execute(fn: Sym, args: readonly { value: Value }[]): Symbolic {
    const evaluator = this.workspace.logic;
    const values = args.map(({ value }) => value);
    try {
      evaluator.refuel();
      return constant(evaluator.call(fn, values));
    } catch (error) {
      throw error instanceof EvaluationError ? new Undecided(`${print(fn)} cannot be run`) : error;
    }
  }

  private open(fn: Sym, args: Symbolic[], path: Path | undefined): Symbolic {
    // The proof now depends on this definition, as it does on those that are run.
    this.workspace.logic.consulted.add(fn);
    const definition = this.workspace.world.functionOf(fn);
    if (!definition?.body || definition.mode === "program" || definition.formals.length !== args.length) {
      throw new Undecided(`${print(fn)} has no definition that can be run on bits`);
    }
    const depth = this.depths.get(fn) ?? 0;
    // Where no assignment leads, any value will do. This is what ends a recursion on a symbolic argument.
    if (depth > 0 && this.conjunctionOf(path) === FALSE) return constant(0);
    if (depth > DEEPEST_RECURSION) throw new Undecided(`${print(fn)} recurs more than ${DEEPEST_RECURSION} deep`);
    this.depths.set(fn, depth + 1);
    try {
      return this.evaluate(definition.body, bind(definition.formals, args), path);
    } finally {
      this.depths.set(fn, depth);
    }
  }

  private conjunctionOf(path: Path | undefined): Bdd {
    return path
      ? (path.conjunction ??= this.symbolics.words.bdds.and(path.test, this.conjunctionOf(path.before)))
      : TRUE;
  }
}

function bind(formals: readonly Sym[], args: readonly Symbolic[]): Bindings {
  const bindings = new Map<Value, Symbolic>();
  formals.forEach((formal, index) => bindings.set(formal, args[index]));
  return bindings;
}
