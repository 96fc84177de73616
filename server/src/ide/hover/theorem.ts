import type { Theorem } from "../../analysis/outline";
import { newProperties } from "../../analysis/trace/properties";
import type { Subjects } from "../../analysis/trace/subject";
import type { Trace } from "../../analysis/trace/trace";
import { codeBlock, codeSpan, nameList, plainText } from "../markup";
import { headline } from "../verdict";
import type { HoverRequest } from "./hover";
import { briefTrace, stepList } from "./steps";

const MOST_ATTACHMENTS = 5;

export function theoremHover({ index, event }: Theorem, subjects: Subjects, request: HoverRequest): string | undefined {
  const verdict = request.verdicts.at(index);
  if (!verdict) return undefined;
  const { name, mark, assumes, result, readable = result } = verdict;
  const trace =
    result !== undefined || (mark === "failed" && event.prover !== "acl2" && event.statement.kind === "translated")
      ? briefTrace(subjects.theorem(index))
      : undefined;
  const link = trace && request.linkToTrace ? ` · ${request.linkToTrace(verdict)}` : "";
  return [
    `${codeSpan(name ?? event.word)} **${headline(verdict, mark)}**${link}`,
    assumes.length > 0 &&
      `Assuming ${nameList(assumes)}${verdict.assumptionsCertified ? ", which ACL2 has certified" : ""}.`,
    verdict.acl2 && plainText(verdict.acl2),
    readable &&
      (readable.length < 40 && !readable.includes("\n")
        ? `Rewritten to ${codeSpan(readable)}.`
        : `Rewritten to\n${codeBlock(readable)}`),
    trace && attachments(trace),
    trace && stepList(trace),
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** Which properties were attached, and by what. */
function attachments({ recorder, display }: Trace): string | undefined {
  const found = new Set<string>();
  for (const { kind, before, after, attempt } of recorder.steps) {
    if (kind === "goal" || kind === "hypothesis" || after === undefined || found.size === MOST_ATTACHMENTS) continue;
    const source = attempt ? `by ${codeSpan(display.name(attempt.rule))}` : "from the context";
    for (const property of newProperties(before!, after)) found.add(`${codeSpan(display.value(property))} ${source}`);
  }
  return found.size > 0 ? `Side-conditions attached: ${[...found].join("; ")}.` : undefined;
}
