import type { Severity, Status } from "../analysis/report";
import type { CheckedConjecture, CheckedDiagnostic, CheckedFile, CheckedTheorem, Excerpt } from "./checked-file";
import { colors } from "./colors";
import { inert } from "./inert";

const PAINT: Record<Severity, (text: string) => string> = {
  error: colors.red,
  warning: colors.yellow,
  information: colors.cyan,
  hint: colors.dim,
};

const STATUSES: readonly Status[] = ["certified", "proved", "assumed", "unchecked", "failed", "refuted", "rejected"];

/** A book's diagnostics as a compiler prints them, and with `verbose` its hints and a line for each theorem. */
export function formatFile({ path, diagnostics, theorems, conjectures = [] }: CheckedFile, verbose: boolean): string {
  const blocks = diagnostics
    .filter(({ severity }) => verbose || severity !== "hint")
    .map((diagnostic) => formatDiagnostic(path, diagnostic));
  if (verbose && theorems.length > 0) blocks.push(theorems.map((theorem) => formatTheorem(path, theorem)).join("\n"));
  if (verbose && conjectures.length > 0)
    blocks.push(conjectures.map((each) => formatConjecture(path, each)).join("\n"));
  return blocks.map((block) => `${block}\n\n`).join("");
}

function formatDiagnostic(path: string, diagnostic: CheckedDiagnostic): string {
  const { severity, code, line, column, excerpt, related = [], fixes = [] } = diagnostic;
  const [headline, ...details] = inert(diagnostic.message).split("\n");
  const paint = PAINT[severity];
  const margin = " ".repeat(String(line).length + 2);
  const labelled = (label: string, text: string): string => `${margin}${colors.bold(`${label}:`)} ${inert(text)}`;
  return [
    `${colors.bold(`${inert(path)}:${line}:${column}:`)} ${paint(`${severity}[${code}]:`)} ${headline}`,
    ...(excerpt ? formatExcerpt(line, excerpt, paint) : []),
    ...details.map((detail) => `${margin}${detail}`.trimEnd()),
    ...related.map((place) => labelled("note", `${place.path}:${place.line}:${place.column}: ${place.message}`)),
    ...fixes.map((fix) => labelled("fix", fix.title)),
  ].join("\n");
}

function formatExcerpt(line: number, excerpt: Excerpt, paint: (text: string) => string): string[] {
  const [before, marked, after] = [excerpt.before, excerpt.marked, excerpt.after].map(inert);
  const indent = before.replace(/[^\t]/gu, " ");
  const carets = "^".repeat(Math.max(1, [...marked].length));
  return [
    `${colors.dim(` ${line} |`)} ${before}${marked}${after}`,
    `${colors.dim(` ${" ".repeat(String(line).length)} |`)} ${indent}${paint(carets)}`,
  ];
}

function formatTheorem(path: string, theorem: CheckedTheorem): string {
  const { name, line, status, assumes, assumptionsCertified, acl2 } = theorem;
  const assuming = assumes.length > 0 ? `, assuming ${assumes.join(", ")}` : "";
  const notes = [assumptionsCertified && " (all certified)", acl2 && `. ${acl2}`].filter(Boolean);
  const headline = `${path}:${line}: ${name ?? "rp-thm"}: ${status}${assuming}${notes.join("")}`;
  return withDetails(headline, [...(theorem.outline ?? []), theorem.subgoal]);
}

function formatConjecture(path: string, { name, line, about, status, assumes, subgoal }: CheckedConjecture): string {
  const assuming = assumes.length > 0 ? `, assuming ${assumes.join(", ")}` : "";
  return withDetails(`${path}:${line}: ${about} of ${name}: ${status}${assuming}`, [subgoal]);
}

function withDetails(headline: string, details: readonly (string | undefined)[]): string {
  return inert([headline, ...details.flatMap((text) => text?.replace(/^/gm, "    ") ?? [])].join("\n"));
}

export function formatSummary(files: readonly CheckedFile[], seconds: number): string {
  const diagnostics = files.flatMap((file) => file.diagnostics);
  const theorems = files.flatMap((file) => file.theorems);
  const [errors, warnings] = ["error", "warning"].map(
    (kind) => diagnostics.filter(({ severity }) => severity === kind).length,
  );
  const isOpenQuery = ({ name, status }: CheckedTheorem): boolean => name === null && status === "failed";
  const tallies = [
    ...STATUSES.map((status) => ({
      label: status,
      count: theorems.filter((theorem) => theorem.status === status && !isOpenQuery(theorem)).length,
    })),
    { label: "rewritten", count: theorems.filter(isOpenQuery).length },
  ].filter(({ count }) => count > 0);
  const problems = [
    errors > 0 ? colors.red(counted(errors, "error")) : colors.green("no errors"),
    ...(warnings > 0 ? [colors.yellow(counted(warnings, "warning"))] : []),
  ];
  const verdicts = tallies.length > 0 ? `; ${tallies.map(({ label, count }) => `${count} ${label}`).join(", ")}` : "";
  const releases = [...new Set(files.flatMap(({ release }) => release ?? []))].sort();
  const judge = releases.length > 0 ? ` Judged by ACL2 ${releases.join(" and ")}.` : "";
  const cached = files.filter(({ isCached }) => isCached).length;
  const books = counted(files.length, "book") + (cached > 0 ? ` (${cached} cached)` : "");
  return `Checked ${books} in ${seconds.toFixed(1)} s: ${problems.join(", ")}${verdicts}.${judge}\n`;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
