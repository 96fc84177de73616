import type { Tab, ToPage } from "../messages";
import { ConsolePane } from "./console-pane";
import { byId, element } from "./dom";
import { listen, tell } from "./extension-link";
import { GoalPanes } from "./goal-panes";
import { TraceTabs } from "./trace-tabs";

const TABS: readonly Tab[] = ["goal", "steps", "profile"];
const goal = new GoalPanes(byId("sections"), byId("focus"));
const trace = new TraceTabs(() => chooseTab("steps"));
const consolePane = new ConsolePane();
const search = byId<HTMLInputElement>("search");
let current: Tab = "goal";

function showTab(chosen: Tab): void {
  current = chosen;
  const lacksTrace = chosen !== "goal" && !trace.hasTrace;
  byId("no-trace").hidden = !lacksTrace;
  for (const tab of TABS) {
    byId(tab).hidden = tab !== chosen || lacksTrace;
    byId(`${tab}-tab`).ariaSelected = String(tab === chosen);
    byId(`${tab}-tab`).tabIndex = tab === chosen ? 0 : -1;
  }
  if (!byId("steps").hidden) trace.drawSteps();
  if (document.hasFocus()) focusContents();
}

function chooseTab(tab: Tab): void {
  showTab(tab);
  tell("chooseTab", { tab });
}

function focusContents(): void {
  if (document.activeElement === document.body) byId(current === "steps" ? "tree" : "sections").focus();
}

function onKey(event: KeyboardEvent): void {
  const turn = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[event.key];
  if (turn && byId("tabs").contains(event.target as Node)) {
    chooseTab(TABS[(TABS.indexOf(current) + turn) % TABS.length]);
    byId(`${current}-tab`).focus();
  } else if (event.key.toLowerCase() === "f" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey) {
    event.preventDefault();
    // VS Code would get the key too, and just after a click here it would search the book.
    event.stopPropagation();
    search.focus();
    search.select();
  } else if (event.key === "Escape" && !(event.target === search && search.value)) {
    tell("backToBook", {});
  }
}

function receive(message: Exclude<ToPage, { kind: "reply" }>): void {
  switch (message.kind) {
    case "goal": {
      const { title, mark, verdict = "" } = message.goal;
      byId("title").textContent = title;
      byId("verdict").replaceChildren(mark ? element("span", `mark ${mark}`) : "", verdict);
      consolePane.setAcl2(message.hasAcl2);
      return goal.show(message.goal, message.isElsewhere);
    }
    case "trace":
      trace.show(message.overview, message.isElsewhere);
      return showTab(current);
    case "noTrace":
      trace.clear(message.text);
      return showTab(current);
    case "tab":
      return showTab(message.tab);
    case "pin":
      byId("pin").ariaPressed = String(message.isPinned);
      byId("pin").textContent = message.isPinned ? "Pinned" : "Pin";
      return;
    case "history":
      return consolePane.setHistory(message.inputs);
    case "exchange":
      return consolePane.show(message.exchange);
    case "focusConsole":
      return consolePane.focus();
  }
}

for (const tab of TABS) byId(`${tab}-tab`).addEventListener("click", () => chooseTab(tab));
byId("pin").addEventListener("click", () => tell("togglePin", {}));
search.addEventListener("input", () =>
  [goal, trace.detail].forEach((pane) => pane.find(search.value.trim().toLowerCase())),
);
window.addEventListener("focus", focusContents);
document.addEventListener("keydown", onKey);
showTab(current);
listen(receive);
