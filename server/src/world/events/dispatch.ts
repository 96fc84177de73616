import { acl2 } from "../../logic/standard-packages";
import { Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { checkPlacement } from "../admission/placement";
import { readOwnText } from "../built-in/own-text";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { asFault, Fault, unknownName } from "../faults";
import { isProperList } from "../reading/forms";
import { lazy } from "../lazy";
import { BINDING_FORMS } from "../translation/binding-forms";
import { LambdaList } from "../translation/macro-arguments";
import type { FunctionMeaning, MacroMeaning } from "../world";
import type { EventKind } from "./event";
import { EVENTS } from "./index";
import { giveUp, guessNames } from "./opaque";

const eventsByName = lazy(() => new Map([...EVENTS.keys()].map((word) => [word.name, word])));
const lambdaLists = new Map<EventKind, LambdaList>();

/** Processes a top-level form. `fault` is what went wrong in reading it. */
export function processTopLevel(context: Context, form: Value, fault?: Fault): void {
  if (fault) fail(context, form, fault);
  else processEvent(context, form);
}

function processEvent(context: Context, form: Value): void {
  // ACL2 would just print the value of anything else.
  if (!(form instanceof Cons && form.car instanceof Sym)) return;
  const head = form.car;
  const site = context.isWritten(form) ? form : context.around.site;
  context.within({ site, word: head.name.toLowerCase() }, () => {
    try {
      dispatch(context, form, head);
    } catch (error) {
      // A limit stops the outermost macro, or each level of one that never ends would go on to meet it again.
      if (context.around.macroCall && asFault(error).code === "limit") throw error;
      fail(context, form, asFault(error));
    }
  });
}

function fail(context: Context, form: Value, fault: Fault): void {
  if (fault.code === "unchecked" || !context.checks) return giveUp(context, form, fault);
  context.report(fault);
  guessNames(context, form, "an event that fails", { kind: "rejected" });
  // ACL2 has no such limit, and may get through.
  if (fault.code === "limit") context.leaveGap("an event that was given up at a limit");
}

function dispatch(context: Context, form: Cons, head: Sym): void {
  if (!isProperList(form)) throw new Fault("bad-event", "An event cannot end in a dotted tail.");
  const meaning = context.meaningOf(head);
  if (context.checks) checkPlacement(context, form, meaning);
  const kind = meaning?.origin ? undefined : EVENTS.get(head);
  if (kind) return runEvent(context, form, kind);
  if (meaning?.kind === "macro") return expandEvent(context, form, meaning);
  if (meaning?.kind === "function") return passOver(context, meaning);
  const cause = meaning?.kind === "unknown" ? meaning.cause : undefined;
  if (cause) throw new Fault("unchecked", `Only ACL2 can expand ${show(head, context.world)}.`, { cause });
  const namesake = eventsByName().get(head.name);
  const message = `There is no event or macro ${show(head, context.world)}.`;
  const details = { culprit: head, misspelt: { name: head, kinds: ["macro"] as const } };
  if (!namesake) throw unknownName(context.world.gap, "unknown-function", message, details);
  // The package prefix is missing, or our guess at the package's imports lacks the word.
  if (context.world.complete) context.report(new Fault("unknown-function", message, details), "warning");
  runEvent(context, form, EVENTS.get(namesake)!);
}

/** A call only computes a value. But ACL2's own events are macros for calls that take `state` and change the world. */
function passOver({ around, world }: Context, { name, formals }: FunctionMeaning): void {
  if (!around.macroCall || !formals.includes(acl2("state"))) return;
  const cause = `the function ${show(name, world)}`;
  throw new Fault("unchecked", `Only ACL2 can run ${cause}.`, { cause });
}

function runEvent(context: Context, form: Cons, kind: EventKind): void {
  if (!lambdaLists.has(kind)) lambdaLists.set(kind, new LambdaList(readOwnText(`(${kind.parameters})`, "RP")));
  lambdaLists.get(kind)!.bind(form);
  kind.run({ context, form, args: toArray(form.cdr), process: (inner) => processEvent(context, inner) });
}

function expandEvent(context: Context, form: Cons, { name, expand }: MacroMeaning): void {
  const { world, around } = context;
  const cause = `the macro ${show(name, world)}`;
  // A `let` and its kin are no events and expand to none, but what they compute may change ACL2's state.
  if (BINDING_FORMS.has(name)) throw new Fault("unchecked", `Only ACL2 can run this ${show(name, world)}.`, { cause });
  if (!expand) throw new Fault("unchecked", `Only ACL2 can expand ${cause}.`, { cause });
  const macroCall = context.isWritten(form) ? form : (around.macroCall ?? form);
  context.budget.spend(form, world, () => {
    const expansion = expand(form, world);
    context.within({ macroCall }, () => processEvent(context, expansion));
  });
}
