import { type Graph, INPUT, literalOf, type Node } from "../logic/graph";
import type { Region } from "../logic/tables";
import type { Form } from "./form";
import type { Tools } from "./tools";

const MOST_LEAVES = 15;
const MOST_GATES = 256;
const GATES_TO_OPEN = 64;

/** The values of each leaf in 32 samples: none set, then each alone, then mixed. */
const SAMPLES = Array.from({ length: MOST_LEAVES }, (_, leaf) => {
  const noise = Math.imul(Math.imul(leaf + 3, 0x9e3779b1) >>> 7, 0x85ebca6b) | (1 << 31);
  return (2 << leaf) | (noise & (-2 << MOST_LEAVES));
});

/**
 * Takes a compressor or a counter of any make: a cut near `node` such that the form's nodes above it, with their
 * weights, add up to a linear function of its leaves. Their truth tables prove it.
 * @param mostCuts how many cuts to try besides those where the node's own logic meets again
 */
export function takeWindow(form: Form, tools: Tools, node: Node, mostCuts: number): boolean {
  const { graph } = tools;
  for (const leaves of mostCuts === 0 ? meetingCuts(graph, node) : smallCuts(graph, node, mostCuts)) {
    const region = regionAbove(graph, leaves);
    const members = region.gates.filter((gate) => form.coefficients.has(gate));
    if (!members.includes(node)) continue;
    const large = members.filter((member) => !graph.isSmall(member));
    for (const some of large.length < members.length ? [large, members] : [members]) {
      if (seemsLinear(form, tools, region, some) && replace(form, tools, region, some)) return true;
    }
  }
  return false;
}

/** Opens the gates under a node, nearest first. Gives each cut without the gates whose inputs nothing else reads. */
function* meetingCuts(graph: Graph, root: Node): Generator<Node[]> {
  const readers = new Map([[root, 1]]);
  const opened: Node[] = [];
  let last = "";
  for (const gate of readers.keys()) {
    if (graph.kinds[gate] === INPUT) continue;
    if (opened.push(gate) > GATES_TO_OPEN) return;
    const sources = graph.sourcesOf(gate);
    const meets = sources.some((source) => readers.has(source));
    for (const source of sources) readers.set(source, (readers.get(source) ?? 0) + 1);
    if (!meets) continue;
    const leaves = new Set(readers.keys());
    for (const inner of opened) leaves.delete(inner);
    for (const inner of opened.toSorted((a, b) => a - b)) {
      const under = graph.sourcesOf(inner);
      if (inner === root || !under.every((source) => leaves.has(source) && readers.get(source) === 1)) continue;
      for (const source of under) leaves.delete(source);
      leaves.add(inner);
    }
    const cut = [...leaves].sort((a, b) => a - b);
    if (cut.length <= MOST_LEAVES && last !== (last = cut.join())) yield cut;
  }
}

/** The cuts under a node, those with few leaves first. */
function* smallCuts(graph: Graph, root: Node, most: number): Generator<Node[]> {
  const bySize = Array.from({ length: MOST_LEAVES + 1 }, (): Node[][] => []);
  const seen = new Set<string>();
  let cut: Node[] | undefined = [root];
  for (let count = 0; cut && count < most; count++) {
    for (const leaf of cut) {
      if (graph.kinds[leaf] === INPUT) continue;
      const next = [...new Set([...cut, ...graph.sourcesOf(leaf)])].filter((other) => other !== leaf);
      const key = next.sort((a, b) => a - b).join();
      if (!seen.has(key)) bySize[next.length]?.push(next);
      seen.add(key);
    }
    cut = bySize.find((cuts) => cuts.length > 0)?.shift();
    if (cut) yield cut;
  }
}

function regionAbove(graph: Graph, leaves: readonly Node[]): Region {
  const inside = new Set(leaves);
  const holds = (gate: Node, index: number): boolean =>
    graph.operand(gate, index) === 0 || inside.has(graph.operand(gate, index) >> 1);
  for (const node of inside) {
    if (inside.size > MOST_GATES) break;
    for (const gate of graph.readersOf(node)) if (holds(gate, 0) && holds(gate, 1) && holds(gate, 2)) inside.add(gate);
  }
  return { leaves, gates: [...inside].slice(leaves.length) };
}

function seemsLinear(form: Form, { tables }: Tools, region: Region, members: readonly Node[]): boolean {
  const values = tables.run(region, (leaf) => SAMPLES[leaf]);
  for (let lane = MOST_LEAVES + 1; lane < 32; lane++) {
    let error = 0n;
    for (const member of members) {
      const at = (sample: number): number => ((values[member] >> sample) & 1) - (values[member] & 1);
      let excess = at(lane);
      for (let leaf = 0; leaf < region.leaves.length; leaf++) excess -= ((SAMPLES[leaf] >> lane) & 1) * at(leaf + 1);
      if (excess !== 0) error += BigInt(excess) * form.weightOf(literalOf(member));
    }
    if (form.reduced(error) !== 0n) return false;
  }
  return true;
}

function replace(form: Form, { tables }: Tools, region: Region, members: readonly Node[]): boolean {
  const weights = members.map((member) => form.weightOf(literalOf(member)));
  const polynomials = members.map((member) => tables.polynomialOf(member, region));
  const coefficientOf = (set: number): bigint =>
    form.reduced(polynomials.reduce((total, of, at) => (of[set] ? total + BigInt(of[set]) * weights[at] : total), 0n));
  for (let set = 3; set < 1 << region.leaves.length; set++) {
    if ((set & (set - 1)) !== 0 && coefficientOf(set) !== 0n) return false;
  }
  members.forEach((member, at) => form.add(literalOf(member), -weights[at]));
  region.leaves.forEach((leaf, at) => form.add(literalOf(leaf), coefficientOf(1 << at)));
  form.add(1, coefficientOf(0));
  return true;
}
