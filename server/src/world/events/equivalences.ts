import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import { cdr, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { Fault } from "../faults";
import { call, splitOptions } from "../reading/forms";
import { variablesOf } from "../translation/binding-forms";
import { nameOf, type EventCall, type EventKinds } from "./event";
import { state } from "./theorems";

const [AND, IMPLIES] = ["and", "implies"].map(acl2);

/** A theorem, given a maker of symbols in the package that `:package` asks for. */
type Claim = (intern: (name: string) => Sym) => { readonly name: string; readonly form: Value };

/** `models` has the symbol for each value of `:package`. */
function stateAs(context: Context, ruleClass: string, rest: Value[], models: Record<string, Sym>, claim: Claim): void {
  const { options } = splitOptions(rest);
  const choice = (options.get("package") ?? keyword("current")) as Sym;
  const { packages, packageName } = context.world;
  const model = Object.entries(models).find(([key]) => keyword(key) === choice)?.[1];
  if (!model && choice !== keyword("current"))
    throw new Fault("bad-event", `\`:package\` is one of :current, :${Object.keys(models).join(", :")}.`, {
      culprit: choice,
    });
  const home = model?.packageName === "COMMON-LISP" ? "ACL2" : (model?.packageName ?? packageName);
  const intern = (name: string): Sym => packages.intern(home, name)!;
  const { name, form } = claim(intern);
  const given = options.get("event-name") ?? NIL;
  state(context, {
    name: given === NIL ? intern(name) : nameOf(given),
    form,
    options: new Map([...options, ["rule-classes", keyword(ruleClass)]]),
  });
}

function defequiv({ context, args: [written, ...rest] }: EventCall): void {
  const equiv = nameOf(written);
  stateAs(context, "equivalence", rest, { equiv, legacy: equiv }, (intern) => {
    const [x, y, z] = ["X", "Y", "Z"].map(intern);
    const form = call(
      AND,
      call(acl2("booleanp"), call(equiv, x, y)),
      call(equiv, x, x),
      call(IMPLIES, call(equiv, x, y), call(equiv, y, x)),
      call(IMPLIES, call(AND, call(equiv, x, y), call(equiv, y, z)), call(equiv, x, z)),
    );
    return { name: `${equiv.name}-IS-AN-EQUIVALENCE`, form };
  });
}

function defrefinement({ context, args }: EventCall): void {
  const [equiv1, equiv2] = args.slice(0, 2).map((name) => nameOf(name));
  stateAs(context, "refinement", args.slice(2), { equiv1, equiv2, legacy: equiv1 }, (intern) => {
    const [x, y] = ["X", "Y"].map(intern);
    return {
      name: `${equiv1.name}-REFINES-${equiv2.name}`,
      form: call(IMPLIES, call(equiv1, x, y), call(equiv2, x, y)),
    };
  });
}

function defcong({ context, args }: EventCall): void {
  const [equiv1, equiv2] = args.slice(0, 2).map((name) => nameOf(name));
  const [written, place] = args.slice(2);
  const fn = nameOf(toArray(written)[0]);
  const formals = toArray(cdr(written));
  if (typeof place !== "number" || formals[place - 1] === undefined)
    throw new Fault("bad-event", "This is the place of an argument in the call, counted from 1.", { culprit: place });
  const [variable] = variablesOf(call(formals[place - 1]));
  stateAs(context, "congruence", args.slice(4), { equiv1, equiv2, function: fn, legacy: equiv1 }, (intern) => {
    const other = intern(`${variable.name}-EQUIV`);
    const conclusion = call(equiv2, written, call(fn, ...formals.with(place - 1, other)));
    return {
      name: `${equiv1.name}-IMPLIES-${equiv2.name}-${fn.name}-${place}`,
      form: call(IMPLIES, call(equiv1, variable, other), conclusion),
    };
  });
}

const KEYS = "&key package event-name rule-classes instructions hints otf-flg";

export const EQUIVALENCE_EVENTS: EventKinds = {
  "acl2::defequiv": { parameters: `equivalence ${KEYS}`, run: defequiv },
  "acl2::defrefinement": { parameters: `finer coarser ${KEYS}`, run: defrefinement },
  "acl2::defcong": { parameters: `inner outer call place ${KEYS}`, run: defcong },
};
