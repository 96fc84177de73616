import type { Sym } from "../../logic/symbols";
import { perRelease, type Release } from "../../releases/releases";
import type { Meaning } from "../../world/world";
import { type Doc, doc, docTable, parameter } from "./doc";
import { ruleLanguageDocs } from "./rule-language-docs";

const NAME = parameter("name", "new-name");
const FORMULA = parameter("formula", "term");
const EVENTS = parameter("event...", "event");
const HINTS = parameter(":hints", undefined, "Advice for ACL2's own prover.");
const RULE_CLASSES = parameter(
  ":rule-classes",
  ["nil", ":rewrite", ":definition", ":type-prescription", ":forward-chaining", ":linear", ":meta"],
  "How ACL2 stores the theorem; `nil` makes no rule.",
);
const FORMALS = parameter("formals", "new-name");
const BODY = parameter("body...", "term");

const ACL2_EVENTS: Record<string, Doc> = {
  defthm: doc(
    "States a theorem for ACL2's own prover. RP-Rewriter uses it only after `add-rp-rule` or `rp-attach-sc`.",
    NAME,
    FORMULA,
    HINTS,
    RULE_CLASSES,
  ),
  defthmd: doc("A `defthm` that ACL2's rewriter leaves switched off.", NAME, FORMULA, HINTS, RULE_CLASSES),
  defun: doc("Defines a function. RP-Rewriter opens it only after `add-rp-rule`.", NAME, FORMALS, BODY),
  defund: doc("A `defun` that ACL2's rewriter leaves closed.", NAME, FORMALS, BODY),
  defstub: doc("Declares a function about which nothing is known.", NAME, FORMALS, parameter("result", ["t"])),
  defevaluator: doc(
    "Defines an evaluator of terms, with which a theorem of class `:meta` says that its function keeps a term's value.",
    NAME,
    parameter("list-evaluator", "new-name"),
    parameter("calls", "function", "A call on distinct variables of each function that it knows."),
  ),
  defmacro: doc("Defines a macro: its body computes the form that a call stands for.", NAME, FORMALS, BODY),
  defconst: doc("Names a value. The name starts and ends with `*`.", NAME, parameter("value", "term")),
  "in-package": doc("Names the package in which the book's symbols are read.", parameter("package")),
  "include-book": doc(
    "Brings in the events of another book, except its local ones.",
    parameter("book", undefined, "Its path from this book's folder, without `.lisp`."),
    parameter(
      ":dir",
      [":system", ":rp-rules"],
      "Look elsewhere: `:system` is the community books, and `:rp-rules` the libraries that are built in here.",
    ),
  ),
  encapsulate: doc(
    "Runs events, then forgets the local ones. A function in the signatures keeps only the theorems stated about it.",
    parameter("signatures", "new-name"),
    EVENTS,
  ),
  local: doc("Limits an event to the `encapsulate` or book around it.", parameter("event", "event")),
  progn: doc("Runs events in order, as one.", EVENTS),
  "skip-proofs": doc("Accepts an event without proof. What uses it rests on it.", parameter("event", "event")),
  "must-fail": doc("Succeeds if the event fails, and keeps nothing of it.", parameter("event", "event")),
  "must-succeed": doc("Succeeds if the event does, and keeps nothing of it.", parameter("event", "event")),
};

/** By the event's word. */
export const eventDocsOf = perRelease((release): Readonly<Record<string, Doc>> => {
  const ofRp = ruleLanguageDocs(release);
  const thenFgl = doc("Rewrites a theorem with RP-Rewriter and leaves the rest to FGL.", ...ofRp.defthmrp.parameters);
  return { ...ofRp, "defthmrp-then-fgl": thenFgl, ...ACL2_EVENTS };
});

const tableOf = perRelease((release) => docTable(eventDocsOf(release)));

export function eventDocOf(name: Sym, meaning: Meaning | undefined, release: Release): Doc | undefined {
  return tableOf(release)(name, meaning);
}
