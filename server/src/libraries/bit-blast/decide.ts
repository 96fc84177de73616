import { fromBoolean, type Sym } from "../../logic/symbols";
import { toInteger, type Value } from "../../logic/values";
import type { Term } from "../../rewrite/terms/store";
import type { Workspace } from "../../rewrite/workspace";
import { type Bdd, Bdds, FALSE, not, TooManyNodes, TRUE } from "./bdd";
import { Interpreter } from "./interpreter";
import type { Shape } from "./shapes";
import { boolean, integer, type Symbolic, Symbolics, Undecided } from "./symbolic";
import { integerOf, Words } from "./words";

export type Decision =
  | { readonly kind: "true" }
  | { readonly kind: "false"; readonly values: ReadonlyMap<Sym, Value> }
  | { readonly kind: "undecided"; readonly reason: string };

// A prefix adder needs nodes in the square of its width, and a hopeless term should be given up early.
const FEWEST_NODES_ALLOWED = 2 ** 21;
const MOST_NODES_ALLOWED = 2 ** 26;
const NODES_PER_SQUARE_BIT = 8;

/** Whether the goal holds wherever the facts do, for all values of the shapes given. */
export function decide(
  workspace: Workspace,
  goal: Term,
  facts: readonly Term[],
  shapes: ReadonlyMap<Sym, Shape>,
): Decision {
  const bdds = new Bdds(nodesAllowed(shapes), () => workspace.checkInterrupt());
  const symbolics = new Symbolics(new Words(bdds));
  const indexes = interleave(shapes);
  const variables = new Map<Sym, Symbolic>();
  for (const [name, { kind }] of shapes) {
    const bits = indexes.get(name)!.map((index) => bdds.variable(index));
    variables.set(name, kind === "boolean" ? boolean(bits[0]) : integer(kind === "signed" ? bits : [...bits, FALSE]));
  }
  const interpreter = new Interpreter(workspace, symbolics, variables);
  const truthOf = (term: Term): Bdd => symbolics.truthOf(interpreter.run(term));
  try {
    let failing = not(truthOf(goal));
    for (const fact of facts) if (failing !== FALSE) failing = bdds.and(failing, assumed(fact, truthOf));
    if (failing === FALSE) return { kind: "true" };
    const chosen = bdds.satisfy(failing);
    const values = new Map([...shapes].map(([name, shape]) => [name, valueOf(shape, indexes.get(name)!, chosen)]));
    return { kind: "false", values };
  } catch (error) {
    if (error instanceof Undecided) return { kind: "undecided", reason: error.reason };
    if (!(error instanceof TooManyNodes)) throw error;
    return { kind: "undecided", reason: `its decision diagrams need more than ${error.limit} nodes` };
  }
}

/** To leave out a fact only makes the goal harder. */
function assumed(fact: Term, truthOf: (term: Term) => Bdd): Bdd {
  try {
    return truthOf(fact);
  } catch (error) {
    if (error instanceof Undecided) return TRUE;
    throw error;
  }
}

function nodesAllowed(shapes: ReadonlyMap<Sym, Shape>): number {
  const bits = [...shapes.values()].reduce((total, shape) => total + shape.bits, 0);
  return Math.min(MOST_NODES_ALLOWED, Math.max(FEWEST_NODES_ALLOWED, NODES_PER_SQUARE_BIT * bits ** 2));
}

/** Bits of one weight stand together, and the highest are tested first: so a carry shares the one below it. */
function interleave(shapes: ReadonlyMap<Sym, Shape>): Map<Sym, number[]> {
  return new Map(
    [...shapes].map(([name, { bits }], place) => [
      name,
      Array.from({ length: bits }, (_, weight) => 1 + place + weight * shapes.size),
    ]),
  );
}

function valueOf({ kind }: Shape, indexes: readonly number[], chosen: ReadonlySet<number>): Value {
  if (kind === "boolean") return fromBoolean(chosen.has(indexes[0]));
  return toInteger(integerOf(kind === "signed" ? indexes : [...indexes, 0], (index) => chosen.has(index)));
}
