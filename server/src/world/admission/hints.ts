import { print } from "../../logic/printer";
import { isKeyword, keyword, NIL, QUOTE, Sym } from "../../logic/symbols";
import { car, Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { Fix } from "../book";
import type { Context } from "../context";
import { isName, isNamed, isVariable, symbolsIn } from "../forms";
import { freeVariables } from "../translation/walks";
import { isProgram } from "./guards";
import { keywordName, pairsOf, refuse, refuseKeyword, refuseRepeats, seesAll, shown, spanIn, wordsOf } from "./refusal";
import { termInHint } from "./terms";
import { checkTheory, meaningInHint, RULE_CLASSES } from "./theories";

const HINT_KEYWORDS =
  wordsOf(`use cases by bdd clause-processor or computed-hint-replacement error no-op no-thanks expand
  case-split-limitations restrict do-not do-not-induct hands-off in-theory nonlinearp backchain-limit-rw reorder backtrack
  induct rw-cache-state instructions`);
const INSTANCE_KINDS = wordsOf(
  "instance functional-instance theorem termination-theorem termination-theorem! guard-theorem",
);
const PROCESSES = wordsOf("PREPROCESS SIMPLIFY ELIMINATE-DESTRUCTORS FERTILIZE GENERALIZE ELIMINATE-IRRELEVANCE");

const GOAL = /^(\[\d+\])?(goal|subgoal (\*\d+(\.\d+)*\/)?d?\d+(\.d?\d+)*|subgoal \*\d+(\.\d+)*\/?)('{0,3}|'\d+')$/i;

/** Checks the value of `:hints`. ACL2 does not look at the hints of a proof that it skips. */
export function checkHints(context: Context, hints: Value): void {
  if (hints === NIL || context.around.skipProofs) return;
  if (!(hints instanceof Cons) || typeof hints.car === "string" || hints.car === QUOTE || isKeyword(hints.car)) {
    const isOneHint = typeof car(hints) === "string";
    const message = `Hints are a list of lists, not quoted: \`(("Goal" :keyword value ...))\`.`;
    return refuse(context, "bad-hint", message, {
      culprit: hints,
      fix: isOneHint ? wrapping(context, hints, "(", ")") : undefined,
    });
  }
  for (const hint of toArray(hints)) {
    if (typeof car(hint) === "string") checkHint(context, hint as Cons);
    else if (isKeyword(car(hint))) {
      const message = 'A hint starts with the name of a goal, such as "Goal".';
      refuse(context, "bad-hint", message, {
        culprit: car(hint),
        within: hint,
        fix: wrapping(context, car(hint), '"Goal" ', "", hint),
      });
    }
  }
}

function wrapping(context: Context, part: Value, before: string, after: string, within = part): Fix | undefined {
  if (!context.isWritten(within)) return undefined;
  const { start, end } = spanIn(context, part, within);
  const edits = [{ start, end: start, text: before }, ...(after ? [{ start: end, end, text: after }] : [])];
  return { title: after === ")" ? "Put it in a list" : `Add ${before.trim()}`, edits };
}

function checkHint(context: Context, hint: Cons): void {
  if (!GOAL.test(hint.car as string)) {
    const message = `This names no goal. ACL2's goals have names like "Goal", "Goal'" and "Subgoal *1/2".`;
    refuse(context, "bad-hint", message, { culprit: hint.car, within: hint });
  }
  if (hint.cdr === NIL) refuse(context, "bad-hint", "This hint has no keyword, so it says nothing.", { culprit: hint });
  const pairs = pairsOf(context, "bad-hint", hint.cdr, hint);
  const isPlain = pairs.every(({ word }) => HINT_KEYWORDS.includes(word));
  if (isPlain) refuseRepeats(context, "bad-hint", pairs);
  const { world } = context;
  for (const { key, word, value } of pairs) {
    if (HINT_KEYWORDS.includes(word)) checkHintValue(context, word, value, hint);
    else if (seesAll(world) && !world.settings.hasCustomHints)
      refuseKeyword(context, "bad-hint", { culprit: key, within: hint }, "keyword of a hint", HINT_KEYWORDS);
  }
}

export function checkHintValue(context: Context, word: string, value: Value, hint: Value): void {
  // `defret` and its kin fill in the names with angle brackets.
  const checkTerm = (form: Value): void => {
    if (![...symbolsIn(form)].some(({ name }) => /<.+>/.test(name))) termInHint(context, form);
  };
  switch (word) {
    case "in-theory":
      return checkTheory(context, value);
    case "use": {
      const isOne = !(value instanceof Cons) || isKeyword(value.car);
      if (value === NIL)
        return refuse(context, "bad-hint", "`:use` needs a lemma.", { culprit: keyword("use"), within: hint });
      return (isOne ? [value] : toArray(value)).forEach((lemma) =>
        checkInstance(context, lemma, isOne ? hint : value, checkTerm),
      );
    }
    case "by":
      return void (value instanceof Cons && checkInstance(context, value, hint, checkTerm));
    case "induct":
      return checkTerm(value);
    case "cases":
      return toArray(value).forEach(checkTerm);
    case "expand":
      return (car(value) instanceof Cons ? toArray(value) : [value]).forEach((each) => checkExpansion(each, checkTerm));
    case "do-not":
      return checkProcesses(context, value, hint);
  }
}

function checkExpansion(form: Value, checkTerm: (form: Value) => void): void {
  if (car(form) === keyword("free") || car(form) === keyword("with")) checkExpansion(nth(2, form), checkTerm);
  else if (isName(car(form)) && !isNamed(car(form), "LAMBDA")) checkTerm(form);
}

function checkProcesses(context: Context, value: Value, hint: Value): void {
  const isProcess = (item: Value): boolean => item instanceof Sym && PROCESSES.includes(item.name);
  if (isProcess(car(value))) {
    const message = "`:do-not` evaluates its list, so quote it.";
    return refuse(context, "bad-hint", message, {
      culprit: value,
      within: hint,
      fix: wrapping(context, value, "'", ""),
    });
  }
  const listed = isCallOf(QUOTE, value) ? toArray(nth(1, value)) : [];
  for (const culprit of listed.filter((item) => !isProcess(item) && !isNamed(item, "INDUCT"))) {
    const message = `${shown(context, culprit)} is no step of ACL2's prover. Those are ${PROCESSES.join(", ").toLowerCase()}.`;
    refuse(context, "bad-hint", message, { culprit, within: value });
  }
}

/** Checks a lemma instance, and gives its variables where we know them. */
function checkInstance(
  context: Context,
  lemma: Value,
  within: Value,
  checkTerm: (form: Value) => void,
): Sym[] | undefined {
  const [head, source = NIL, ...rest] = toArray(lemma);
  const kind = keywordName(head ?? NIL);
  if (lemma instanceof Sym) return variablesOfLemma(context, lemma, within);
  if (kind === undefined) {
    const message =
      "A lemma to use is a name, or a list that starts with a keyword, such as `(:instance name (x term))`.";
    return void refuse(context, "bad-hint", message, { culprit: lemma, within });
  }
  if (kind === "theorem") return void checkTerm(source);
  if (kind !== "instance") {
    if (
      !INSTANCE_KINDS.includes(kind) &&
      !RULE_CLASSES.includes(kind) &&
      kind.length > 1 &&
      kind !== "executable-counterpart"
    )
      refuseKeyword(context, "bad-hint", { culprit: head, within: lemma }, "kind of lemma instance", INSTANCE_KINDS);
    else checkInstance(context, source, lemma, checkTerm);
    return undefined;
  }
  const variables = checkInstance(context, source, lemma, checkTerm);
  const allowsExtra = rest[0] === keyword("extra-bindings-ok");
  for (const pair of rest.slice(allowsExtra ? 1 : 0)) {
    const variable = car(pair);
    if (!isVariable(variable) || toArray(pair).length !== 2) {
      const message = "`:instance` takes a lemma and then pairs, each `(variable term)`.";
      refuse(context, "bad-hint", message, { culprit: pair, within: lemma });
      continue;
    }
    checkTerm(nth(1, pair));
    // ACL2 takes a variable of the same name in another package.
    if (!variables || allowsExtra || variables.some(({ name }) => name === variable.name)) continue;
    const names = variables.map((each) => print(each, context.world));
    const its = names.length === 0 ? "It has none." : `It has ${names.join(", ")}.`;
    const message = `${shown(context, source)} has no variable ${shown(context, variable)}. ${its}`;
    refuse(context, "bad-hint", message, {
      culprit: variable,
      within: pair,
      replacement: names.length === 1 && rest.length === 1 ? names[0] : undefined,
    });
  }
  return undefined;
}

function variablesOfLemma(context: Context, name: Sym, within: Value): Sym[] | undefined {
  const meaning = isName(name) ? meaningInHint(context, name, within) : undefined;
  if (meaning?.kind === "constant" || (meaning && seesAll(context.world) && isProgram(name, context.world)))
    refuse(context, "bad-hint", `${shown(context, name)} has no formula to use.`, { culprit: name, within });
  // The variables of what is built in have names of our own.
  if (!meaning?.origin || meaning.imported) return undefined;
  if (meaning.kind === "function") return meaning.admission && [...meaning.formals];
  const formula = meaning.kind === "theorem" && meaning.ruleClasses ? meaning.formula : undefined;
  return formula === undefined ? undefined : freeVariables(formula);
}
