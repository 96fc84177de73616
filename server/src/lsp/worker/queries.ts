import type { Hover, Position } from "vscode-languageserver";
import type { TheoremReport } from "../../analysis/report";
import { hoverAt, type Verdict } from "../../ide/hover/hover";
import { commandLink } from "../../ide/markup";
import { libraryText } from "../../libraries";
import { SHOW_TRACE, type Target } from "../protocol";
import { rangeOf } from "../uris";
import type { JobContext } from "./messages";

interface HoverJob {
  readonly uri: string;
  readonly position: Position;
  readonly verdicts: readonly Verdict[];
  readonly hasExplorer: boolean;
}

export function builtInText({ uri }: { uri: string }): { text: string } | null {
  const text = libraryText(uri);
  return text === undefined ? null : { text };
}

export function hover({ uri, position, verdicts, hasExplorer }: HoverJob, { workspace }: JobContext): Hover | null {
  const [document, analysis] = [workspace.document(uri), workspace.analysis(uri)];
  if (!document || !analysis) return null;
  function linkToTrace({ start, name }: TheoremReport): string {
    const target: Target = { uri, position: document!.positionAt(start), name: name ?? undefined };
    return commandLink("Open the trace", SHOW_TRACE, target);
  }
  const offset = document.offsetAt(position);
  const found = hoverAt(analysis, { offset, verdicts, linkToTrace: hasExplorer ? linkToTrace : undefined });
  return found ? { range: rangeOf(document, found.span), contents: { kind: "markdown", value: found.markdown } } : null;
}
