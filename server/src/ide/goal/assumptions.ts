import { headline } from "../verdict";
import type { SummedVerdict } from "./request";
import type { NameNode } from "./view";

const MOST_NODES = 400;

/** What a proof assumes, under the theorems of the book through which it comes to assume that. */
export function assumptionTree(root: SummedVerdict, verdicts: readonly SummedVerdict[]): NameNode[] {
  const opened = new Set<SummedVerdict>();
  let nodes = 0;

  function under({ index, rulesUsed, lemmasUsed = [], assumes }: SummedVerdict): NameNode[] {
    const direct = [...new Set([...rulesUsed, ...lemmasUsed])];
    const stated = (name: string): SummedVerdict | undefined =>
      verdicts.findLast((other) => other.name === name && other.index < index);
    const through = direct.flatMap((name) => (assumes.includes(name) ? [] : (stated(name) ?? [])));
    const branches = through.filter((used) => used.assumes.length > 0);
    const inherited = new Set(branches.flatMap((branch) => branch.assumes));
    const leaves = assumes.filter((name) => direct.includes(name) || !inherited.has(name));
    nodes += leaves.length + branches.length;
    return [...leaves.map((name) => leafOf(name, stated(name))), ...branches.map(branchOf)];
  }

  function branchOf(used: SummedVerdict): NameNode {
    const node = leafOf(used.name!, used);
    if (opened.has(used)) return { ...node, note: "see above" };
    if (nodes > MOST_NODES) return { ...node, note: used.summary };
    opened.add(used);
    return { ...node, children: under(used) };
  }

  return under(root);
}

function leafOf(name: string, verdict: SummedVerdict | undefined): NameNode {
  if (!verdict) return { name, mark: "assumed", note: "not proved here" };
  const { mark, nameSpan } = verdict;
  return { name, mark, offset: nameSpan.start, note: headline(verdict, mark).replace(/^[✓✗] /, "") };
}
