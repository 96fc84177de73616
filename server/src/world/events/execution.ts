import type { Execution, Memoizing } from "../../logic/definitions";
import { keyword, NIL, Sym, T } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { isProgram, isUnverified } from "../admission/guards";
import { refuse, seesAll } from "../admission/refusal";
import { checkSameSignature } from "../admission/values";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { call, splitOptions, type Options } from "../reading/forms";
import { lazyTerm } from "../translation/translate";
import type { FunctionMeaning } from "../world";
import { evaluate, nameOf, type EventCall, type EventKinds } from "./event";

// These events change how code runs a function, and leave its meaning alone.

/** The function that a name stands for, perhaps as a macro alias. Undefined when only ACL2 may know it. */
function functionNamed(context: Context, written: Value): FunctionMeaning | undefined {
  const name = nameOf(written, "name of a function");
  const named = context.meaningOf(name);
  const meaning = named?.kind === "macro" && named.aliasOf ? context.meaningOf(named.aliasOf) : named;
  if (meaning?.kind === "function") return meaning.guessed ? undefined : meaning;
  // We do not follow `add-macro-alias`.
  if (meaning?.kind === "macro" || meaning?.kind === "unknown") return undefined;
  const details = { culprit: name, misspelt: { name, kinds: ["function"] as const } };
  const message = `There is no function ${show(name, context.world)}.`;
  context.report(unknownName(context.world.gap, "unknown-function", message, details));
  return undefined;
}

function setExecution(context: Context, name: Sym, execution: Execution | undefined): void {
  context.change((world) => world.withExecution(name, execution));
}

/** `(defattach f g)`, or `(defattach (f g) ...)`, where keywords may follow in each list. */
function defattach({ context, args }: EventCall): void {
  const pairs = args[0] instanceof Cons ? splitOptions(args).rest.map(toArray) : [args];
  const skipsChecks = args.includes(keyword("skip-checks"));
  for (const [first, second, ...rest] of pairs) {
    if (second === undefined) throw new Fault("bad-event", "`defattach` takes a function and what to run for it.");
    const stub = functionNamed(context, first);
    const attaches = second !== NIL && splitOptions(rest).options.get("attach") !== NIL;
    const code = attaches ? functionNamed(context, second) : undefined;
    if (stub && code) checkAttachment(context, stub, code, skipsChecks);
    // An attachment that we know nothing of makes a call unchecked.
    if (stub)
      setExecution(context, stub.name, attaches ? { kind: "attached", fn: code?.name ?? nameOf(second) } : undefined);
  }
}

function checkAttachment(context: Context, stub: FunctionMeaning, code: FunctionMeaning, skipsChecks: boolean): void {
  const [stubName, codeName] = [stub, code].map(({ name }) => show(name, context.world));
  if (stub.formals.length !== code.formals.length) {
    const counts = `${stubName} takes ${stub.formals.length} arguments, and ${codeName} takes ${code.formals.length}`;
    throw new Fault("bad-event", `An attachment needs the same signature, but ${counts}.`, { culprit: code.name });
  }
  if (context.checks && !skipsChecks && stub.origin && stub.definition.body !== undefined) {
    const message = `${stubName} has a definition. Only a stub or a constrained function can be given an attachment.`;
    throw new Fault("bad-event", message, { culprit: stub.name });
  }
  if (!context.checks || skipsChecks) return;
  checkSameSignature(context, stub, code, codeName);
  if (seesAll(context.world) && (isUnverified(code.name, context.world) || isProgram(code.name, context.world)))
    refuse(context, "unverified-guards", `An attachment needs verified guards, and ${codeName} has none.`, {
      culprit: code.name,
    });
}

/** Every argument of `memoize` is evaluated. */
function memoize({ context, args: [name, ...rest] }: EventCall): void {
  const fn = functionNamed(context, evaluate(context, name));
  if (!fn) return;
  const { options } = splitOptions(rest);
  const isUnfit = context.checks && seesAll(context.world) && isUnverified(fn.name, context.world);
  if (isUnfit && !options.has("ideal-okp")) {
    const message = `${show(fn.name, context.world)} has no verified guards, so it is memoized only with \`:ideal-okp t\`.`;
    refuse(context, "unverified-guards", message, { culprit: name, isSure: false });
  }
  setExecution(context, fn.name, memoizingOf(context, fn, options));
}

function memoizingOf(context: Context, { formals }: FunctionMeaning, options: Options): Memoizing | undefined {
  const option = (key: string, usual: Value): Value =>
    options.has(key) ? evaluate(context, options.get(key)!) : usual;
  const [test, total] = [option("condition-fn", NIL), option("total", NIL)];
  const condition = test === NIL ? option("condition", T) : call(test, ...formals);
  if (total instanceof Sym && total !== NIL) return { kind: "memoized", recursive: true, total };
  if (condition === NIL) return undefined;
  return {
    kind: "memoized",
    recursive: option("recursive", T) !== NIL,
    condition: condition === T ? undefined : lazyTerm(condition, context.world),
  };
}

function unmemoize({ context, args }: EventCall): void {
  const fn = functionNamed(context, evaluate(context, args[0]));
  if (fn) setExecution(context, fn.name, undefined);
}

/** Remembering changes no value, so a request that we cannot follow leaves no gap. */
function ifUnderstood(run: (call: EventCall) => void): (call: EventCall) => void {
  return (call) => {
    try {
      run(call);
    } catch (error) {
      if (!(error instanceof Fault) || (error.code !== "unchecked" && call.context.checks)) throw error;
    }
  };
}

export const EXECUTION_EVENTS: EventKinds = {
  "acl2::defattach": { parameters: "function &rest more", run: defattach },
  "acl2::memoize": { parameters: "function &rest options", run: ifUnderstood(memoize) },
  "acl2::unmemoize": { parameters: "function", run: ifUnderstood(unmemoize) },
};
