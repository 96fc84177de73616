import { stepCount } from "../../../../server/src/analysis/trace/text";
import type { TraceOverview } from "../../../../server/src/analysis/trace/view";
import { DetailPane } from "./detail-pane";
import { byId } from "./dom";
import { listen, tell } from "./extension-link";
import { profileTable } from "./profile-table";
import { StepTree } from "./step-tree";

const TABS = ["steps", "profile"];
const rule = byId<HTMLSelectElement>("rule");
const [failures, mismatches, expand] = ["failures", "mismatches", "expand"].map(byId<HTMLInputElement>);
const detail = new DetailPane(byId("detail"));
const tree = new StepTree(byId("tree"), byId("extent"), byId("rows"), detail);

function showTab(chosen: string): void {
  for (const tab of TABS) {
    byId(tab).hidden = tab !== chosen;
    byId(`${tab}-tab`).ariaSelected = String(tab === chosen);
  }
}

function applyFilters(): void {
  const filter = { rule: rule.value || undefined, failuresOnly: failures.checked, mismatches: mismatches.checked };
  tree.reset(filter, expand.checked);
}

function showStepsOf(name: string): void {
  rule.value = name;
  showTab("steps");
  applyFilters();
  byId("tree").focus();
}

function showTrace(overview: TraceOverview): void {
  byId("title").textContent = overview.title;
  byId("ending").textContent = `${overview.ending} ${stepCount(overview)}`;
  byId("ending").className = overview.succeeded ? "succeeded" : "";
  byId("outdated").hidden = true;
  const names = overview.profile.map((entry) => entry.rule).sort();
  rule.replaceChildren(new Option("All rules", ""), ...names.map((name) => new Option(name, name)));
  byId("profile").replaceChildren(...profileTable(overview, showStepsOf));
  failures.checked = false;
  showStepsOf("");
}

for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => showTab(tab));
byId("filters").addEventListener("change", applyFilters);
byId("retrace").addEventListener("click", () => tell("retrace", {}));
window.addEventListener("focus", () => document.activeElement === document.body && byId("tree").focus());

listen((message) => {
  if (message.kind === "outdated") {
    byId("outdated").hidden = false;
    return;
  }
  byId("trace").hidden = message.kind !== "trace";
  byId("notice").textContent = message.kind === "notice" ? message.text : "";
  if (message.kind === "trace") showTrace(message.overview);
});
