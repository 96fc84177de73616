import type { Code } from "../analysis/codes";
import type { BookReport, Diagnostic, Severity } from "../analysis/report";
import type { Span } from "../syntax/tree";

/** With no span, it is about the book as a whole. */
export function diagnosticAt(span: Span | undefined, severity: Severity, code: Code, message: string): Diagnostic {
  return { start: span?.start ?? 0, end: span?.end ?? 0, severity, code, message };
}

export function withDiagnostics(report: BookReport, more: readonly Diagnostic[]): BookReport {
  return { ...report, diagnostics: [...report.diagnostics, ...more].sort((a, b) => a.start - b.start) };
}
