import type { SyntaxNode } from "./tree";

/** What every ACL2 8.5 has while it reads a book. No host Lisp is claimed, since a book may be certified on any. */
const FEATURES = new Set(["ACL2", "ACL2-LOOP-ONLY", "HONS", "COMMON-LISP", "ANSI-CL", "CLTL2", "UNIX"]);

const MAX_DEPTH = 100;

/** The value of the test after `#+` or `#-`; undefined if it is malformed. */
export function featureHolds(test: SyntaxNode, depth = 0): boolean | undefined {
  if (test.kind === "symbol") return (test.packageName ?? "KEYWORD") === "KEYWORD" && FEATURES.has(test.name);
  if (test.kind !== "list" || test.tail || depth > MAX_DEPTH) return undefined;
  const [operator, ...operands] = test.items;
  if (!operator) return false;
  const values = operands.map((operand) => featureHolds(operand, depth + 1));
  if (operator.kind !== "symbol" || values.includes(undefined)) return undefined;
  if (operator.name === "AND") return !values.includes(false);
  if (operator.name === "OR") return values.includes(true);
  return operator.name === "NOT" && values.length === 1 ? !values[0] : undefined;
}
