import type { SyntaxNode } from "./tree";

/** What every ACL2 has while it reads a book. */
const PRESENT = new Set(["ACL2", "ACL2-LOOP-ONLY", "COMMON-LISP", "ANSI-CL", "CLTL2"]);
/** Those of other builds than plain ACL2, and the words that authors use to comment a form out. */
const ABSENT =
  /^(NON-STANDARD-ANALYSIS|ACL2-PAR|ACL2-DEVEL|NIL|NO|(NO-SUCH|NEVER|SKIP|IGNORE|NONEXISTENT|COMMENT|DISABLED|TODO).*)$/;
/** Any other feature depends on the host Lisp, the system or the release. Most have these. */
const LIKELY = new Set(["HONS", "UNIX"]);

const MAX_DEPTH = 100;

export interface FeatureAnswer {
  /** A guess, unless it is certain. */
  readonly holds: boolean;
  readonly isCertain: boolean;
}

/** The value of the test after `#+` or `#-`; undefined if it is malformed. */
export function testFeatures(test: SyntaxNode, depth = 0): FeatureAnswer | undefined {
  if (test.kind === "symbol") {
    const name = (test.packageName ?? "KEYWORD") === "KEYWORD" ? test.name : "";
    return { holds: PRESENT.has(name) || LIKELY.has(name), isCertain: PRESENT.has(name) || ABSENT.test(name) };
  }
  if (test.kind !== "list" || test.tail || depth > MAX_DEPTH) return undefined;
  const [operator, ...operands] = test.items;
  if (!operator) return { holds: false, isCertain: true };
  const answers = operands.flatMap((operand) => testFeatures(operand, depth + 1) ?? []);
  if (operator.kind !== "symbol" || answers.length < operands.length) return undefined;
  if (operator.name === "AND" || operator.name === "OR") return decidedBy(operator.name === "OR", answers);
  return operator.name === "NOT" && answers.length === 1 ? { ...answers[0], holds: !answers[0].holds } : undefined;
}

/** One true operand decides an `or`, and one false operand an `and`. */
function decidedBy(decisive: boolean, answers: readonly FeatureAnswer[]): FeatureAnswer {
  const deciders = answers.filter(({ holds }) => holds === decisive);
  return deciders.length > 0
    ? { holds: decisive, isCertain: deciders.some(({ isCertain }) => isCertain) }
    : { holds: !decisive, isCertain: answers.every(({ isCertain }) => isCertain) };
}
