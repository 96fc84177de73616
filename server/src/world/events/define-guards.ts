import { equal } from "../../logic/equality";
import { acl2, rp } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { isCall, LAMBDA } from "../../logic/terms";
import { car, cdr, Cons, isCallOf, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { call } from "../reading/forms";
import { DECLARE, readDeclarations } from "../translation/declarations";
import type { Signature } from "./define-forms";

const AND = acl2("and");

/** The stobjs whose recognizers we know. */
const RECOGNIZERS = new Map<Value, Sym>([
  [acl2("state"), acl2("state-p")],
  [rp("rp-state"), rp("rp-statep")],
]);

/** Translation passes a stobj through these. */
const CARRIERS = ["cons", "if", "return-last", "mv-nth", "hide", "the-check"].map(acl2);

/** The conjuncts of a function's guard in ACL2's order, untranslated. Undefined when a stobj may add one that we lack. */
export function guardOf(signature: Signature, context: Context): Value[] | undefined {
  const { formals, declarations } = signature;
  const { xargs } = readDeclarations(declarations);
  const listed = (xargs.get("stobjs") ?? []).flatMap((names) => (names instanceof Cons ? toArray(names) : [names]));
  const stobjs = formals.filter((formal) => listed.includes(formal) || RECOGNIZERS.has(formal));
  const others = formals.filter((formal) => !RECOGNIZERS.has(formal));
  if (xargs.has("dfs") || others.some((formal) => stobjs.includes(formal) || mayBeStobj(formal, signature, context)))
    return undefined;
  const splitsTypes = (xargs.get("split-types")?.[0] ?? NIL) !== NIL;
  const tests = declarations
    .flatMap((declaration) => toArray(cdr(declaration)))
    .map((spec) => readDeclarations([call(DECLARE, spec)]))
    .flatMap(({ typeTests, xargs }) => [
      ...(splitsTypes ? [] : typeTests),
      ...(xargs.get("guard") ?? []).flatMap(conjunctsOf),
    ]);
  const all = [...stobjs.map((stobj) => call(RECOGNIZERS.get(stobj)!, stobj)), ...tests];
  return all.filter((test, index) => test !== T && all.findIndex((other) => equal(other, test)) === index);
}

export function conjunctsOf(form: Value): Value[] {
  return isCallOf(AND, form) ? toArray(form.cdr) : [form];
}

/** A form that we cannot expand may have made any name a stobj, but none that a built-in function is given. */
function mayBeStobj(formal: Sym, { fn }: Signature, context: Context): boolean {
  const { world } = context;
  const meaning = context.meaningOf(formal);
  if (meaning ? meaning.kind !== "unknown" : world.complete) return false;
  const definition = world.functionOf(fn);
  if (!definition?.executable) return true;
  const pending = new Set<Value>([definition.guard, definition.body ?? NIL]);
  for (const term of pending) {
    if (!isCall(term)) continue;
    const [head, args] = [car(term), toArray(term.cdr)];
    const callee = head instanceof Sym && !CARRIERS.includes(head) ? world.meaningOf(head) : undefined;
    const isPlain =
      callee?.kind === "function" && !callee.guessed && (!callee.origin || takesNoStobj(callee.formals, context));
    if (isPlain && head !== fn && args.includes(formal) && !(callee.origin && callee.formals.includes(formal)))
      return false;
    for (const part of isCallOf(LAMBDA, head) ? [nth(2, head), ...args] : args) pending.add(part);
  }
  return true;
}

function takesNoStobj(formals: readonly Sym[], { world }: Context): boolean {
  return formals.every((formal) => world.meaningOf(formal)?.kind !== "unknown");
}
