import type { Sym } from "../../logic/symbols";
import type { Cons } from "../../logic/values";
import type { Context } from "../context";
import type { Meaning } from "../world";
import { checkIncluded } from "./reach";
import { refuse, shown, wordsOf, wrapping } from "./refusal";
import { checkRepeatedKeys } from "./terms";

/** Built-in macros that work at ACL2's prompt and are no events. */
const COMMANDS = new Set(
  wordsOf(`pe pe! pf pl pl2 pr pr! pc pcb pcb! pcs pbt puff puff* u ubt ubt! ubu ubu! oops doc args trans trans1 props
  trace$ trace! untrace$ monitor unmonitor brr accumulated-persistence show-accumulated-persistence verify pso psog
  set-guard-checking set-gag-mode set-inhibit-output-lst set-evisc-tuple set-iprint set-print-clause-ids
  set-ld-redefinition-action set-raw-mode certify-book certify-book! ld rebuild good-bye quit exit cw cw! assign
  f-put-global er time$ prog2$ progn$ pprogn er-progn value defpkg redef redef!`),
);

/** These change ACL2's table of defaults, which is local to a book or an `encapsulate` anyway. */
const NEVER_LOCAL = new Set(
  wordsOf(`program logic set-ignore-ok set-irrelevant-formals-ok set-state-ok set-verify-guards-eagerness
  set-bogus-mutual-recursion-ok set-bogus-defun-hints-ok set-bogus-measure-ok set-measure-function
  set-well-founded-relation set-compile-fns set-match-free-default add-include-book-dir defttag`),
);

/** Checks that a form may stand where it does, before it is run as an event. */
export function checkPlacement(context: Context, form: Cons, meaning: Meaning | undefined): void {
  const { around, world, depth } = context;
  const { word, local, keptFrom, expectation } = around;
  if (!meaning || expectation || !context.isWritten(form)) return;
  const isBuiltIn = !meaning.origin;
  if (isBuiltIn) checkIncluded(context, meaning);
  if (meaning.kind === "macro") checkRepeatedKeys(context, form, meaning.parameters);
  const name = shown(context, form.car as Sym);
  const isInside = depth > 0;
  if (!world.settings.isBook && !isInside) return;
  const place = isInside ? "an `encapsulate`" : "a book";
  const fail = (message: string): void => refuse(context, "not-an-event", message, { culprit: form.car });
  if (meaning.kind === "function" ? !meaning.guessed && !word.endsWith("-fn") : isBuiltIn && COMMANDS.has(word)) {
    const advice = word === "defpkg" ? "Put it in the book's `.acl2` file." : "It works only at ACL2's prompt.";
    fail(`${name} is no event, so it cannot stand in ${place}. ${advice}`);
  } else if (isBuiltIn && word === "in-package" && (world.settings.hasInPackage || isInside)) {
    fail("`in-package` can only be the first form of a book.");
  } else if (isBuiltIn && word === "include-book" && isInside && !local) {
    const fix = wrapping(context, "Make it local", form, "(local ", ")");
    refuse(context, "not-an-event", "An `include-book` inside an `encapsulate` must be local.", {
      culprit: form.car,
      fix,
    });
  } else if (isBuiltIn && word === "defaxiom" && (isInside || local)) {
    fail("An axiom cannot be local, nor stand in an `encapsulate`.");
  } else if (isBuiltIn && NEVER_LOCAL.has(word) && local && keptFrom === depth) {
    fail(`${name} lasts only to the end of ${place} anyway, and ACL2 refuses it under \`local\`.`);
  }
}
