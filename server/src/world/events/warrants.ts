import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym, T } from "../../logic/symbols";
import { IF, isCall, LAMBDA } from "../../logic/terms";
import { cons, Cons, fromArray, isCallOf, list, nth, quote, type Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import { recordedNamesOf } from "../built-in/recorded";
import { lazy } from "../lazy";
import { functionMeaning, theoremMeaning } from "../model/meanings";
import { findCall } from "../translation/walks";
import { derivedName, type EventCall, nameOf } from "./event";

const [APPLY, BADGE, EQUAL, FORCE, IMPLIES] = ["apply$", "badge", "equal", "force", "implies"].map(acl2);
const [ARGS, CAR, CDR, CONS, RETURN_LAST] = ["args", "car", "cdr", "cons", "return-last"].map(acl2);
const WARRANTING = ["defwarrant", "defun$"];

/** Defines the hypothesis under which `apply$` may run a function, and the rule that runs it. */
export function defwarrant({ context, args }: EventCall): void {
  const fn = nameOf(args[0]);
  const { world } = context;
  const warrant = derivedName(`APPLY$-WARRANT-${fn.name}`, fn, world);
  if (context.meaningOf(warrant)) return;
  context.define(functionMeaning({ ...context.header(warrant), wording: fn }, { formals: [] }));
  const consult = (name: Sym): void => context.consulted([name]);
  const formula = lazy(() => (isPlain(fn, world, consult) ? ruleOf(fn, warrant, world) : undefined));
  if (context.checks) formula();
  context.define(theoremMeaning(context.header(ruleNameOf(fn, world)), formula));
}

function ruleNameOf(fn: Sym, world: BookWorld): Sym {
  return derivedName(`APPLY$-${fn.name}`, fn, world);
}

function ruleOf(fn: Sym, warrant: Sym, world: BookWorld): Value {
  const { formals } = world.functionOf(fn)!;
  const tail = (index: number): Value => (index === 0 ? ARGS : list(CDR, tail(index - 1)));
  const call = cons(fn, fromArray(formals.map((_, index) => list(CAR, tail(index)))));
  const badge = cons(acl2("apply$-badge"), cons(formals.length, cons(1, T)));
  const hasBadge = list(EQUAL, list(BADGE, quote(fn)), quote(badge));
  const runs = list(EQUAL, list(APPLY, quote(fn), ARGS), call);
  return list(IMPLIES, list(FORCE, list(warrant)), list(IF, hasBadge, runs, quote(NIL)));
}

/** Whether a function surely has one value and applies none of its arguments. Only ACL2 knows the rule of any other. */
function isPlain(fn: Sym, world: BookWorld, consult: (name: Sym) => void): boolean {
  const hasPlainRule = (name: Sym): boolean => {
    consult(ruleNameOf(name, world));
    const { word = "" } = world.meaningOf(ruleNameOf(name, world)) ?? {};
    return WARRANTING.includes(word) && world.formulaOf(ruleNameOf(name, world)) !== undefined;
  };
  const mayApply = ({ car }: Cons): boolean =>
    car instanceof Sym
      ? car !== fn && !world.isApplyPrimitive(car) && !hasPlainRule(car)
      : findCall(nth(2, car), mayApply) !== undefined;
  const hasOneValue = (term: Value): boolean => {
    if (!isCall(term)) return true;
    if (isCallOf(LAMBDA, term.car)) return hasOneValue(nth(2, term.car));
    if (term.car === IF) return hasOneValue(nth(2, term)) || hasOneValue(nth(3, term));
    if (term.car === RETURN_LAST) return hasOneValue(nth(3, term));
    // `(mv a b)` and `(list a b)` have one translation.
    if (term.car === CONS) return !isCallOf(CONS, nth(2, term));
    return (
      term.car !== fn &&
      !recordedNamesOf(world.release)
        .recordOf(term.car as Sym)
        ?.traits.has("out")
    );
  };
  consult(fn);
  const { body, mode, executable } = world.functionOf(fn) ?? {};
  return body !== undefined && mode === "logic" && !!executable && !findCall(body, mayApply) && hasOneValue(body);
}
