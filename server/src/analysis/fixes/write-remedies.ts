import { acl2, rp } from "../../logic/standard-packages";
import { NIL, type Sym } from "../../logic/symbols";
import { car, isCallOf, list, nth, quote, type Value } from "../../logic/values";
import { conjunctsOf } from "../../rewrite/rules/formula-walks";
import { IF, IMPLIES, SYNP } from "../../rewrite/names";
import { readRules } from "../../rewrite/rules/rule-reading";
import type { ListNode, SyntaxNode } from "../../syntax/tree";
import { betaReduce } from "../../world/translation/beta";
import { findCallOf } from "../../world/translation/walks";
import type { World } from "../../world/world";
import { Display } from "../explain/display";
import type { Theorem } from "../outline";
import type { QuickFix, TextEdit } from "../report";
import { CALLS_IN_A_RULE, callsNear } from "../explain/terms";
import { addHypotheses, asCall, childrenOf, insert, nodeAt, symbolAt } from "./written";
import { lemmasIn, type NewLemma, type Remedy } from "./remedies";
import { addToList, listedAfter, removeFromList } from "./rule-lists";

/** Among the arguments of these, one more event may be written. */
const EVENT_LISTS = ["progn", "encapsulate", "defsection", "define", "defines"];

/** The event as it is written, unless a macro made it. */
export function writtenProof({ form, event }: Theorem): ListNode | undefined {
  return asCall(nodeAt(form, event.span), "defthmrp", "def-rp-thm", "rp-thm");
}

/** The edits to `text` that apply remedies to a written `defthmrp`. */
export function writeRemedies(remedies: readonly Remedy[], theorem: Theorem, call: ListNode, text: string): QuickFix {
  const display = new Display(theorem.step.before);
  const hypotheses = hypothesesIn(remedies, display);
  const events = [
    ...rulesIn(remedies, "add").map((rule) => `(${eventWord("add-rp-rule", display)} ${display.name(rule)})`),
    ...sideConditionEvents(lemmasIn(remedies), theorem, display),
  ];
  const edits = [
    ...(events.length > 0 ? [insertBefore(theorem, events, text)] : []),
    ...(hypotheses.length > 0 ? addHypotheses(theorem.form, call.items[2], hypotheses) : []),
    ...enable(rulesIn(remedies, "enable"), "rules", theorem, call, display),
    ...enable(rulesIn(remedies, "enable-meta"), "meta-rules", theorem, call, display),
  ];
  return { title: titleOf(remedies, display), edits };
}

function titleOf(remedies: readonly Remedy[], display: Display): string {
  const [added, enabled] = [rulesIn(remedies, "add"), rulesIn(remedies, "enable", "enable-meta")];
  const [lemmas, hypotheses] = [lemmasIn(remedies), hypothesesIn(remedies, display)];
  const properties = display.names([...new Set(lemmas.map(({ property }) => car(property) as Sym))]);
  const hosts = display.names([...new Set(lemmas.map(({ rule }) => rule))]);
  const means = lemmas.length > 1 ? "side-condition lemmas" : "a side-condition lemma";
  const clauses = [
    added.length > 0 && `add ${display.names(added)} with add-rp-rule`,
    enabled.length > 0 && `enable ${display.names(enabled)} for this proof`,
    lemmas.length > 0 && `retain ${properties} through ${hosts} with ${means}`,
    hypotheses.length > 0 && `add the ${hypotheses.length > 1 ? "hypotheses" : "hypothesis"} ${hypotheses.join(" ")}`,
  ];
  const title = clauses.filter(Boolean).join(", and ");
  return title[0].toUpperCase() + title.slice(1);
}

function rulesIn(remedies: readonly Remedy[], ...kinds: Remedy["kind"][]): Sym[] {
  return remedies.flatMap((remedy) => (kinds.includes(remedy.kind) && "rule" in remedy ? [remedy.rule] : []));
}

function hypothesesIn(remedies: readonly Remedy[], display: Display): string[] {
  return remedies.flatMap((remedy) => (remedy.kind === "hypothesis" ? [display.code(remedy.term)] : []));
}

/** A rule that the event itself disables is taken off that list; any other is put on the list of those enabled. */
function enable(rules: readonly Sym[], list: string, theorem: Theorem, call: ListNode, display: Display): TextEdit[] {
  const { form, step } = theorem;
  const disabled = listedAfter(call, `:disable-${list}`)?.items ?? [];
  const unlisted = rules.filter((rule) => !disabled.some((item) => symbolAt(item, step.before) === rule));
  const removed = disabled.filter((item) => rules.some((rule) => symbolAt(item, step.before) === rule));
  const names = unlisted.map((rule) => display.name(rule));
  return [
    ...removeFromList(form, call, `:disable-${list}`, removed),
    ...addToList(form, call, `:enable-${list}`, names),
  ];
}

function sideConditionEvents(lemmas: readonly NewLemma[], { step }: Theorem, display: Display): string[] {
  const world = step.before;
  const taken = new Set<Sym>();
  const freshName = (stem: string, suffix = 1): Sym => {
    const name = world.packages.intern(world.packageName, suffix > 1 ? `${stem}-${suffix}` : stem)!;
    if (world.meaningOf(name) || taken.has(name)) return freshName(stem, suffix + 1);
    taken.add(name);
    return name;
  };
  return lemmas.flatMap(({ rule, property }) => {
    const name = display.name(freshName(`${rule.name}-RETAINS-${(car(property) as Sym).name}`));
    const formula = display.wholeBlock(underHypothesesOf(world.formulaOf(rule)!, property)).replace(/^/gm, "  ");
    return [
      `(${display.name(acl2("defthmd"))} ${name}\n${formula}${hintAgainstLoops(property, step.before, display)})`,
      `(${eventWord("rp-attach-sc", display)} ${display.name(rule)} ${name})`,
    ];
  });
}

/** ACL2 proves the lemma by opening its functions, and would loop on a rule that brings one of them back. */
function hintAgainstLoops(property: Value, world: World, display: Display): string {
  const isTheBooks = (name: Sym): boolean => world.meaningOf(name)?.origin !== undefined;
  const functions = callsNear(property, CALLS_IN_A_RULE).map((call) => call.car as Sym);
  const opened = functions.filter((fn) => isTheBooks(fn) && world.formulaOf(fn) !== undefined);
  const bringsBack = (name: Sym): boolean => {
    const meaning = world.meaningOf(name);
    if (meaning?.kind !== "theorem" || !meaning.ruleClass || meaning.formula === undefined) return false;
    return readRules(meaning.formula, world.release).some(({ rhs }) => findCallOf(rhs, ...opened));
  };
  const rules = world.rp
    .entries()
    .flatMap(({ kind, name }) => (kind === "rewrite" && isTheBooks(name) && bringsBack(name) ? [name] : []));
  if (rules.length === 0) return "";
  return `\n  :hints (("Goal" :in-theory (${[acl2("disable"), ...rules].map((name) => display.name(name)).join(" ")})))`;
}

function underHypothesesOf(rule: Value, conclusion: Value): Value {
  const formula = betaReduce(rule);
  const hypotheses = isCallOf(IMPLIES, formula) ? conjunctsOf(nth(1, formula)).filter((h) => !isCallOf(SYNP, h)) : [];
  if (hypotheses.length === 0) return conclusion;
  const conjunction = hypotheses.reduceRight((rest, first) => list(IF, first, rest, quote(NIL)));
  return list(IMPLIES, conjunction, conclusion);
}

function eventWord(word: string, display: Display): string {
  return display.name(rp(word));
}

/** Writes events in front of the theorem, or of the `local` or the like around it, and above the comments there. */
function insertBefore({ form, event }: Theorem, events: readonly string[], text: string): TextEdit {
  let anchor = form.form.node!;
  for (let node: SyntaxNode | undefined = anchor; node && node.start !== event.span.start;) {
    const inner: SyntaxNode | undefined = childrenOf(node).find((child) => child.end >= event.span.end);
    if (inner && asCall(node, ...EVENT_LISTS)) anchor = inner;
    node = inner;
  }
  const before = text.slice(0, form.form.start + anchor.start);
  const column = before.length - before.lastIndexOf("\n") - 1;
  const lineBreak = `${text.includes("\r\n") ? "\r\n" : "\n"}${" ".repeat(column)}`;
  const written = `${events.join("\n")}\n${column === 0 ? "\n" : ""}`.replaceAll("\n", lineBreak);
  return insert(form, anchor.start - (column === 0 ? commentAtEnd(before) : 0), written);
}

/** The length of the whole lines of comment with which a text ends. */
function commentAtEnd(text: string): number {
  let start = text.length;
  for (;;) {
    const previous = text.lastIndexOf("\n", start - 2) + 1;
    if (start === 0 || text[previous] !== ";") return text.length - start;
    start = previous;
  }
}
