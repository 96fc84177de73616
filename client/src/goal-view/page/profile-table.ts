import type { RuleProfile, TraceOverview } from "../../../../server/src/analysis/trace/view";
import { button, element } from "./dom";

const COLUMNS: readonly [Exclude<keyof RuleProfile, "rule">, string, string][] = [
  ["tries", "Tries", "How often its left side matched"],
  ["fires", "Fired", "How often it rewrote the term"],
  ["wastedSteps", "Wasted steps", "The tries that failed, with the steps spent on their hypotheses"],
  [
    "relievedBySideConditions",
    "Side-conditions used",
    "Hypotheses that a side-condition relieved with no backchaining",
  ],
];

export function profileTable({ profile, savings }: TraceOverview, onRule: (rule: string) => void): HTMLElement[] {
  if (profile.length === 0) return [element("p", "quiet", "No rule was tried.")];
  const body = element("tbody", "");

  function fill(ranked: readonly RuleProfile[]): void {
    const rows = ranked.map((entry) =>
      element(
        "tr",
        "",
        element(
          "td",
          "",
          button("link", entry.rule, "Show its steps", () => onRule(entry.rule)),
        ),
        ...COLUMNS.map(([key]) => element("td", entry[key] ? "" : "quiet", entry[key].toLocaleString("en"))),
      ),
    );
    body.replaceChildren(...rows);
  }

  const headings = COLUMNS.map(([key, title, hint]) =>
    element(
      "th",
      "",
      button("heading", title, `${hint}. Click to sort.`, () => fill(profile.toSorted((a, b) => b[key] - a[key]))),
    ),
  );
  fill(profile);
  const table = element(
    "table",
    "",
    element("thead", "", element("tr", "", element("th", "", "Rule"), ...headings)),
    body,
  );
  return savings ? [element("p", "", savings), table] : [table];
}
