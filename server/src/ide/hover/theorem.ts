import type { Theorem } from "../../analysis/outline";
import type { TheoremReport } from "../../analysis/report";
import { newProperties } from "../../analysis/trace/properties";
import type { Subjects } from "../../analysis/trace/subject";
import type { Trace } from "../../analysis/trace/trace";
import { codeBlock, codeSpan, nameList, plainText } from "../markup";
import { headline, wasRewritten } from "../verdict";
import type { HoverRequest } from "./request";
import { briefTrace, stepList } from "./steps";

const MOST_ATTACHMENTS = 5;

export function theoremHover({ index, event }: Theorem, subjects: Subjects, request: HoverRequest): string | undefined {
  const verdict = request.verdicts.at(index);
  if (!verdict) return undefined;
  const trace = wasRewritten(verdict) ? briefTrace(subjects.theorem(index)) : undefined;
  const link = trace && request.linkToTrace ? ` · ${request.linkToTrace(verdict)}` : "";
  const lines = [
    `${codeSpan(verdict.name ?? event.word)} **${headline(verdict, verdict.mark)}**${link}`,
    assumptions(verdict),
    verdict.extensions && `RP-Rewriter 8.5 cannot replay this proof: it uses ${nameList(verdict.extensions)}`,
    verdict.acl2 && plainText(verdict.acl2),
    trace && attachments(trace),
    outcome(verdict),
    ...lemmaOutline(verdict),
  ];
  return [lines.filter(Boolean).join("  \n"), trace && stepList(trace)].filter(Boolean).join("\n\n");
}

function assumptions({ assumes, assumptionsCertified }: TheoremReport): string | undefined {
  if (assumes.length === 0) return undefined;
  return `Assuming ${nameList(assumes)}${assumptionsCertified ? ", which ACL2 has certified" : ""}`;
}

function outcome({ result, readable = result }: TheoremReport): string | undefined {
  if (readable === undefined) return undefined;
  return readable.includes("\n") ? `Rewritten to\n${codeBlock(readable)}` : `Rewritten to ${codeSpan(readable)}`;
}

/** The headline has the first line of a failure. */
function lemmaOutline({ status, outline = [], subgoal }: TheoremReport): string[] {
  return [
    ...outline.slice(status === "assumed" ? 1 : 0).map(plainText),
    ...(subgoal ? [`Stopped at\n${codeBlock(subgoal)}`] : []),
  ];
}

/** Which properties were attached, and by what. */
function attachments({ recorder, display }: Trace): string | undefined {
  const found = new Set<string>();
  for (const { kind, before, after, attempt } of recorder.steps) {
    if (kind === "goal" || kind === "hypothesis" || after === undefined || found.size === MOST_ATTACHMENTS) continue;
    const source = attempt ? `by ${codeSpan(display.name(attempt.rule))}` : "from the context";
    for (const property of newProperties(before!, after)) found.add(`${codeSpan(display.value(property))} ${source}`);
  }
  return found.size > 0 ? `Side-conditions attached: ${[...found].join("; ")}` : undefined;
}
