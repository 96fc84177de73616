import { isKeyword, keyword, NIL, type Sym } from "../../logic/symbols";
import { untranslate } from "../../logic/untranslate";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import type { Fix, Statement } from "../book";
import type { Context } from "../context";
import { isNamed, type Options } from "../reading/forms";
import { checkHints, checkHintValue } from "./hints";
import { illegalityOf } from "./illegal-rules";
import { keywordName, pairsOf, refuse, refuseKeyword, refuseRepeats, shown, vet, wordsOf, wrapping } from "./refusal";
import { checkFormula, termInHint } from "./terms";
import { RULE_CLASSES } from "./theories";

const OF_EVERY_CLASS = wordsOf("corollary hints instructions otf-flg");
const OF_ONE_CLASS: Readonly<Record<string, string>> = {
  rewrite: "backchain-limit-lst match-free loop-stopper",
  "rewrite-quoted-constant": "loop-stopper",
  linear: "backchain-limit-lst match-free trigger-terms",
  meta: "backchain-limit-lst trigger-fns well-formedness-guarantee",
  "clause-processor": "well-formedness-guarantee",
  "forward-chaining": "match-free trigger-terms",
  "type-prescription": "backchain-limit-lst typed-term",
  definition: "clique controller-alist install-body",
  induction: "pattern condition scheme",
  "type-set-inverter": "type-set",
};

/** The events that hand their formula and their `:rule-classes` to `defthm` as they are. */
const PLAIN_EVENTS = /^(defthmd?|defaxiom|defruled?l?)$/;
const RP_GOALS = /^(defthmrp|def-rp-thm)$/;
const RP_EVENTS = /^(def-rp-rule|defthmrp|def-rp-thm)$/;

function classesOf(options: Options | undefined): Value[] {
  const classes = options?.get("rule-classes") ?? keyword("rewrite");
  return classes instanceof Cons || classes === NIL ? toArray(classes) : [classes];
}

/** The classes of the rules that the current event makes, if we know them. */
export function ruleClassesOf({ around }: Context, options: Options | undefined): string[] | undefined {
  if (!PLAIN_EVENTS.test(around.word)) return undefined;
  return classesOf(options).map((each) => keywordName(each instanceof Cons ? each.car : each) ?? "");
}

/** Says why ACL2 would refuse a theorem before it tried to prove it. */
export function checkTheorem(
  context: Context,
  form: Value,
  statement: Statement | undefined,
  options: Options | undefined,
  name: Sym | undefined,
): void {
  // ACL2 reads no further in a theorem that it has already.
  if (!context.checks || (name && context.meaningOf(name)?.kind === "theorem")) return;
  if (statement?.kind === "translated") checkFormula(context, form);
  vet(context, () => {
    checkHints(context, options?.get("hints") ?? NIL);
    if (context.around.word.startsWith("defrule") && options && !context.around.skipProofs)
      checkShortHints(context, options);
    const makesRules = name && (PLAIN_EVENTS.test(context.around.word) || RP_EVENTS.test(context.around.word));
    for (const each of name ? classesOf(options) : [])
      checkClass(context, each, makesRules ? statement : undefined, options);
  });
}

/** `defrule` takes the keywords of a hint for "Goal" as its own. */
function checkShortHints(context: Context, options: Options): void {
  for (const word of ["use", "induct", "expand", "cases"])
    if ((options.get(word) ?? NIL) !== NIL) checkHintValue(context, word, options.get(word)!, context.around.site);
}

function checkClass(
  context: Context,
  written: Value,
  statement: Statement | undefined,
  options: Options | undefined,
): void {
  const within = written instanceof Cons ? written : options?.get("rule-classes");
  const token = written instanceof Cons ? written.car : written;
  const name = keywordName(token) ?? "";
  if (!RULE_CLASSES.includes(name)) return refuseClass(context, token, within, options);
  const known = [...wordsOf(OF_ONE_CLASS[name] ?? "").filter(Boolean), ...OF_EVERY_CLASS];
  const pairs = pairsOf(context, "bad-rule-class", cdr(written), written);
  refuseRepeats(context, "bad-rule-class", pairs);
  for (const { key, word, value } of pairs) {
    if (!known.includes(word))
      refuseKeyword(context, "bad-rule-class", { culprit: key, within }, `keyword of a \`:${name}\` rule`, known);
    if (word === "hints") checkHints(context, value);
    if (word === "match-free" && value !== keyword("all") && value !== keyword("once"))
      refuse(context, "bad-rule-class", "`:match-free` takes `:all` or `:once`.", { culprit: value, within });
    if (statement && word === "trigger-terms") toArray(value).forEach((term) => termInHint(context, term));
  }
  const words = pairs.map(({ word }) => word);
  if (name === "induction" && !(words.includes("pattern") && words.includes("scheme")))
    refuse(context, "bad-rule-class", "An `:induction` rule needs a `:pattern` and a `:scheme`.", {
      culprit: token,
      within,
    });
  if (statement?.kind !== "translated") return;
  const corollary = pairs.find(({ word }) => word === "corollary")?.value;
  const formula = corollary === undefined ? statement.formula : termInHint(context, corollary);
  const found =
    formula === undefined ? undefined : illegalityOf(name, formula, words, (term) => shown(context, untranslate(term)));
  if (!found || (found.isBadLeftSide && RP_EVENTS.test(context.around.word))) return;
  const span = corollary === undefined ? statement.source.spanOf(found.term) : context.spanOf(corollary);
  const message = `ACL2 cannot make a \`:${name}\` rule of this, since ${found.reason}.`;
  refuse(context, "illegal-rule", message, {
    span,
    // A goal is first of all something to prove, and its proof stands.
    isSure: !RP_GOALS.test(context.around.word),
    fix: options?.has("rule-classes") ? undefined : makingNoRule(context),
  });
}

function refuseClass(context: Context, token: Value, within: Value | undefined, options: Options | undefined): void {
  const classes = options?.get("rule-classes") ?? NIL;
  const isOption =
    isKeyword(car(classes)) &&
    [...Object.values(OF_ONE_CLASS), ...OF_EVERY_CLASS].flatMap(wordsOf).includes(keywordName(nth(1, classes)) ?? "");
  if (!isOption)
    return refuseKeyword(context, "bad-rule-class", { culprit: token, within }, "rule class", RULE_CLASSES);
  if (token !== nth(1, classes)) return;
  const fix = wrapping(context, "Put it in a list", classes, "(", ")");
  const message = "A rule class with keywords is a list inside the list of classes: `((:class :keyword value))`.";
  refuse(context, "bad-rule-class", message, { culprit: classes, fix });
}

function makingNoRule(context: Context): Fix | undefined {
  const { site, word, generated } = context.around;
  if (generated || !/^defthm(rp)?$/.test(word) || !isNamed(car(site), word.toUpperCase())) return undefined;
  const end = context.spanOf().end - 1;
  return { title: "Add :rule-classes nil", edits: [{ start: end, end, text: " :rule-classes nil" }] };
}
