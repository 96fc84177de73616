import { type Bdd, Bdds, FALSE, TooManyNodes } from "../../bit-blast/bdd";
import { AND, type Graph, INPUT, type Literal, type Node, nodeOf, XOR } from "./graph";
import { Heap } from "./heap";
import { type Answer, Solver } from "./sat";

const NEAREST = 24;
const WIDER = [64, 256, 2048, 16_384];
const MOST_ADDER_GATES = 8192;
const MOST_CONFLICTS = 5000;
const NODES_PER_GATE = 64;
const MOST_NODES = 2 ** 18;

/** Some gates of a graph as clauses. What they read of the rest is free. */
export class Clauses {
  readonly solver: Solver;
  readonly variables = new Map<Node, number>([[0, 0]]);

  /** The clauses say that `a` and `b` differ. They are of different nodes. */
  constructor(graph: Graph, gates: Iterable<Node>, a: Literal, b: Literal) {
    const { variables } = this;
    const local = (literal: Literal): number => {
      if (!variables.has(nodeOf(literal))) variables.set(nodeOf(literal), variables.size);
      return 2 * variables.get(nodeOf(literal))! + (literal & 1);
    };
    const clauses = [[1], [local(a), local(b)], [local(a) ^ 1, local(b) ^ 1]];
    for (const gate of gates) {
      const out = local(2 * gate);
      const [x, y, z] = [0, 1, 2].map((index) => local(graph.operand(gate, index)));
      if (graph.kinds[gate] === AND) {
        clauses.push([out ^ 1, x], [out ^ 1, y], [out, x ^ 1, y ^ 1]);
      } else if (graph.kinds[gate] === XOR) {
        clauses.push([out ^ 1, x, y], [out ^ 1, x ^ 1, y ^ 1], [out, x ^ 1, y], [out, x, y ^ 1]);
      } else {
        clauses.push([out ^ 1, x, y], [out ^ 1, x, z], [out ^ 1, y, z]);
        clauses.push([out, x ^ 1, y ^ 1], [out, x ^ 1, z ^ 1], [out, y ^ 1, z ^ 1]);
      }
    }
    this.solver = new Solver(variables.size);
    for (const clause of clauses) this.solver.add(...clause);
  }
}

/** The gates that some nodes depend on, nearest first. */
export function gatesUnder(graph: Graph, roots: readonly Node[], most = Infinity): Set<Node> {
  const gates = new Set(roots.filter((node) => graph.kinds[node] !== INPUT));
  for (const gate of gates) {
    if (gates.size >= most) break;
    for (const source of graph.sourcesOf(gate)) if (graph.kinds[source] !== INPUT) gates.add(source);
  }
  return gates;
}

/** Proves two bits equal from the gates near them, which keeps the solver out of the multiplier under an adder. */
export class Equivalences {
  /** Pairs that seemed equal and were not proved to be. If they can differ, that is likely the design's fault. */
  readonly doubts: [Literal, Literal][] = [];
  /** Undefined for a pair that only the thorough search may yet prove. */
  private readonly answers = new Map<string, boolean | undefined>();

  constructor(
    private readonly graph: Graph,
    private readonly tick: () => void,
  ) {}

  /** @param isThorough whether to look beyond the adder that the bits are in */
  areEqual(a: Literal, b: Literal, isThorough = true): boolean {
    if (nodeOf(a) === nodeOf(b)) return a === b;
    const key = `${a} ${b}`;
    if (!this.answers.has(key)) this.answers.set(key, this.proveNearby(a, b) || undefined);
    if (isThorough && this.answers.get(key) === undefined) {
      this.answers.set(key, this.proveFurther(a, b));
      if (!this.answers.get(key)) this.doubts.push([a, b]);
    }
    return this.answers.get(key) ?? false;
  }

  private solve(gates: Set<Node>, a: Literal, b: Literal): Answer {
    this.tick();
    return new Clauses(this.graph, gates, a, b).solver.solve(MOST_CONFLICTS, this.tick);
  }

  private proveNearby(a: Literal, b: Literal): boolean {
    const roots = [nodeOf(a), nodeOf(b)];
    if (this.agreeOver(gatesUnder(this.graph, roots, NEAREST), a, b)) return true;
    const adder = this.adderGates(roots);
    return adder !== undefined && (this.agreeOver(adder, a, b) ?? this.solve(adder, a, b) === "unsatisfiable");
  }

  private proveFurther(a: Literal, b: Literal): boolean {
    for (const most of WIDER) {
      const gates = gatesUnder(this.graph, [nodeOf(a), nodeOf(b)], most);
      const answer = this.solve(gates, a, b);
      if (answer !== "satisfiable" || gates.size < most) return answer === "unsatisfiable";
    }
    return false;
  }

  /** By decision diagrams; undefined when they grow. Nodes are made column by column, which is the order for an adder. */
  private agreeOver(gates: ReadonlySet<Node>, a: Literal, b: Literal): boolean | undefined {
    const { graph } = this;
    const bdds = new Bdds(Math.min(MOST_NODES, NODES_PER_GATE * (gates.size + NEAREST)));
    const known = new Map<Node, Bdd>([[0, FALSE]]);
    const bddOf = (literal: Literal): Bdd =>
      (known.get(nodeOf(literal)) ?? bdds.variable(nodeOf(literal))) ^ (literal & 1);
    try {
      for (const gate of Int32Array.from(gates).sort()) {
        const x = bddOf(graph.operand(gate, 0));
        const y = bddOf(graph.operand(gate, 1));
        const z = bddOf(graph.operand(gate, 2));
        if (graph.kinds[gate] === XOR) known.set(gate, bdds.xor(x, y));
        else known.set(gate, z === FALSE ? bdds.and(x, y) : bdds.ite(x, bdds.or(y, z), bdds.and(y, z)));
      }
      return bddOf(a) === bddOf(b);
    } catch (error) {
      if (error instanceof TooManyNodes) return undefined;
      throw error;
    }
  }

  /** The gates of the adder that some carries belong to: down to the pairs of bits whose parity it takes. */
  private adderGates(roots: readonly Node[]): Set<Node> | undefined {
    const { graph } = this;
    const seen = new Set(roots);
    const summands = new Set<Node>();
    const pending = new Heap();
    for (const root of roots) pending.push(root);
    const gates = new Set<Node>();
    while (pending.size > 0) {
      const node = pending.pop();
      if (graph.kinds[node] === INPUT || summands.has(node)) continue;
      if (gates.add(node).size > MOST_ADDER_GATES) return undefined;
      for (const source of graph.sourcesOf(node)) {
        if (graph.kinds[node] === XOR) summands.add(source);
        if (!seen.has(source)) pending.push(source);
        seen.add(source);
      }
    }
    return gates;
  }
}
