import { AND, type Graph, INPUT, type Literal, type Node, nodeOf, XOR } from "./graph";
import { Heap } from "./heap";
import { Solver } from "./sat";

const NEAREST = 24;
const WIDER = [256, 2048, 16_384];
const MOST_UNSHARED_GATES = 8192;
const MOST_CONFLICTS = 5000;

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
  private readonly answers = new Map<string, boolean>();

  constructor(
    private readonly graph: Graph,
    private readonly tick: () => void,
  ) {}

  areEqual(a: Literal, b: Literal): boolean {
    if (nodeOf(a) === nodeOf(b)) return a === b;
    const key = `${a} ${b}`;
    let answer = this.answers.get(key);
    if (answer === undefined) {
      this.answers.set(key, (answer = this.prove(a, b)));
      if (!answer) this.doubts.push([a, b]);
    }
    return answer;
  }

  private prove(a: Literal, b: Literal): boolean {
    for (const gates of this.windowsOf(nodeOf(a), nodeOf(b))) {
      this.tick();
      const answer = new Clauses(this.graph, gates, a, b).solver.solve(MOST_CONFLICTS, this.tick);
      if (answer !== "satisfiable") return answer === "unsatisfiable";
    }
    return false;
  }

  private *windowsOf(a: Node, b: Node): Generator<Set<Node>> {
    yield gatesUnder(this.graph, [a, b], NEAREST);
    const unshared = this.unsharedGates(a, b);
    if (unshared) yield unshared;
    for (const most of WIDER) {
      const gates = gatesUnder(this.graph, [a, b], most);
      yield gates;
      if (gates.size < most) return;
    }
  }

  /** The gates down to where the two sides meet, and those there that read nothing more. */
  private unsharedGates(a: Node, b: Node): Set<Node> | undefined {
    const { graph } = this;
    const BOTH = 3;
    const sides = new Map<Node, number>();
    const pending = new Heap();
    const reach = (node: Node, side: number): void => {
      if (!sides.has(node) && graph.kinds[node] !== INPUT) pending.push(node);
      sides.set(node, (sides.get(node) ?? 0) | side);
    };
    reach(a, 1);
    reach(b, 2);
    const gates = new Set<Node>();
    while (pending.size > 0) {
      const node = pending.pop();
      const side = sides.get(node)!;
      if (side === BOTH) continue;
      if (gates.add(node).size > MOST_UNSHARED_GATES) return undefined;
      for (const source of graph.sourcesOf(node)) reach(source, side);
    }
    for (const node of sides.keys()) {
      if (graph.kinds[node] !== INPUT && graph.sourcesOf(node).every((source) => sides.has(source))) gates.add(node);
    }
    return gates;
  }
}
