import type { Outcome } from "../../rewrite/results/outcome";
import { inBook, type Theorem } from "../outline";
import type { Diagnostic } from "../report";
import { symbolAt, textOf } from "./written";
import { listedAfter, removeFromList } from "./rule-lists";
import type { Trials } from "./trials";
import { writtenProof } from "./write-remedies";

const KEYWORD = ":enable-rules";

/** The rules that a successful proof enables and does not need. */
export function findUnusedRules(theorem: Theorem, outcome: Outcome, trials: Trials): Diagnostic[] {
  const { form, step } = theorem;
  const call = writtenProof(theorem);
  const unused = (call && listedAfter(call, KEYWORD))?.items.filter((item) => {
    const name = symbolAt(item, step.before);
    const isRule = name && step.before.formulaOf(name) !== undefined;
    return isRule && !outcome.rules.get(name)?.fires;
  });
  if (!call || !unused?.length) return [];
  const edits = removeFromList(form, call, KEYWORD, unused);
  if (!trials.run(edits)?.isProved) return [];
  const fixes = [{ title: `Drop ${unused.map((item) => textOf(form, item)).join(", ")} from ${KEYWORD}`, edits }];
  return unused.map((item) => {
    const message = `The proof goes through without ${textOf(form, item)}.`;
    return { ...inBook(form, item), severity: "hint", code: "needless-enable", message, fixes };
  });
}
