import type { Sym } from "../../logic/symbols";
import { toArray, type Cons, type Value } from "../../logic/values";
import type { Context } from "../context";
import { attempt, bookEvaluator } from "../running/evaluation";
import { Fault } from "../faults";
import { isName } from "../reading/forms";
import { mayDifferInRawLisp } from "../running/raw-lisp";
import { runTranslator } from "../translation/translate";
import { Translator } from "../translation/translator";
import { freeVariables } from "../translation/walks";
import type { World } from "../world";
import { holdsStandIn } from "../running/world-queries";

/** Processes an event inside the current one. */
export type Process = (form: Value) => void;

export interface EventCall {
  readonly context: Context;
  readonly form: Cons;
  readonly args: Value[];
  readonly process: Process;
}

export interface EventKind {
  /** Its argument list, as text. A call is checked against it before it is run. */
  readonly parameters: string;
  readonly run: (call: EventCall) => void;
}

/** By their words, separated by spaces and read in package RP. */
export type EventKinds = Readonly<Record<string, EventKind>>;

export function nameOf(value: Value | undefined, what = "name"): Sym {
  if (value !== undefined && isName(value)) return value;
  throw new Fault("bad-event", `The ${what} must be a symbol, other than a keyword, \`t\` or \`nil\`.`, {
    culprit: value,
  });
}

export function namesOf(list: Value): Sym[] {
  return toArray(list).map((item) => nameOf(item));
}

/** A name made from another, in the package of `model`. */
export function derivedName(name: string, model: Sym, world: World): Sym {
  return world.packages.intern(model.packageName, name) ?? model;
}

type Reader = Pick<Context, "consulted">;

interface Running {
  readonly attachments?: boolean;
  /** Whether ACL2 runs its program-mode functions with no checks. */
  readonly inRawLisp?: boolean;
}

/** Translates a form, or throws the fault that best explains why it cannot. */
export function termOf(form: Value, world: World, reader?: Reader): Value {
  const { term, faults, names } = runTranslator(new Translator(world), form);
  reader?.consulted(names.keys());
  if (term === undefined) throw faults.find(({ code }) => code === "unchecked") ?? faults[0];
  return term;
}

/** The value of a form with no variables but ACL2's `state`. Throws a fault when there is none. */
export function compute(form: Value, world: World, subject: string, reader?: Reader, how: Running = {}): Value {
  const term = termOf(form, world, reader);
  const variables = freeVariables(term);
  const evaluator = bookEvaluator(world, world.packages, how.attachments);
  const onlyAcl2 = (): Fault =>
    new Fault("unchecked", `Only ACL2 can run ${subject}, which uses its state.`, { cause: subject });
  if (variables.some(({ name }) => name !== "STATE" && name !== "RP-STATE")) {
    if (!world.complete || variables.some(({ name }) => name === "STATE")) throw onlyAcl2();
    throw new Fault("bad-term", "This variable has no value here.", { culprit: variables[0] });
  }
  let value: Value;
  try {
    value = attempt(
      () => subject,
      "bad-event",
      () => evaluator.evaluate(term),
    );
  } catch (error) {
    throw variables.length > 0 && error instanceof Fault ? onlyAcl2() : error;
  } finally {
    reader?.consulted(evaluator.consulted);
  }
  if (variables.length > 0 && holdsStandIn(value)) throw onlyAcl2();
  if (!how.inRawLisp || !mayDifferInRawLisp(term, value, evaluator.consulted, world)) return value;
  const message = `Only ACL2 can run ${subject}: in program mode it breaks a guard, or meets an \`mbe\` whose sides differ.`;
  throw new Fault("unchecked", message, { cause: subject });
}

/** The value of an event's argument. Of all events, only `make-event` runs attachments and unchecked code to get it. */
export function evaluate(context: Context, form: Value, { attachments = false } = {}): Value {
  const inRawLisp = attachments && !context.library.isSystemBook(context.path ?? "");
  return compute(form, context.world, `this \`${context.around.word}\``, context, { attachments, inRawLisp });
}

/** @param what the thing that the string names */
export function textOf(value: Value, what: string): string {
  if (typeof value === "string") return value;
  throw new Fault("bad-event", `The name of a ${what} is a string.`, { culprit: value });
}
