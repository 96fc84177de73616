import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, Sym, T } from "../../logic/symbols";
import { car, Cons, cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { Fault } from "../faults";
import { call, isName, isNamed, isSet, splitOptions, type Options } from "../forms";
import { guessedFunction } from "../meanings";
import type { Meaning } from "../world";
import { parseDefine, specOf, splitAtSlashes, type DefineForm, type ReturnSpec, type Signature } from "./define-forms";
import { defineFunctions } from "./definitions";
import { derivedName, nameOf, type EventCall, type EventKinds, type Process } from "./event";
import { state } from "./theorems";

/** By the meaning of the name as written. */
const signatures = new WeakMap<Meaning, Signature>();

function defineAll(context: Context, defines: readonly DefineForm[], process: Process): void {
  for (const { prepwork } of defines) prepwork.forEach(process);
  const meanings = defineFunctions(context, defines);
  defines.forEach(({ signature, events, defun }, index) => {
    const meaning = context.meaningOf(signature.name);
    if (meaning && !signatures.has(meaning)) signatures.set(meaning, signature);
    const mode = defun.mode ?? context.world.settings.mode;
    context.set({ latestDefine: signature.name, mode });
    if (meanings[index] && mode === "logic")
      for (const spec of signature.returns) stateReturn(context, signature, spec);
    events.forEach(process);
  });
}

function define({ context, form, args, process }: EventCall): void {
  const [main, events] = splitAtSlashes(args.slice(1));
  // With no formals and no body it only documents a section.
  if (splitOptions(main).rest.length === 0) return context.scoped(() => events.forEach(process));
  const parsed = parseDefine(form, context.world);
  context.scoped(() => defineAll(context, [parsed], process));
  context.set({ latestDefine: parsed.signature.name });
}

function defines({ context, args, process }: EventCall): void {
  const [main, events] = splitAtSlashes(args.slice(1));
  const { options, rest } = splitOptions(main);
  const shared = new Map([...options].filter(([key]) => key === "mode" || key === "verify-guards"));
  const parsed = rest.filter((item) => item instanceof Cons).map((form) => parseDefine(form, context.world, shared));
  const clique = nameOf(args[0]);
  context.scoped(() => {
    toArray(options.get("prepwork") ?? NIL).forEach(process);
    const flag = options.get("flag") ?? derivedName(`${clique.name}-FLAG`, clique, context.world);
    if (isName(flag)) defineFlag(context, flag, options.get("flag-defthm-macro"));
    defineAll(context, parsed, process);
    events.forEach(process);
  });
}

/** A flag function, and the macro that states theorems about mutually recursive functions together. */
function defineFlag(context: Context, flag: Sym, macroName: Value | undefined): void {
  const name = nameOf(macroName ?? derivedName(`DEFTHM-${flag.name}`, flag, context.world));
  context.define(guessedFunction(context.header(flag)));
  context.define({
    ...context.header(name),
    kind: "macro",
    parameters: call(acl2("&rest"), acl2("theorems")),
    expand: flagTheorems,
  });
}

function flagTheorems(form: Cons): Value {
  const theorems = splitOptions(toArray(form.cdr)).rest.flatMap((clause) => {
    const [head, ...args] = toArray(clause);
    const { options, rest } = splitOptions(args);
    const isEvent = head !== undefined && /^DEFTHMD?$/.test((head as Sym).name);
    const [name, formula] = isEvent ? rest : [options.get("name"), rest[0]];
    if (name === undefined || formula === undefined || isSet(options, "skip")) return [];
    const classes = options.has("rule-classes") ? [keyword("rule-classes"), options.get("rule-classes")!] : [];
    return call(acl2("defthm"), name, formula, ...classes);
  });
  return call(acl2("progn"), ...theorems);
}

function makeFlag({ context, args }: EventCall): void {
  const { options, rest } = splitOptions(args);
  const first = nameOf(rest[0]);
  const flag = rest.length > 1 ? first : derivedName(`FLAG-${first.name}`, first, context.world);
  defineFlag(context, flag, options.get("defthm-macro-name"));
}

/** A claim about a function's results, as a formula. */
function formulaAbout(signature: Signature, claim: Value, options: Options): Value {
  const names = signature.returns.map(({ name }) => name);
  const results = names.length > 1 ? cons(acl2("mv"), fromArray(names)) : names[0];
  const bindings = [
    ...toArray(options.get("pre-bind") ?? NIL),
    ...(results === undefined ? [] : [call(results, signature.call)]),
  ];
  const conclusion = call(acl2("b*"), fromArray(bindings), claim);
  const hypothesis = hypothesisOf(options.get("hyp") ?? T, signature.guards);
  return hypothesis === T ? conclusion : call(acl2("implies"), hypothesis, conclusion);
}

function hypothesisOf(written: Value, guards: readonly Value[]): Value {
  const conjuncts = (form: Value): Value[] =>
    isNamed(car(form), "AND") ? toArray(form).slice(1).flatMap(conjuncts) : form === T ? [] : [form];
  if (isNamed(car(written), "AND"))
    return call(
      car(written),
      ...toArray(written)
        .slice(1)
        .map((each) => hypothesisOf(each, guards)),
    );
  if (written !== keyword("guard") && written !== keyword("fguard")) return written;
  const tests = guards
    .flatMap(conjuncts)
    .map((test) => (written === keyword("fguard") ? call(acl2("force"), test) : test));
  return tests.length === 0 ? T : call(acl2("and"), ...tests);
}

function stateReturn(context: Context, signature: Signature, { name, claim, options }: ReturnSpec): void {
  if (claim === undefined) return;
  const isPredicate = toArray(claim).length === 2 && nth(1, claim) === name && car(claim) instanceof Sym;
  const subject = signature.name.name + (signature.returns.length > 1 ? `.${name.name}` : "");
  const usual = `${isPredicate ? (car(claim) as Sym).name : "RETURN-TYPE"}-OF-${subject}`;
  const given = options.get("name");
  const theorem = derivedName(
    given instanceof Sym ? given.name.replaceAll("<FN>", signature.name.name) : usual,
    signature.name,
    context.world,
  );
  // Two claims may get one name, of which ACL2 then makes another.
  if (context.checks && context.meaningOf(theorem)) return;
  state(context, { name: theorem, form: formulaAbout(signature, filledIn(claim, signature), options), options });
}

/** With `<call>`, `<fn>` and `<values>` replaced. */
function filledIn(form: Value, signature: Signature): Value {
  if (isNamed(form, "<CALL>")) return signature.call;
  if (isNamed(form, "<FN>")) return signature.name;
  if (isNamed(form, "<FN!>")) return car(signature.call);
  if (isNamed(form, "<VALUES>")) return call(acl2("mv"), ...signature.returns.map(({ name }) => name));
  if (!(form instanceof Cons)) return form;
  const [first, rest] = [filledIn(form.car, signature), filledIn(form.cdr, signature)];
  return first === form.car && rest === form.cdr ? form : cons(first, rest);
}

function signatureOf(context: Context, written: Value | undefined): Signature {
  const name = written === undefined ? context.world.settings.latestDefine : nameOf(written);
  const meaning = name && context.meaningOf(name);
  const signature = meaning && signatures.get(meaning);
  if (signature) return signature;
  throw new Fault("unchecked", "Only ACL2 knows what this function returns.");
}

function defret({ context, args: [written, claim, ...rest] }: EventCall): void {
  const { options } = splitOptions(rest);
  const signature = signatureOf(context, options.get("fn"));
  const template = nameOf(written);
  const spelling = template.name
    .replaceAll("<FN>", signature.name.name)
    .replaceAll("<FN!>", (car(signature.call) as Sym).name);
  const name = spelling === template.name ? template : derivedName(spelling, signature.name, context.world);
  if (!isSet(options, "skip"))
    state(context, { name, form: filledIn(formulaAbout(signature, claim, options), signature), options });
}

function moreReturns({ context, args }: EventCall): void {
  const isNamedFirst = args[0] instanceof Sym;
  const signature = signatureOf(context, isNamedFirst ? args[0] : undefined);
  for (const written of args.slice(isNamedFirst ? 1 : 0)) stateReturn(context, signature, specOf(written));
}

export const DEFINE_EVENTS: EventKinds = {
  define: { parameters: "name formals &rest options-body-and-events", run: define },
  defines: { parameters: "clique &rest options-defines-and-events", run: defines },
  "defret std::defretd": { parameters: "name claim &rest options", run: defret },
  "defret-mutual": {
    parameters: "name &rest defrets",
    run: ({ args, process }) => splitOptions(args.slice(1)).rest.forEach(process),
  },
  "std::more-returns": { parameters: "spec &rest specs", run: moreReturns },
  "std::set-define-current-function": {
    parameters: "function",
    run: ({ context, args }) => context.set({ latestDefine: nameOf(args[0]) }),
  },
  "make-flag": { parameters: "flag-function &rest function-and-options", run: makeFlag },
};
