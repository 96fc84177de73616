import { acl2 } from "../../logic/standard-packages";
import { isKeyword, keyword, NIL, QUOTE, Sym } from "../../logic/symbols";
import { car, Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isName, isNamed } from "../reading/forms";
import { freeVariables } from "../translation/walks";
import { checkInstance } from "./instances";
import { pairsOf, refuse, refuseKeyword, refuseRepeats, seesAll, shown, wordsOf, wrapping, type Pair } from "./refusal";
import { termInHint } from "./terms";
import { checkTheory, meaningInHint } from "./theories";

/** Each of these replaces the goal. Only the first two go together. */
const EXCLUSIVE = wordsOf("use cases by bdd clause-processor or induct");
const KEYWORDS = [
  ...EXCLUSIVE,
  ...wordsOf(`computed-hint-replacement error no-op no-thanks expand case-split-limitations restrict do-not
    do-not-induct hands-off in-theory nonlinearp backchain-limit-rw reorder backtrack rw-cache-state instructions`),
];
const PROCESSES = wordsOf("PREPROCESS SIMPLIFY ELIMINATE-DESTRUCTORS FERTILIZE GENERALIZE ELIMINATE-IRRELEVANCE");
const PRIMITIVES: readonly Value[] = wordsOf("car cdr cons consp equal binary-+ binary-* < integerp").map(acl2);
const OF_COMPUTED_HINTS = wordsOf("ID CLAUSE WORLD STABLE-UNDER-SIMPLIFICATIONP HIST PSPV CTX STATE");

const GOAL = /^(\[\d+\])?(goal|subgoal (\*\d+(\.\d+)*\/)?d?\d+(\.d?\d+)*|subgoal \*\d+(\.\d+)*\/?)('{0,3}|'\d+')$/i;

/** Checks the value of `:hints`. ACL2 does not look at the hints of a proof that it skips. */
export function checkHints(context: Context, hints: Value): void {
  if (hints === NIL || context.around.skipProofs) return;
  const first = car(hints);
  if (!(hints instanceof Cons) || typeof first === "string" || first === QUOTE || isKeyword(first)) {
    const fix = typeof first === "string" ? wrapping(context, "Put it in a list", hints, "(", ")") : undefined;
    const message = 'Hints are a list of lists, not quoted: `(("Goal" :keyword value ...))`.';
    return refuse(context, "bad-hint", message, { culprit: hints, fix });
  }
  for (const hint of toArray(hints)) {
    const head = car(hint);
    if (typeof head === "string") checkHint(context, hint as Cons);
    else if (isKeyword(head)) {
      const fix = wrapping(context, 'Add "Goal"', head, '"Goal" ', "", hint);
      const message = 'A hint starts with the name of a goal, such as "Goal".';
      refuse(context, "bad-hint", message, { culprit: head, within: hint, fix });
    } else if (isName(hint)) meaningInHint(context, hint, hints);
    else checkComputedHint(context, hint);
  }
}

function checkComputedHint(context: Context, hint: Value): void {
  const head = car(hint);
  if (isNamed(head, "GOAL") && !context.meaningOf(head as Sym)) {
    const details = { culprit: head, within: hint, replacement: '"Goal"' };
    return refuse(context, "bad-hint", "The name of a goal is a string.", details);
  }
  const term = termInHint(context, hint);
  const culprit = freeVariables(term ?? hint).find(({ name }) => !OF_COMPUTED_HINTS.includes(name));
  if (term === undefined || !culprit || !seesAll(context.world)) return;
  const message = `A computed hint has no variable ${shown(context, culprit)}. It has ${OF_COMPUTED_HINTS.join(", ").toLowerCase()}.`;
  refuse(context, "bad-hint", message, { culprit, within: hint });
}

function checkHint(context: Context, hint: Cons): void {
  if (!GOAL.test(hint.car as string)) {
    const message = `This names no goal. ACL2's goals have names like "Goal", "Goal'" and "Subgoal *1/2".`;
    refuse(context, "bad-hint", message, { culprit: hint.car, within: hint });
  }
  const { world } = context;
  const pairs = pairsOf(context, "bad-hint", hint.cdr, hint);
  // A custom keyword may rearrange the others.
  if (pairs.every(({ word }) => KEYWORDS.includes(word))) checkTogether(context, pairs);
  for (const { key, word, value } of pairs) {
    if (KEYWORDS.includes(word)) checkHintValue(context, word, value, hint);
    else if (seesAll(world) && !world.settings.hasCustomHints)
      refuseKeyword(context, "bad-hint", { culprit: key, within: hint }, "keyword of a hint", KEYWORDS);
  }
}

function checkTogether(context: Context, pairs: readonly Pair[]): void {
  refuseRepeats(context, "bad-hint", pairs);
  const [first, ...others] = pairs.filter(({ word, value }) => EXCLUSIVE.includes(word) && value !== NIL);
  const goesWithFirst = ({ word }: Pair): boolean =>
    word === first.word || [word, first.word].every((each) => EXCLUSIVE.indexOf(each) < 2);
  const clash = others.find((each) => !goesWithFirst(each));
  if (!clash) return;
  const message = `One goal cannot have both \`:${first.word}\` and \`:${clash.word}\`. Give one of them to a subgoal.`;
  refuse(context, "bad-hint", message, { culprit: clash.cell });
}

export function checkHintValue(context: Context, word: string, value: Value, hint: Value): void {
  const items = value instanceof Cons || value === NIL ? toArray(value) : undefined;
  switch (word) {
    case "in-theory":
      return checkTheory(context, value);
    case "use":
      if (!items || isKeyword(items[0])) return void checkInstance(context, value, hint);
      return items.forEach((lemma) => checkInstance(context, lemma, value));
    case "by":
      return void (value instanceof Cons && checkInstance(context, value, hint));
    case "induct":
      return void termInHint(context, value);
    case "cases":
      if (items) return items.forEach((term) => termInHint(context, term));
      return refuse(context, "bad-hint", "`:cases` takes a list of terms.", { culprit: value, within: hint });
    case "expand": {
      const isList = items && (!(car(value) instanceof Sym) || car(value) === keyword("lambdas") || value === NIL);
      return (isList ? items : [value]).forEach((each) => checkExpansion(context, each, hint));
    }
    case "hands-off":
      return (items ?? [value])
        .filter(isName)
        .forEach((fn) => isNamed(car(value), "LAMBDA") || meaningInHint(context, fn, hint));
    case "do-not":
      return checkProcesses(context, value, hint);
  }
}

function checkExpansion(context: Context, form: Value, within: Value): void {
  const head = car(form);
  if (head === keyword("free") || head === keyword("with")) {
    // `:with` may bring a definition that we do not know.
    return head === keyword("free") ? checkExpansion(context, nth(2, form), form) : undefined;
  }
  if (isKeyword(form) || isKeyword(head) || isNamed(head, "LAMBDA")) return;
  const term = termInHint(context, form);
  if (term === undefined || car(term) instanceof Cons) return;
  const meaning = term instanceof Cons ? context.meaningOf(term.car as Sym) : undefined;
  // A `:definition` rule may give a stub a body.
  if (
    term instanceof Sym ||
    PRIMITIVES.includes(car(term)) ||
    (meaning?.word === "defstub" && seesAll(context.world))
  ) {
    const message = "`:expand` takes calls of defined functions, and this is none.";
    refuse(context, "bad-hint", message, { culprit: form, within, isSure: meaning?.word !== "defstub" });
  }
}

function checkProcesses(context: Context, value: Value, hint: Value): void {
  const isProcess = (item: Value): boolean => item instanceof Sym && PROCESSES.includes(item.name);
  if (isProcess(car(value))) {
    const fix = wrapping(context, "Quote it", value, "'", "");
    return refuse(context, "bad-hint", "`:do-not` evaluates its list, so quote it.", {
      culprit: value,
      within: hint,
      fix,
    });
  }
  for (const culprit of isCallOf(QUOTE, value) ? toArray(nth(1, value)).filter((item) => !isProcess(item)) : []) {
    const advice = isNamed(culprit, "INDUCT")
      ? "Write `:do-not-induct t`."
      : `Those are ${PROCESSES.join(", ").toLowerCase()}.`;
    const message = `${shown(context, culprit)} is no step that \`:do-not\` turns off. ${advice}`;
    refuse(context, "bad-hint", message, { culprit, within: value });
  }
}
