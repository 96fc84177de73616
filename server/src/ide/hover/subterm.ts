import { Display } from "../../analysis/explain/display";
import { sameTerm, unwrapped } from "../../analysis/explain/terms";
import { propertiesOf } from "../../analysis/trace/properties";
import type { Subject } from "../../analysis/trace/subject";
import { prove } from "../../rewrite/prove";
import { isSyntaxTest } from "../../rewrite/applying/syntaxp";
import { codeBlock, nameList } from "../markup";
import { alistTable } from "./alist-table";
import { hoverDeadline } from "./steps";

/** What a subterm of a conjecture rewrites to where it stands, and the properties that it then carries. */
export function subtermHover({ goal, options, term, world }: Subject): string | undefined {
  // It is true in the logic, which says nothing of how it turns out when its rule is tried.
  if (isSyntaxTest(term)) return undefined;
  const display = new Display(world);
  const { ending } = prove(goal, { ...options, interrupt: hoverDeadline() });
  if (ending.kind === "loop")
    return `Rewriting this loops through ${nameList(ending.rules.map((rule) => display.name(rule)))}.`;
  if (ending.kind !== "finished") return "This does not rewrite at once. **Rewrite Selection** shows how far it gets.";
  const { result } = ending;
  const properties = propertiesOf(result).map((property) => display.value(property));
  const shown = alistTable(result, display) ?? codeBlock(display.block(unwrapped(result), { wrappers: true }));
  const change = sameTerm(term, result) ? "Rewriting leaves this as it is." : `Here this rewrites to\n\n${shown}`;
  return properties.length > 0 ? `${change}\n\nIt carries ${nameList(properties)}.` : change;
}
