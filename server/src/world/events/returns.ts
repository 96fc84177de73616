import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, Sym, T } from "../../logic/symbols";
import { car, Cons, cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { call, isSet, splitOptions, symbolsIn, type Options } from "../reading/forms";
import { NOT_KNOWN, theoremMeaning } from "../model/meanings";
import { lazyTerm } from "../translation/translate";
import { DECLARE } from "../translation/declarations";
import { freeVariables } from "../translation/walks";
import type { Meaning } from "../world";
import { RETURN_KEYWORDS, specOf, type Signature, type Spec } from "./define-forms";
import { conjunctsOf, guardOf } from "./define-guards";
import { derivedName, nameOf, type EventCall, type EventKinds } from "./event";
import { checkKeywords } from "./options";
import { state } from "./theorems";

const [AND, B_STAR, IMPLIES] = ["and", "b*", "implies"].map(acl2);

/** By the meaning of the name as written. */
export const signatures = new WeakMap<Meaning, Signature>();

/** The binding of a function's results to their names. */
function resultsBinding({ fn, formals, returns }: Signature, { world }: Context): Value {
  const names = returns.map(({ name }) => derivedName(`?${name.name}`, name, world));
  return call(names.length > 1 ? call(acl2("mv"), ...names) : names[0], call(fn, ...formals));
}

/** Undefined when it is the guard, and only ACL2 knows that. */
function hypothesisOf(written: Value, signature: Signature, context: Context): Value | undefined {
  if (written !== keyword("guard") && written !== keyword("fguard")) return written;
  const tests = guardOf(signature, context);
  if (!tests) return undefined;
  while (tests.length > 0 && car(tests.at(-1)!) === AND) tests.push(...conjunctsOf(tests.pop()!));
  const forced = (tests.length > 0 ? tests : [T]).map((test) => call(acl2("force"), test));
  return call(AND, ...(written === keyword("fguard") ? forced : tests));
}

/** With `<call>`, `<fn>`, `<fn!>` and `<values>` replaced. */
function filledIn(form: Value, signature: Signature): Value {
  const { name, fn, formals, returns } = signature;
  if (form instanceof Cons) {
    const [first, rest] = [filledIn(form.car, signature), filledIn(form.cdr, signature)];
    return first === form.car && rest === form.cdr ? form : cons(first, rest);
  }
  const word = form instanceof Sym ? form.name : "";
  if (word === "<CALL>") return call(fn, ...formals);
  if (word === "<VALUES>") return fromArray(returns.map((spec) => spec.name));
  return word === "<FN>" ? name : word === "<FN!>" ? fn : form;
}

/** `hypothesis` is absent when there is none. */
function stateAbout(context: Context, signature: Signature, name: Sym, conclusion: Value, options: Options): void {
  const written = options.get("hyp");
  const hypothesis = written === undefined ? undefined : hypothesisOf(written, signature, context);
  if (written === undefined || hypothesis !== undefined) {
    const form = filledIn(hypothesis === undefined ? conclusion : call(IMPLIES, hypothesis, conclusion), signature);
    // Hints and rule classes may hold the same placeholders, and the names of the results.
    const classes = options.get("rule-classes");
    const first = classes instanceof Cons ? classes.car : classes;
    const kept: [string, Value][] =
      first === undefined ? [] : [["rule-classes", first instanceof Cons ? first.car : first]];
    return void state(context, { name, form, options: new Map(kept) });
  }
  const cause = `the guard of ${show(signature.name, context.world)}, in which a formal may be a stobj`;
  const statement = { kind: "unchecked", reason: `Only ACL2 knows ${cause}.` } as const;
  context.report(new Fault("unchecked", statement.reason, { culprit: written, cause }));
  context.state(
    () => ({ kind: "theorem", ...context.located(name), name, prover: "acl2", statement }),
    theoremMeaning(context.header(name), NOT_KNOWN),
  );
}

/** `isMutual` when `defines` proves it by induction on a flag, which names it in another way. */
export function stateReturn(context: Context, signature: Signature, spec: Spec, isMutual = false): void {
  const { name, claim } = spec;
  if (claim === undefined) return;
  const isPredicate = toArray(claim).length === 2 && nth(1, claim) === name && car(claim) instanceof Sym;
  const subject = signature.name.name + (isMutual || signature.returns.length > 1 ? `.${name.name}` : "");
  const usual = `${isPredicate && !isMutual ? (car(claim) as Sym).name : "RETURN-TYPE"}-OF-${subject}`;
  const given = isMutual ? NIL : (spec.options.get("name") ?? NIL);
  const options = new Map([...spec.options].filter(([key, value]) => key !== "hyp" || value !== T));
  const theorem = given === NIL ? derivedName(usual, signature.name, context.world) : nameOf(given);
  stateAbout(context, signature, theorem, call(B_STAR, call(resultsBinding(signature, context)), claim), options);
}

function signatureOf(context: Context, written: Value | undefined): Signature {
  const { world } = context;
  const name = written === undefined ? world.settings.latestDefine : nameOf(written);
  const meaning = name && context.meaningOf(name);
  const signature = meaning && signatures.get(meaning);
  // A form that we could not expand may have been a later `define`.
  if (signature?.returns.length === 0 && (world.complete || written !== undefined))
    throw new Fault("bad-event", `${show(name!, world)} has no \`:returns\`, so its results have no names.`);
  if (signature?.returns.length) return signature;
  throw new Fault("unchecked", "Only ACL2 knows what this function returns.");
}

function defret({ context, args: [written, ...others] }: EventCall): void {
  const { options, rest } = splitOptions(others);
  const understood = "hyp fn hints rule-classes pre-bind no-bind otf-flg hints-sub-returnnames skip";
  checkKeywords("defret", options, { understood });
  if (rest.length !== 1) throw new Fault("bad-event", "`defret` has a name and one claim.", { culprit: rest[1] });
  const signature = signatureOf(context, options.get("fn"));
  const template = nameOf(written);
  const spelling = template.name.replaceAll("<FN>", signature.name.name).replaceAll("<FN!>", signature.fn.name);
  if (isSet(options, "skip")) return;
  const binds = !isSet(options, "no-bind") && mentionsResults(rest[0], signature, context);
  const bindings = [...toArray(options.get("pre-bind") ?? NIL), ...(binds ? [resultsBinding(signature, context)] : [])];
  const name = derivedName(spelling, template, context.world);
  stateAbout(context, signature, name, call(B_STAR, fromArray(bindings), rest[0]), options);
}

/** An included book is not translated until it must be, and a needless binding changes no value. */
function mentionsResults(claim: Value, signature: Signature, { checks, world }: Context): boolean {
  const term = checks ? lazyTerm(filledIn(claim, signature), world)() : undefined;
  return term === undefined || signature.returns.some(({ name }) => freeVariables(term).includes(name));
}

function moreReturns({ context, args }: EventCall): void {
  const isNamedFirst = args[0] instanceof Sym;
  const signature = signatureOf(context, isNamedFirst ? args[0] : undefined);
  for (const spec of args.slice(isNamedFirst ? 1 : 0).map((written) => specOf(written, RETURN_KEYWORDS))) {
    if (!signature.returns.some(({ name }) => name === spec.name))
      throw new Fault("bad-event", "The function has no result of this name.", { culprit: spec.name });
    stateReturn(context, signature, spec);
  }
}

/** The macro behind the `b*` binder `(ret r)`, which binds `r.name` to each result of a call. */
export function defineResultsBinder(context: Context, signature: Signature): void {
  const { name, returns } = signature;
  const expand = (form: Cons): Value => {
    const [args, forms, rest] = toArray(form.cdr);
    const [prefix = NIL] = splitOptions(toArray(args)).rest;
    const mentioned = [...symbolsIn(rest)];
    const variables = returns.map((spec) => {
      const spelling = prefix === NIL ? spec.name.name : `${nameOf(prefix).name}.${spec.name.name}`;
      const [found, other] = mentioned.filter((each) => each.name === spelling);
      if (other) throw new Fault("macro-error", `Symbols of two packages are named ${spelling}.`);
      return found ?? derivedName(spelling, acl2("ret"), context.world);
    });
    const body = [call(DECLARE, call(acl2("ignorable"), ...variables)), rest];
    return variables.length > 1
      ? call(acl2("mv-let"), fromArray(variables), car(forms), ...body)
      : call(acl2("let"), call(call(variables[0], car(forms))), ...body);
  };
  // A stobj among the results is bound under its own name.
  const hasNoStobj = guardOf(signature, context) && signature.formals.every(({ name }) => !name.endsWith("STATE"));
  context.define({
    ...context.header(derivedName(`PATBIND-${name.name}-RET`, name, context.world)),
    kind: "macro",
    parameters: fromArray(["args", "forms", "rest-expr"].map(acl2)),
    wording: fromArray(returns.map((spec) => spec.name)),
    expand: hasNoStobj ? expand : undefined,
  });
}

export const RETURN_EVENTS: EventKinds = {
  "defret std::defretd": { parameters: "name claim &rest options", run: defret },
  "defret-mutual": {
    parameters: "name &rest defrets",
    run: ({ args, process }) => splitOptions(args.slice(1)).rest.forEach(process),
  },
  "std::more-returns": { parameters: "spec &rest specs", run: moreReturns },
};
