import type { Code } from "../analysis/codes";
import type { ConjectureReport, Severity, Status, TheoremReport } from "../analysis/report";
import type { ReleaseChoice, ReleaseName } from "../releases/names";
import type { Acl2Options } from "./acl2-options";
import type { BookOptions } from "./book-options";

export interface CheckOptions extends BookOptions, Acl2Options {
  readonly json?: boolean;
  readonly sarif?: boolean;
  readonly watch?: boolean;
  readonly audit?: boolean;
  readonly syntaxOnly?: boolean;
  readonly counterexamples: boolean;
  readonly lemmas?: boolean;
  readonly certificate?: boolean;
  readonly cache?: boolean;
  readonly memoryLimit?: number;
  readonly jobs?: number;
  readonly verbose?: boolean;
}

/** A theorem whose proof killed an earlier worker, and how. */
export interface Casualty {
  readonly index: number;
  readonly code: Code;
  readonly message: string;
}

export interface CheckTask {
  readonly path: string;
  readonly options: CheckOptions;
  readonly casualties: readonly Casualty[];
}

/** The other task of a worker that checks: to say what ACL2 must certify for these books. */
export interface PlanningTask {
  readonly toCertify: readonly string[];
  readonly options: BookOptions & Acl2Options;
}

export interface CheckProgress {
  /** The theorem whose proof is running, if one is. */
  readonly index?: number;
  readonly text: string;
}

/** Lines and columns count from 1, columns in characters. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** The part of a diagnostic's first line that is shown, and where in it the diagnostic lies. */
export interface Excerpt {
  readonly before: string;
  readonly marked: string;
  readonly after: string;
}

export interface CheckedPlace extends Range {
  readonly path: string;
  readonly message: string;
}

export interface CheckedDiagnostic extends Range {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  readonly excerpt?: Excerpt;
  readonly related?: readonly CheckedPlace[];
  readonly fixes?: readonly { readonly title: string; readonly edits: readonly (Range & { text: string })[] }[];
}

export interface CheckedTheorem extends Omit<
  TheoremReport,
  "index" | "start" | "end" | "nameSpan" | "readable" | "ruleCounts"
> {
  readonly line: number;
  readonly status: Status;
}

export interface CheckedConjecture extends Omit<ConjectureReport, "start" | "end"> {
  readonly line: number;
}

/** One entry of `check --json`. */
export interface CheckedFile {
  readonly path: string;
  /** The release of ACL2 that judged, and how it was found. Absent when the book was not checked. */
  readonly release?: ReleaseName;
  readonly releaseFrom?: ReleaseChoice["from"];
  readonly diagnostics: readonly CheckedDiagnostic[];
  readonly theorems: readonly CheckedTheorem[];
  readonly conjectures?: readonly CheckedConjecture[];
  /** Whether an earlier run made this report. The JSON lists such books apart, so their entries stay the same. */
  readonly isCached?: boolean;
  /** For `--watch`: the files on which the report depends. It is not printed. */
  readonly dependencies?: readonly string[];
}

/** The entry for a file that could not be checked at all. */
export function uncheckedFile(path: string, code: Code, message: string): CheckedFile {
  const start = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { path, diagnostics: [{ severity: "error", code, message, ...start }], theorems: [] };
}
