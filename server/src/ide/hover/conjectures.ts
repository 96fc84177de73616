import { codeBlock, nameList } from "../markup";
import type { HoverRequest } from "./request";

/** On the name in a definition or a `verify-guards`. */
export function conjecturesHover({ offset, conjectures = [] }: HoverRequest): string {
  const here = conjectures.filter(({ start, end }) => start <= offset && offset < end);
  const lines = here.map(({ about, status, assumes, subgoal }) => {
    const subject = about === "guards" ? "Guards" : "Termination";
    if (status === "open") return `${subject}: left to ACL2's prover${subgoal ? `, at\n${codeBlock(subgoal)}` : ""}`;
    return `${subject}: ✓ proved by the lemma prover${assumes.length > 0 ? `, assuming ${nameList(assumes)}` : ""}`;
  });
  return lines.join("\n\n");
}
