import { equal } from "../../logic/equality";
import { acl2 } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { isCallOf, list, nth, type Value } from "../../logic/values";
import type { Induction, Success } from "../../prover/prove";
import { isCall, variablesOf } from "../../rewrite/rules/formula-walks";
import { EQUAL, IMPLIES, NOT } from "../../rewrite/names";
import type { ListNode, SyntaxNode } from "../../syntax/tree";
import type { ProcessedForm } from "../../world/book";
import type { World } from "../../world/world";
import { Display, indented } from "../explain/display";
import { headOf, type Theorem } from "../outline";
import type { Diagnostic, QuickFix, TextEdit } from "../report";
import { callsNear } from "../explain/terms";
import { asCall, insert, keywordValue, nodeAt, replace, textOf } from "../fixes/written";
import type { LemmaResult } from "./attempt";

const WORDS_WITH_HINTS = ["defthm", "defthmd", "def-rp-rule", "thm", "defrule", "defruled"];
const MOST_HELPERS = 4;
const CALLS_COMPARED = 200;

/** Where our proof did what ACL2 does only when told, offers to tell it. */
export function hintFor(theorem: Theorem, { attempt, disabled }: LemmaResult): Diagnostic[] {
  const { event, form, step } = theorem;
  const node = asCall(nodeAt(form, event.span), ...WORDS_WITH_HINTS);
  if (attempt.kind !== "proved" || !node || event.expectation) return [];
  const display = new Display(step.before);
  // A theorem with no rule class cannot be enabled.
  const isNoRule = (name: Sym): boolean => {
    const meaning = step.before.meaningOf(name);
    return meaning?.kind === "theorem" && meaning.ruleClass === undefined;
  };
  const enabled = disabled.filter((name) => !isNoRule(name));
  const used = disabled.filter(isNoRule);
  const helpers = helpersOf(theorem, attempt, enabled);
  const hints = enabled.length > 0 ? enabling(form, node, enabled, display) : [];
  const edits = [...helpers.edits, ...withHints(form, node, hints, enabled, used, display)];
  if (edits.length === 0) return [];
  const reasons = [
    ...(disabled.length > 0 ? [`uses ${display.names(disabled)}, which ACL2 will not use unasked`] : []),
    ...(helpers.count > 0 ? [`shows ${helpers.count > 1 ? "more general lemmas" : "a more general lemma"} first`] : []),
  ];
  const parts = [
    helpers.count > 1 ? "helper lemmas" : helpers.count > 0 && "helper lemma",
    disabled.length > 0 && "hint",
  ];
  const fix: QuickFix = { title: `Add the ${parts.filter(Boolean).join(" and the ")} for ACL2`, edits };
  const message = `ACL2 may need help with this: the proof here ${reasons.join(", and ")}.`;
  return [{ ...headOf(theorem), severity: "hint", code: "needs-hint", message, fixes: [fix] }];
}

function namesText(names: readonly Sym[], display: Display): string {
  return names.map((name) => display.name(name)).join(" ");
}

function enableText(names: readonly Sym[], display: Display): string {
  return `:in-theory (${namesText([acl2("enable"), ...names], display)})`;
}

function goalHintOf(form: ProcessedForm, node: ListNode): ListNode | undefined {
  const hints = keywordValue(node, ":hints");
  const isGoal = (hint: SyntaxNode): hint is ListNode =>
    hint.kind === "list" && hint.items[0]?.kind === "string" && /^"goal"$/i.test(textOf(form, hint.items[0]));
  return hints?.kind === "list" ? hints.items.find(isGoal) : undefined;
}

/** Adds names to the `:in-theory` that the theorem has already. Nothing when it has none. */
function enabling(form: ProcessedForm, node: ListNode, names: readonly Sym[], display: Display): TextEdit[] {
  const goal = goalHintOf(form, node);
  const theory = goal && keywordValue(goal, ":in-theory");
  if (!theory) return [];
  const added = namesText(names, display);
  const enables = asCall(theory, "enable", "enable*");
  if (enables) return [insert(form, enables.items.at(-1)!.end, ` ${added}`)];
  const union = display.name(acl2("union-theories"));
  return [replace(form, theory, `(${union} '(${added}) ${textOf(form, theory)})`)];
}

/** `widened` are the edits that enable the names in a hint that is there. */
function withHints(
  form: ProcessedForm,
  node: ListNode,
  widened: readonly TextEdit[],
  enabled: readonly Sym[],
  used: readonly Sym[],
  display: Display,
): TextEdit[] {
  const [hints, goal] = [keywordValue(node, ":hints"), goalHintOf(form, node)];
  const keywords = [
    ...(enabled.length > 0 && widened.length === 0 ? [enableText(enabled, display)] : []),
    ...(used.length > 0 && !(goal && keywordValue(goal, ":use")) ? [`:use (${namesText(used, display)})`] : []),
  ].join(" ");
  if (keywords === "") return [...widened];
  if (goal) return [...widened, insert(form, goal.items[0].end, ` ${keywords}`)];
  const hint = `("Goal" ${keywords})`;
  if (!hints) return [insert(form, node.items.at(-1)!.end, `\n  :hints (${hint})`)];
  return [hints.kind === "list" ? insert(form, hints.start + 1, `${hint} `) : replace(form, hints, `(${hint})`)];
}

/** Local lemmas for what the proof showed in more general form, the innermost first. */
function helpersOf(
  { event, form, step }: Theorem,
  { inductions }: Success,
  enabled: readonly Sym[],
): { edits: TextEdit[]; count: number } {
  const top = form.form.node;
  const standsAlone =
    top && (top.start === event.span.start || asCall(top, "local")?.items[1]?.start === event.span.start);
  const general = inductions.filter(({ isGeneralized }) => isGeneralized);
  const rules = general.toReversed().flatMap((induction) => asRule(induction) ?? []);
  const distinct = rules.filter((rule, index) => rules.findIndex((other) => equal(other, rule)) === index);
  if (!standsAlone || distinct.length === 0 || distinct.length > MOST_HELPERS) return { edits: [], count: 0 };
  const display = new Display(step.before);
  const nextName = freshNames(event.name?.name ?? "THM", step.before, form.after);
  const hints = enabled.length > 0 ? `\n  :hints (("Goal" ${enableText(enabled, display)}))` : "";
  const [local, defthm] = ["local", "defthm"].map((word) => display.name(acl2(word)));
  const texts = distinct.map((rule) => {
    const lemma = `(${defthm} ${display.name(nextName())}\n${indented(display.wholeBlock(rule))}${hints})`;
    return `(${local}\n${indented(lemma)})\n\n`;
  });
  return { edits: [insert(form, top.start, texts.join(""))], count: distinct.length };
}

function freshNames(stem: string, { packages, packageName }: World, after: World): () => Sym {
  let count = 0;
  return () => {
    for (;;) {
      const name = packages.intern(packageName, `${stem}-HELPER-${++count}`)!;
      if (!after.meaningOf(name)) return name;
    }
  };
}

/** With its larger side on the left. Undefined when ACL2 could make no rewrite rule of it. */
function asRule({ formula }: Induction): Value | undefined {
  const conclusion = isCallOf(IMPLIES, formula) ? nth(2, formula) : formula;
  const atom = isCallOf(NOT, conclusion) ? nth(1, conclusion) : conclusion;
  if (!isCallOf(EQUAL, conclusion)) return isCall(atom) ? formula : undefined;
  const weight = (side: Value): number =>
    callsNear(side, CALLS_COMPARED).filter(({ car: fn }) => !PLAIN.has(fn)).length * CALLS_COMPARED +
    variablesOf([side]).length;
  const [left, right] = [nth(1, conclusion), nth(2, conclusion)].sort(
    (first, second) =>
      Number(PLAIN.has(headOfTerm(first))) - Number(PLAIN.has(headOfTerm(second))) || weight(second) - weight(first),
  );
  if (!isCall(left)) return undefined;
  return isCallOf(IMPLIES, formula)
    ? list(IMPLIES, nth(1, formula), list(EQUAL, left, right))
    : list(EQUAL, left, right);
}

/** A side that is one of these, or no call at all, is best on the right. */
const PLAIN = new Set<Value | undefined>([
  undefined,
  ...["cons", "binary-+", "binary-*", "if", "<", "equal", "not"].map(acl2),
]);

function headOfTerm(term: Value): Value | undefined {
  return isCall(term) ? term.car : undefined;
}
