import type { SyntaxProblem } from "./tree";

export function describeUnclosed(text: string): SyntaxProblem {
  return { code: "syntax", message: "This form is never closed.", start: 0, end: Math.min(1, text.length) };
}

export function describeUnterminated(text: string, start: number): SyntaxProblem {
  return { code: "syntax", message: `This ${text[start]} is never closed.`, start, end: start + 1 };
}
