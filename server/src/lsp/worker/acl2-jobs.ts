import { type Question, questionOf } from "../../acl2/ask";
import { type PlannedCommand, planOf } from "../../acl2/certify/plan";
import { type ImportRequest, importRequest } from "../../acl2/import/request";
import { Subjects } from "../../analysis/trace/subject";
import { readForms } from "../../syntax/read";
import { pathOf } from "../uris";
import { type JobContext, Refusal } from "./messages";

export function certifyPlan({ uri }: { uri: string }, { workspace }: JobContext): PlannedCommand[] {
  const analysis = workspace.analysis(uri);
  return analysis?.book.isAcl2 ? planOf(analysis.outline, pathOf(uri), workspace.host) : [];
}

export function wantedFacts({ uri }: { uri: string }, { workspace }: JobContext): ImportRequest | undefined {
  const analysis = workspace.analysis(uri);
  return analysis && importRequest(analysis, pathOf(uri), workspace.host);
}

export function questionAt(
  job: { uri: string; version: number; offset: number; text: string },
  { workspace }: JobContext,
): Question {
  workspace.expectVersion(job);
  const problem = readForms(job.text).find((form) => form.problem)?.problem;
  if (problem) throw new Refusal(problem.message);
  const analysis = workspace.analysis(job.uri)!;
  const { packageName } = new Subjects(analysis).worldAt(job.offset);
  const forms = analysis.book.forms.map(({ form }) => form);
  return questionOf({ ...job, packageName }, pathOf(job.uri), forms, workspace.host);
}
