import { readMetaTheorem } from "../../rewrite/extended/meta-formula";
import { Display } from "../explain/display";
import { asExpected } from "../verdicts/expectations";
import { headOf, type Outline } from "../outline";
import type { Diagnostic, Dialect } from "../report";
import { ONLY_EXTENDED } from "./restrictions";

/** Why each theorem of class `:meta` that is added as a rule cannot run. */
export function checkMetaTheorems(outline: Outline, dialect: Dialect): Diagnostic[] {
  // Such a theorem makes one rule for each of its triggers.
  const firsts = outline.metaRules.filter(({ event: { entry }, form }, index, all) => {
    const previous = all[index - 1];
    return entry.isTheorem && !(previous?.form === form && previous.event.entry.name === entry.name);
  });
  return firsts.flatMap((placed) => {
    const error = (code: Diagnostic["code"], message: string): Diagnostic[] => [
      asExpected(placed, { ...headOf(placed), severity: "error", code, message }),
    ];
    if (dialect !== "extended") {
      const cause = "RP-Rewriter does not run a theorem of class :meta. Register its function with add-meta-rule.";
      return error("meta-theorem", `${cause} ${ONLY_EXTENDED}`);
    }
    const [{ name }, world] = [placed.event.entry, placed.step.after];
    const theorem = readMetaTheorem(name, world);
    if (!("problem" in theorem) || world.formulaOf(name) === undefined) return [];
    const display = new Display(world);
    return error(
      "bad-event",
      `${display.name(name)} is no :meta rule, because of ${display.term(theorem.term)}. ${theorem.problem}`,
    );
  });
}
