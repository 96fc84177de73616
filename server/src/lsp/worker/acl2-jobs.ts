import { type PlannedCommand, planOf } from "../../acl2/certify/plan";
import { type ImportRequest, importRequest } from "../../acl2/import/request";
import { pathOf } from "../uris";
import type { JobContext } from "./messages";

export function certifyPlan(
  { uri, last }: { uri: string; last?: number },
  { workspace }: JobContext,
): PlannedCommand[] {
  const analysis = workspace.analysis(uri);
  return analysis?.book.isAcl2 ? planOf(analysis.outline, pathOf(uri), workspace.host, last) : [];
}

export function wantedFacts({ uri }: { uri: string }, { workspace }: JobContext): ImportRequest | undefined {
  const analysis = workspace.analysis(uri);
  return analysis && importRequest(analysis, pathOf(uri), workspace.host);
}
