import { print } from "../../logic/printer";
import { isKeyword, NIL, QUOTE, Sym } from "../../logic/symbols";
import { car, cdr, Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { isName } from "../reading/forms";
import { calls } from "../translation/walks";
import type { FunctionMeaning, Meaning } from "../world";
import { isProgram } from "./guards";
import { hasMark } from "./marks";
import { checkExported } from "./reach";
import { keywordName, refuse, refuseKeyword, seesAll, shown, wordsOf } from "./refusal";
import { recordOf } from "./signatures";
import { isPlaceholder, termInHint } from "./terms";

export const RULE_CLASSES = wordsOf(`rewrite rewrite-quoted-constant linear well-founded-relation built-in-clause
  compound-recognizer elim generalize meta forward-chaining equivalence refinement congruence type-prescription definition
  induction type-set-inverter clause-processor tau-system`);
const ABBREVIATIONS: Readonly<Record<string, string | undefined>> = {
  d: "definition",
  e: "executable-counterpart",
  i: "induction",
  r: "rewrite",
  t: "type-prescription",
};
const RUNE_KINDS = [...RULE_CLASSES, "executable-counterpart", ...Object.keys(ABBREVIATIONS)];

const COMBINERS = wordsOf("UNION-THEORIES SET-DIFFERENCE-THEORIES INTERSECTION-THEORIES");

export function isRuneKind(kind: string): boolean {
  return RUNE_KINDS.includes(kind) || kind.startsWith("fake-rune");
}

/** The meaning of a name that a hint or a theory uses. One that has none is reported. */
export function meaningInHint(context: Context, name: Sym, within: Value): Meaning | undefined {
  const meaning = context.meaningOf(name);
  const { world } = context;
  // Each `defpkg` adds an axiom.
  const isOfPackage = name.name.endsWith("-PACKAGE") && world.packages.has(name.name.slice(0, -"-PACKAGE".length));
  if (!meaning && seesAll(world) && !world.settings.hasUnlistedNames && !isPlaceholder(name) && !isOfPackage) {
    refuse(context, "unknown-rule", `There is no theorem, function or theory ${shown(context, name)}.`, {
      culprit: name,
      within,
      misspelt: { name, kinds: ["theorem", "function"] },
    });
  }
  return meaning?.guessed ? undefined : meaning;
}

/**
 * Checks the names in a theory expression, as far as it is made of the usual operators.
 * @param isLasting whether it is evaluated again when the book is included
 */
export function checkTheory(context: Context, form: Value, isLasting = false): void {
  const head = car(form);
  const args = toArray(cdr(form));
  const word = head instanceof Sym && head.packageName === "ACL2" ? head.name : "";
  const checkAll = (list: Value, within: Value): void =>
    toArray(list).forEach((item) => checkDesignator(context, item, within, isLasting));
  if (head === QUOTE) checkAll(args[0], form);
  else if (word === "ENABLE" || word === "DISABLE") checkAll(cdr(form), form);
  else if (word === "E/D") {
    for (const list of args) {
      if (list instanceof Cons || list === NIL) checkAll(list, list);
      else
        refuse(context, "bad-hint", "`e/d` takes lists of names: `(e/d (on ...) (off ...))`.", {
          culprit: list,
          within: form,
        });
    }
  } else if (COMBINERS.includes(word)) args.forEach((arg) => checkTheory(context, arg, isLasting));
  else if (word === "THEORY" && isCallOf(QUOTE, args[0])) checkTheoryName(context, nth(1, args[0]), form, isLasting);
  else if (head instanceof Sym && form instanceof Cons && !context.meaningOf(head)) termInHint(context, form);
  else if (isName(form) && form.name !== "WORLD" && !form.name.startsWith("*")) {
    const message = "A theory is computed, as by `(enable ...)` or `(disable ...)`. A name alone is none.";
    refuse(context, "bad-hint", message, { culprit: form });
  }
}

function checkTheoryName(context: Context, name: Value, within: Value, isLasting: boolean): void {
  const meaning = isName(name) ? meaningInHint(context, name, within) : undefined;
  if (meaning && isLasting) checkExported(context, meaning, within);
  if (meaning && meaning.kind !== "unknown")
    refuse(context, "unknown-rule", `${shown(context, name)} is a ${meaning.kind}, and no theory.`, {
      culprit: name,
      within,
    });
}

function checkDesignator(context: Context, item: Value, around: Value, isLasting: boolean): void {
  const within = item instanceof Cons ? item : around;
  const kind = keywordName(car(item));
  if (kind !== undefined && !isRuneKind(kind))
    return refuseKeyword(context, "bad-hint", { culprit: car(item), within }, "kind of rune", RUNE_KINDS);
  const name = item instanceof Cons ? nth(kind === undefined ? 0 : 1, item) : item;
  if (isCallOf(QUOTE, item) || !(name instanceof Sym) || (item instanceof Cons && !kind && cdr(item) !== NIL)) {
    const message = "A theory holds names and runes such as `(:rewrite name)`, none of them quoted.";
    const replacement = isCallOf(QUOTE, item) && isName(nth(1, item)) ? print(nth(1, item), context.world) : undefined;
    return refuse(context, "bad-hint", message, { culprit: item, within: around, replacement });
  }
  const meaning = name === NIL || isKeyword(name) ? undefined : meaningInHint(context, name, within);
  if (!meaning) return;
  if (isLasting) checkExported(context, meaning, within);
  const lack = lackOfRules(
    context,
    meaning,
    kind ? (ABBREVIATIONS[kind] ?? kind) : item instanceof Cons ? ABBREVIATIONS.e : undefined,
  );
  const isSure = meaning.kind !== "macro";
  if (lack) refuse(context, "unknown-rule", `${shown(context, name)} ${lack}.`, { culprit: name, within, isSure });
}

function kindsOf({ name, definition: { body }, admission }: FunctionMeaning): string[] {
  const mayRecur = body === undefined || admission!.recursInLoops || admission!.clique.length > 1 || calls(body, name);
  return ["definition", "executable-counterpart", "type-prescription", ...(mayRecur ? ["induction"] : [])];
}

/** Why a name does not stand for rules, or for rules of one kind. */
function lackOfRules({ world }: Context, meaning: Meaning, kind: string | undefined): string | undefined {
  const record = recordOf(meaning.name, world);
  switch (meaning.kind) {
    case "constant":
      return "is a constant, and names no rule";
    case "function":
      if (seesAll(world) && isProgram(meaning.name, world)) return "is in program mode, so it has no rules";
      return kind && meaning.admission && !kindsOf(meaning).includes(kind)
        ? `is a function with no \`:${kind}\` rule`
        : undefined;
    case "macro": {
      const isKnownPlain = record
        ? !record.traits.has("alias")
        : meaning.origin && !meaning.origin.path && !meaning.aliasOf;
      return isKnownPlain && seesAll(world) && !hasMark(world, meaning.name, "aliased")
        ? "is a macro that is no alias of a function, so it names no rule"
        : undefined;
    }
    case "theorem": {
      const classes = record
        ? (record.traits.get("runes") ?? ["rewrite"]).map((each) => each.toLowerCase())
        : meaning.ruleClasses;
      if (classes?.length === 0) return "has `:rule-classes nil`, so it names no rule. Apply it with `:use`";
      return classes && kind && !kind.startsWith("fake-rune") && !classes.includes(kind)
        ? `has no \`:${kind}\` rule`
        : undefined;
    }
    default:
      return undefined;
  }
}
