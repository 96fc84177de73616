import { Clauses, gatesUnder } from "../logic/equivalence";
import { INPUT, type Literal, literalOf, type Node, nodeOf } from "../logic/graph";
import { xorshift } from "../simulator";
import type { Difference, Term } from "./difference";
import type { Tools } from "./tools";

/** Values for some of a graph's inputs. */
export type Assignment = ReadonlyMap<Node, boolean>;

const MOST_PAIRS = 24;
const GATES_NEAR_STUCK = 512;
const CONFLICTS_FOR_A_PAIR = 3000;
const CONFLICTS_FOR_THE_REST = 20_000;
const MOST_TERMS = 20_000;
const SHORTEST_TERMS = 8;

/** Inputs on which a design may be wrong, from what is left of its difference from the specification. Likely ones come first. */
export function* suspectsOf(tools: Tools, difference: Difference): Generator<Assignment> {
  const { graph, signatures, equivalences } = tools;
  const terms = difference.terms();
  // With just the factors of its shortest term set, a polynomial is not zero.
  const plain = terms.filter(({ factors }) => factors.every((node) => graph.kinds[node] === INPUT));
  for (const { factors } of plain.sort((a, b) => a.factors.length - b.factors.length).slice(0, SHORTEST_TERMS)) {
    yield new Map(graph.inputs.map((input) => [input, factors.includes(input)]));
  }
  // Bits that agreed on all samples and were not proved equal, and bits that never changed, point at rare inputs.
  const constants = [
    ...gatesUnder(
      graph,
      [...difference.stuck.keys()].sort((a, b) => b - a),
      GATES_NEAR_STUCK,
    ),
  ].flatMap((node) =>
    [0, 1]
      .filter((constant) => signatures.of(literalOf(node)) === signatures.of(constant))
      .map((constant) => [literalOf(node), constant]),
  );
  const random = xorshift();
  const pairs = [...equivalences.doubts.toReversed().slice(0, MOST_PAIRS), ...constants.slice(0, MOST_PAIRS)];
  for (const [a, b] of pairs) yield* telling(tools, a, b, CONFLICTS_FOR_A_PAIR, random);
  const overflows = overflowOf(tools, terms, difference);
  if (overflows !== undefined) yield* telling(tools, overflows, 0, CONFLICTS_FOR_THE_REST, random);
}

/** Inputs on which two bits differ. */
function* telling(
  { graph, tick }: Tools,
  a: Literal,
  b: Literal,
  conflicts: number,
  random: () => number,
): Generator<Assignment> {
  if (nodeOf(a) === nodeOf(b)) return;
  const gates = [...gatesUnder(graph, [nodeOf(a), nodeOf(b)])];
  for (let attempt = 0; attempt < 4; attempt++) {
    // The solver starts where its clauses do: at the two bits, or at the inputs.
    const { solver, variables } = new Clauses(graph, attempt % 2 === 0 ? gates : gates.toSorted((x, y) => x - y), a, b);
    if (attempt > 0) solver.phases.forEach((_, variable) => (solver.phases[variable] = random() & 1));
    const answer = solver.solve(conflicts, tick);
    if (answer === "unsatisfiable" || (answer === "unknown" && attempt > 0)) return;
    const inputs = graph.inputs.filter((input) => variables.has(input));
    if (answer === "satisfiable")
      yield new Map(inputs.map((input) => [input, solver.holds(2 * variables.get(input)!)]));
  }
}

/** Adds up the terms with gates. Gives the bit that is set when the sum does not fit under the output. */
function overflowOf({ graph }: Tools, terms: readonly Term[], { bits, low }: Difference): Literal | undefined {
  if (terms.length > MOST_TERMS) return undefined;
  const columns = Array.from({ length: bits + 1 }, (): Literal[] => []);
  let constant = 0n;
  const add = (bit: Literal, weight: bigint): void => {
    for (let column = 0; column < bits && weight > 0n; column++, weight >>= 1n) {
      if (weight & 1n) columns[column].push(bit);
    }
  };
  for (const { factors, coefficient } of terms) {
    const product = factors.reduce((all, node) => graph.and(all, literalOf(node)), 1);
    if (coefficient < 0n) constant += coefficient;
    add(coefficient < 0n ? product ^ 1 : product, coefficient < 0n ? -coefficient : coefficient);
  }
  add(1, BigInt.asUintN(bits, constant));
  let overflows = 0;
  for (let column = 0; column < bits; column++) {
    const pending = columns[column];
    for (let at = 0; at < pending.length - 1; at += 3) {
      const [x, y, z = 0] = pending.slice(at, at + 3);
      if (at + 3 > pending.length) pending.push(0);
      pending.push(graph.xor(graph.xor(x, y), z));
      columns[column + 1].push(graph.majority(x, y, z));
    }
    if (column >= low) overflows = graph.majority(overflows, pending.at(-1) ?? 0, 1);
  }
  return overflows;
}
