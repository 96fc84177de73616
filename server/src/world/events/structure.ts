import { STATE } from "../../logic/evaluator";
import { isKeyword, NIL, Sym } from "../../logic/symbols";
import { car, Cons, fromArray, nth, toArray, type Value } from "../../logic/values";
import { noteLocality } from "../admission/reach";
import { declaredSignature } from "../admission/signatures";
import { checkSameSignature } from "../admission/values";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { isNamed, splitOptions } from "../reading/forms";
import { functionMeaning, plainFormals } from "../model/meanings";
import type { FunctionMeaning } from "../world";
import { evaluate, nameOf, type EventCall, type EventKinds, type Process } from "./event";

/** Runs `body` as under `local`. */
export function locally(context: Context, body: () => void): void {
  if (context.checks) context.within({ local: true, keptFrom: context.depth }, body);
}

/** `((f * *) => *)`, or the older `(f (x y) t)`. */
export function constrainedFunction(context: Context, signature: Value, wording: Value): FunctionMeaning {
  const [first = NIL, second = NIL] = toArray(signature);
  const inputs = toArray(first instanceof Cons ? first.cdr : second);
  const formals = plainFormals(inputs.length).map((plain, index) => {
    const input = inputs[index];
    return input instanceof Sym && !isNamed(input, "*") ? input : plain;
  });
  return functionMeaning(
    {
      ...context.header(nameOf(first instanceof Cons ? first.car : first)),
      wording,
      signature: declaredSignature(signature),
    },
    { formals },
  );
}

function encapsulate({ context, process }: EventCall, signatures: Value, events: readonly Value[]): void {
  // A redundant `encapsulate` repeats all but the local events.
  const wording = fromArray([signatures, ...events.filter((event) => !isNamed(car(event), "LOCAL"))]);
  const constrained = toArray(signatures).map((signature) => constrainedFunction(context, signature, wording));
  if (!context.claim(constrained)) return noteRepeated(context, events);
  context.scoped(() => {
    for (const meaning of constrained) context.constrain(meaning);
    events.forEach(process);
    for (const meaning of context.checks ? constrained : []) checkWitness(context, meaning);
  });
  for (const meaning of constrained) {
    context.emit(() => ({ kind: "definition", ...context.located(meaning.name), meaning, source: undefined }));
  }
}

/** What a redundant `encapsulate` defines outlives the book, even where the first one was local. */
function noteRepeated(context: Context, events: readonly Value[]): void {
  for (const event of context.checks ? events : []) {
    const [word, name] = toArray(event);
    if (!(word instanceof Sym) || word.name === "LOCAL") continue;
    if (word.name.startsWith("DEF") && name instanceof Sym) noteLocality(context, name);
    else noteRepeated(context, toArray(event).slice(1));
  }
}

function checkWitness(context: Context, constrained: FunctionMeaning): void {
  const { name, formals } = constrained;
  const witness = context.meaningOf(name);
  const fits = witness?.guessed || (witness?.kind === "function" && witness.formals.length === formals.length);
  if (fits && !witness.guessed && context.lastingMeaningOf(name) === witness) {
    const message = `The witness of ${show(name, context.world)} must be local, since the signature defines that name.`;
    return context.report(new Fault("redefinition", message, { culprit: name }));
  }
  if (fits && witness.kind === "function") checkSameSignature(context, constrained, witness, "its witness");
  if (fits || (!witness && !context.world.complete)) return;
  const message = `The signature of ${show(name, context.world)} needs a local definition with ${formals.length} formals.`;
  context.report(new Fault("bad-event", message, { culprit: name }));
}

function expecting(kind: "must-fail" | "must-succeed", { context, process }: EventCall, forms: readonly Value[]): void {
  if (!context.checks) return;
  const expectation = { kind, span: context.spanOf() };
  context.scoped(() => context.within({ expectation, keptFrom: context.depth }, () => forms.forEach(process)));
}

function makeEvent({ context, form, args, process }: EventCall): void {
  // In a certificate, `:check-expansion` holds the event that was made.
  const recorded = splitOptions(args.slice(1)).options.get("check-expansion");
  const value = recorded instanceof Cons ? recorded : evaluate(context, args[0], { attachments: true });
  // An error triple is (error value state).
  const isTriple = toArray(value).length <= 4 && nth(2, value) === STATE;
  const event = isTriple ? nth(1, value) : value;
  if ((isTriple && car(value) !== NIL) || isKeyword(car(event))) {
    throw new Fault("unchecked", "Only ACL2 can tell which event this `make-event` makes.");
  }
  const macroCall = context.around.macroCall ?? form;
  context.budget.spend(form, context.world, () => context.within({ generated: true, macroCall }, () => process(event)));
}

function section(args: readonly Value[], process: Process): void {
  splitOptions(args.slice(1)).rest.forEach(process);
}

export const STRUCTURE_EVENTS: EventKinds = {
  progn: { parameters: "&rest events", run: ({ args, process }) => args.forEach(process) },
  local: { parameters: "event", run: ({ context, args, process }) => locally(context, () => process(args[0])) },
  encapsulate: {
    parameters: "signatures &rest events",
    run: (call) => encapsulate(call, call.args[0], call.args.slice(1)),
  },
  "acl2::partial-encapsulate": {
    parameters: "signatures supporters &rest events",
    run: (call) => encapsulate(call, call.args[0], call.args.slice(2)),
  },
  "skip-proofs": {
    parameters: "event",
    run: ({ context, args, process }) => context.within({ skipProofs: true }, () => process(args[0])),
  },
  "acl2::must-fail acl2::must-fail!": {
    parameters: "event &rest options",
    run: (call) => expecting("must-fail", call, call.args.slice(0, 1)),
  },
  "acl2::must-succeed acl2::must-succeed! acl2::must-succeed*": {
    parameters: "event &rest more",
    run: (call) => expecting("must-succeed", call, splitOptions(call.args).rest),
  },
  "make-event": { parameters: "form &key expansion? check-expansion on-behalf-of save-event-data", run: makeEvent },
  "with-output acl2::with-prover-step-limit acl2::with-prover-time-limit acl2::with-guard-checking-event preserve-current-theory acl2::record-expansion":
    { parameters: "option &rest options-then-event", run: ({ args, process }) => process(args[args.length - 1]) },
  "fetch-new-theory fetch-new-events": { parameters: "event macro-name &rest options", run: fetchNew },
  "acl2::defsection": {
    parameters: "name &rest options-and-events",
    run: ({ context, args, process }) => context.scoped(() => section(args, process)),
  },
  "acl2::defsection-progn": {
    parameters: "name &rest options-and-events",
    run: ({ args, process }) => section(args, process),
  },
  program: { parameters: "", run: ({ context }) => context.set({ mode: "program" }) },
  logic: { parameters: "", run: ({ context }) => context.set({ mode: "logic" }) },
};

/** Runs an event, and defines a macro that switches its rules on and off in ACL2's own prover. */
function fetchNew({ context, args: [event, name], process }: EventCall): void {
  process(event);
  context.define({
    ...context.header(nameOf(name)),
    kind: "macro",
    parameters: NIL,
    wording: event,
    expand: () => NIL,
  });
}
