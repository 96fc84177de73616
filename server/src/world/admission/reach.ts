import { print } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { recordedNamesOf } from "../built-in/recorded";
import type { Context, TermOptions } from "../context";
import { derivedName } from "../events/event";
import { isNamed, symbolsIn } from "../reading/forms";
import { lazy } from "../lazy";
import type { Translation } from "../translation/translate";
import { calls } from "../translation/walks";
import type { Meaning } from "../world";
import { isProgram } from "./guards";
import { hasMark, marking } from "./marks";
import { refuse, seesAll, shown, vet } from "./refusal";

// We know more names than ACL2 has at any one place. These checks say which are out of reach.

/** The books of the names that are built in here, though RP-Rewriter's own books do not bring them. */
const BOOKS_OF_NAMES: readonly (readonly [RegExp, string])[] = [
  [
    /^(IFLOOR|IMOD|EXPT2|LOG(CAR|CDR|CONS|BIT|MASK|HEAD|TAIL|APP|EXT)|ZBP|B-(NOT|AND|IOR|XOR))$/,
    "ihs/basic-definitions",
  ],
  [/^DEFRULED?L?$/, "std/util/defrule"],
  [/^DEFFIXEQUIV(-MUTUAL)?$/, "centaur/fty/fixequiv"],
  [/^MUST-FAIL!?$/, "std/testing/must-fail"],
  [/^MUST-SUCCEED!?$/, "std/testing/must-succeed"],
  [/^MUST-SUCCEED\*$/, "std/testing/must-succeed-star"],
  [/^ASSERT!$/, "std/testing/assert-bang"],
];

/** ACL2 drops these when it includes a book. */
const SKIPPED_EVENTS = /^(thm|rp-thm|assert-event|assert!)$/;

/** Checks the names that a translated form uses. */
export function checkReach(
  context: Context,
  form: Value,
  { term, names }: Translation,
  { logical, recursive }: TermOptions,
): void {
  if (term === undefined || !seesAll(context.world)) return;
  const written = lazy(() => symbolsIn(form));
  vet(context, () => {
    for (const [name, meaning] of names) {
      if (!meaning || recursive?.includes(meaning)) continue;
      checkExported(context, meaning);
      if (missingBookOf(context, meaning) && written().has(name)) checkIncluded(context, meaning);
      const isOwn = meaning.origin && !meaning.origin.path;
      if (logical && !isOwn && isProgram(name, context.world) && written().has(name) && calls(term, name)) {
        const message = `${shown(context, name)} is in program mode, so the logic cannot speak of it.`;
        refuse(context, "bad-term", message, { culprit: name });
      }
    }
    if (names.has(LOOP) || names.has(LAMBDA$)) checkBadges(context, form);
  });
}

/** Notes whether a name that the current event defines, or repeats, outlives the book. */
export function noteLocality(context: Context, name: Sym): void {
  const { around } = context;
  if (!context.world.settings.isBook || around.keptFrom > 0) return;
  const old = context.meaningOf(name);
  if (around.local && (!old || old.guessed)) context.change(marking(name, "local"));
  if (!around.local && hasMark(context.world, name, "local")) context.change(marking(name, "exported"));
}

/** An event that a book exports cannot use what is local to the book. */
export function checkExported(context: Context, { name, origin }: Meaning, within?: Value): void {
  const { world, around } = context;
  if (!origin || around.local || around.expectation || !world.settings.isBook || SKIPPED_EVENTS.test(around.word))
    return;
  if (!hasMark(world, name, "local") || hasMark(world, name, "exported") || !seesAll(world)) return;
  if (origin.path && recordedNamesOf(world.release).recordOf(name)) return;
  const cause = origin.path ? "comes from a book that is included locally" : "is local";
  const message = `${shown(context, name)} ${cause}, so it is gone when this book is included, and an event that is not local cannot use it.`;
  refuse(context, "local-name", message, { culprit: name, within });
}

function missingBookOf({ world }: Context, { name, origin }: Meaning): string | undefined {
  const { isBook, rpLoaded, hasLibraryBook, hasTestingBook } = world.settings;
  if (!isBook) return undefined;
  const record = recordedNamesOf(world.release).recordOf(name);
  const book = record
    ? rpLoaded || hasLibraryBook
      ? undefined
      : record.book
    : BOOKS_OF_NAMES.find(([names]) => names.test(name.name))?.[1];
  if (!book || (hasTestingBook && book.startsWith("std/testing/")) || (!record && origin)) return undefined;
  const isDefined = world.parts.own.get(name) ?? world.parts.included.meaningOf(name);
  return isDefined ? undefined : book.replace(/\.lisp$/, "");
}

/** A built-in name of a library needs that library's book. The ACL2 in use may have it loaded already. */
export function checkIncluded(context: Context, meaning: Meaning): void {
  const home = seesAll(context.world) ? missingBookOf(context, meaning) : undefined;
  if (!home) return;
  const book = home.startsWith("projects/rp-rewriter/") ? "projects/rp-rewriter/top" : home;
  const include = `(include-book "${book}" :dir :system)`;
  const fix = { title: `Include ${book}`, edits: [{ start: 0, end: 0, text: `${include}\n` }] };
  const message = `ACL2 does not have ${shown(context, meaning.name)} until ${book} is included.`;
  refuse(context, "missing-book", message, { culprit: meaning.name, fix, cause: include, isSure: false });
}

const [LOOP, LAMBDA$] = ["loop$", "lambda$"].map(acl2);
const LOOP_BODIES = ["UNTIL", "WHEN", "COLLECT", "SUM", "APPEND", "ALWAYS", "THEREIS"];

/** `apply$` runs the bodies of `loop$` and `lambda$`, and it knows a defined function only by its badge. */
function checkBadges(context: Context, root: Value): void {
  const pending = new Map<Value, boolean>([[root, false]]);
  for (const [form, isApplied] of pending) {
    const [head, ...args] = toArray(form);
    if (head === undefined || head === QUOTE) continue;
    if (isApplied && head instanceof Sym && lacksBadge(context, head)) {
      const name = shown(context, head);
      const fix = {
        title: `Add (defwarrant ${print(head, context.world)})`,
        edits: [{ start: 0, end: 0, text: `(defwarrant ${print(head, context.world)})\n` }],
      };
      refuse(context, "bad-term", `${name} has no badge, so \`loop$\` and \`lambda$\` cannot call it.`, {
        culprit: head,
        within: form,
        fix,
      });
    }
    const isBody = (index: number): boolean =>
      head === LAMBDA$
        ? index === args.length - 1
        : head === LOOP && LOOP_BODIES.some((word) => isNamed(args[index - 1] ?? NIL, word));
    if (head instanceof Cons) pending.set(head, isApplied);
    args.forEach((arg, index) => arg instanceof Cons && pending.set(arg, isApplied || isBody(index)));
  }
}

function lacksBadge(context: Context, name: Sym): boolean {
  const { world } = context;
  if (context.meaningOf(derivedName(`APPLY$-WARRANT-${name.name}`, name, world))) return false;
  const meaning = world.meaningOf(name);
  return (
    meaning?.kind === "function" &&
    meaning.admission?.mode === "logic" &&
    !meaning.origin?.path &&
    !hasMark(world, name, "badged")
  );
}

/** ACL2 keeps the symbols of Common Lisp from being functions, macros and constants. */
export function checkNewName(context: Context, { name, kind, guessed }: Meaning): void {
  if (name.packageName !== "COMMON-LISP" || guessed || kind === "theorem" || kind === "unknown") return;
  const message = `${shown(context, name)} belongs to Common Lisp, so ACL2 does not let it be defined. Choose another name.`;
  refuse(context, "redefinition", message, { culprit: name });
}
