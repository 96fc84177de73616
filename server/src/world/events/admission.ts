import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { Cons, type Value } from "../../logic/values";
import type { Defaults } from "../admission/defaults";
import { checkCallees, isProgram, isUnverified } from "../admission/guards";
import { checkHints } from "../admission/hints";
import { hasMark, marking, type Mark } from "../admission/marks";
import { checkExported } from "../admission/reach";
import { refuse, seesAll, shown, vet } from "../admission/refusal";
import { recordOf } from "../admission/signatures";
import { checkTheory, meaningInHint } from "../admission/theories";
import type { Context } from "../context";
import { isName, splitOptions, unquoted } from "../reading/forms";
import { functionBehind } from "../model/macro-aliases";
import { switching } from "../model/theories";
import { nameOf, type EventCall, type EventKind, type EventKinds } from "./event";

// These events change what ACL2 admits later, and no term's meaning.

const symbolOf = (value: Value): Sym | undefined => (value instanceof Sym ? value : undefined);

/** By the key in ACL2's table of defaults, which `set-KEY` sets. */
const SETTERS: Readonly<Record<string, (value: Value) => Partial<Defaults>>> = {
  "ignore-ok": (value) => ({ ignoreOk: value !== NIL }),
  "irrelevant-formals-ok": (value) => ({ irrelevantFormalsOk: value !== NIL }),
  "state-ok": (value) => ({ stateOk: value !== NIL }),
  "bogus-measure-ok": (value) => ({ bogusMeasureOk: value !== NIL }),
  "bogus-defun-hints-ok": (value) => ({ bogusDefunHintsOk: value !== NIL }),
  "bogus-mutual-recursion-ok": (value) => ({ bogusMutualRecursionOk: value !== NIL }),
  "verify-guards-eagerness": (value) => ({ verifyGuardsEagerness: typeof value === "number" ? value : 1 }),
  "measure-function": (value) => ({ measureFunction: symbolOf(value) }),
  "well-founded-relation": (value) => ({ wellFoundedRelation: symbolOf(value) }),
  "ruler-extenders": (value) => ({ rulerExtenders: value }),
};

function lastingly(context: Context, changes: Partial<Defaults>): void {
  context.change((world) => world.withSettings(changes));
}

/** Follows a direct change to one of the tables that the events here set. */
export function noteTable(context: Context, name: Value, key: Value = NIL, value: Value = NIL): void {
  const word = symbolOf(unquoted(key))?.name.toLowerCase() ?? "";
  if (name === acl2("acl2-defaults-table") && Object.hasOwn(SETTERS, word)) context.set(SETTERS[word](unquoted(value)));
  if (name === acl2("custom-keywords-table")) lastingly(context, { hasCustomHints: true });
  if (name === acl2("macro-aliases-table")) mark(context, unquoted(key), "aliased");
}

/** The function that a name stands for. */
function functionFor(context: Context, name: Sym): Sym {
  const meaning = context.meaningOf(name);
  return (meaning?.kind === "macro" && functionBehind(meaning, context.world)) || name;
}

export function mark(context: Context, name: Value, what: Mark): void {
  if (isName(name)) context.change(marking(what === "aliased" ? name : functionFor(context, name), what));
}

function verifyGuards({ context, form, args: [written, ...rest] }: EventCall): void {
  if (written instanceof Cons) return;
  const name = functionFor(context, nameOf(written));
  const meaning = context.checks ? meaningInHint(context, name, form) : context.meaningOf(name);
  const clique = (meaning?.kind === "function" && meaning.admission?.clique) || [name];
  vet(context, () => {
    const { world } = context;
    if (meaning) checkExported(context, meaning, form);
    if (meaning?.kind !== "function" || meaning.admission?.verifiesGuards || hasMark(world, name, "verified")) return;
    // The event is redundant, and ACL2 does not look at its hints.
    if (recordOf(name, world) && !isUnverified(name, world) && !isProgram(name, world)) return;
    if (seesAll(world) && isProgram(name, world)) {
      const message = `${shown(context, name)} is in program mode, so its guards cannot be verified.`;
      return refuse(context, "unverified-guards", message, { culprit: written });
    }
    checkHints(context, splitOptions(rest).options.get("hints") ?? NIL);
    const functions = clique.map((each) => context.meaningOf(each)).filter((each) => each?.kind === "function");
    for (const each of functions) checkCallees(context, each, written);
    context.emit(() => ({ kind: "guards", ...context.located(written), functions }));
  });
  for (const each of clique) context.change(marking(each, "verified"));
}

function defineName(context: Context, form: Cons, name: Value, what: string): void {
  context.define({ ...context.header(nameOf(name)), kind: "unknown", cause: `a ${what}`, wording: form.cdr });
}

function deftheory({ context, form, args: [name, theory] }: EventCall): void {
  vet(context, () => checkTheory(context, theory, context.around.word === "deftheory"));
  defineName(context, form, name, "theory");
}

/** We follow what these do to terms and rules, and do not list all the theorems that they make. */
const MAKE_UNLISTED_NAMES =
  /^(fty::deffix.*|create-regular-eval-lemma|def-formula-checks.*|attach-meta-fncs|make-flag|defines|acl2::def-meta-extract)$/;

/** The same event, which also notes that a theorem may exist though we do not know its name. */
export function notingUnlistedNames(word: string, kind: EventKind): EventKind {
  if (!MAKE_UNLISTED_NAMES.test(word)) return kind;
  const run = (call: EventCall): void => {
    lastingly(call.context, { hasUnlistedNames: true });
    kind.run(call);
  };
  return { ...kind, run };
}

export const ADMISSION_EVENTS: EventKinds = {
  ...Object.fromEntries(
    Object.entries(SETTERS).map(([key, changes]) => [
      `acl2::set-${key}`,
      { parameters: "value", run: ({ context, args }: EventCall) => context.set(changes(args[0])) },
    ]),
  ),
  "acl2::set-duplicate-keys-action acl2::set-duplicate-keys-action!": {
    parameters: "macro action",
    run: ({ context, args }) => lastingly(context, { duplicateKeysOk: args[1] !== keyword("error") }),
  },
  "acl2::add-custom-keyword-hint": {
    parameters: "keyword term &key checker",
    run: ({ context }) => lastingly(context, { hasCustomHints: true }),
  },
  "acl2::verify-guards acl2::verify-guards+": { parameters: "name &rest options", run: verifyGuards },
  "acl2::deflabel": {
    parameters: "name",
    run: ({ context, form, args }) => defineName(context, form, args[0], "label"),
  },
  "acl2::defbadge": { parameters: "function", run: ({ context, args }) => mark(context, args[0], "badged") },
  "acl2::in-theory": {
    parameters: "theory",
    run({ context, args }) {
      vet(context, () => checkTheory(context, args[0], true));
      context.change(switching(args[0]));
    },
  },
  "acl2::deftheory acl2::deftheory-static acl2::defthy": { parameters: "name theory &rest options", run: deftheory },
};
