import type { Hover, Position } from "vscode-languageserver";
import type { ConjectureReport, TheoremReport } from "../../analysis/report";
import { hoverAt } from "../../ide/hover/hover";
import type { Verdict } from "../../ide/hover/request";
import { commandLink, inertLabel } from "../../ide/markup";
import { libraryText } from "../../libraries";
import { NAVIGATION } from "./navigation/handlers";
import { SHOW_TRACE, type Target } from "../protocol";
import { pathOf, rangeOf } from "../uris";
import { Refusal, type JobContext } from "./messages";

interface HoverJob {
  readonly uri: string;
  readonly version: number;
  readonly position: Position;
  readonly verdicts: readonly Verdict[];
  readonly conjectures?: readonly ConjectureReport[];
  readonly hasExplorer: boolean;
}

interface NavigationJob {
  readonly method: string;
  readonly params: unknown;
  /** The text that the request's positions are in. */
  readonly book: { readonly uri: string; readonly version: number } | undefined;
}

export function navigate({ method, params, book }: NavigationJob, { workspace }: JobContext): unknown {
  if (!Object.hasOwn(NAVIGATION, method)) throw new Refusal(`There is no method ${method}.`, "unknown-method");
  if (book) workspace.expectVersion(book);
  const result = NAVIGATION[method](params as never, workspace) ?? null;
  if (result instanceof Object && "refusal" in result) throw new Refusal(inertLabel(String(result.refusal)));
  return result;
}

export function builtInText({ uri }: { uri: string }): { text: string } | null {
  const text = libraryText(uri);
  return text === undefined ? null : { text };
}

export function hover(
  { uri, version, position, verdicts, conjectures, hasExplorer }: HoverJob,
  { workspace }: JobContext,
): Hover | null {
  workspace.expectVersion({ uri, version });
  const [document, analysis] = [workspace.document(uri)!, workspace.analysis(uri)!];
  function linkToTrace({ start, name }: TheoremReport): string {
    const target: Target = { uri, position: document.positionAt(start), name: name ?? undefined };
    return commandLink("Open the trace", SHOW_TRACE, target);
  }
  const offset = document.offsetAt(position);
  const found = hoverAt(analysis, {
    offset,
    id: pathOf(uri) ?? uri,
    files: workspace.files,
    verdicts,
    conjectures,
    linkToTrace: hasExplorer ? linkToTrace : undefined,
  });
  return found ? { range: rangeOf(document, found.span), contents: { kind: "markdown", value: found.markdown } } : null;
}
