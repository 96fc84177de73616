import { readFileSync } from "node:fs";
import { join } from "node:path";

export const HEADER = '(in-package "ACL2")\n(include-book "projects/rp-rewriter/top" :dir :system)\n';

function paragraphsOf(name: string): string[] {
  const text = readFileSync(join(__dirname, "..", "..", "..", "test-fixtures", "admission", name), "utf8");
  return text.replaceAll("\r", "").trim().split("\n\n").slice(1);
}

export const ACCEPTED = paragraphsOf("accepted.lisp");

export const REFUSED = paragraphsOf("refused.lisp").map((paragraph) => {
  const [, code, isFixed, marked, book] = /^; ([\w-]+)(, fixed)?: (.*)\n([^]*)$/.exec(paragraph)!;
  return { code, isFixed: isFixed !== undefined, marked, book };
});
