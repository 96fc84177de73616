import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { car, Cons, fromArray, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { call, isNamed, isSet, splitOptions, type Options } from "../forms";
import { DECLARE, typeTest } from "../translation/declarations";
import type { World } from "../world";
import { type DefunForm, nonExecutable, parseDefun } from "./definition-forms";
import type { Member } from "./definitions";
import { derivedName, nameOf } from "./event";

export interface ReturnSpec {
  readonly name: Sym;
  /** What is claimed of the value, if anything. */
  readonly claim: Value | undefined;
  readonly options: Options;
}

/** What theorems about a `define` refer to. */
export interface Signature {
  /** As written, without `-fn` or `$inline`. */
  readonly name: Sym;
  readonly call: Value;
  readonly guards: readonly Value[];
  readonly returns: readonly ReturnSpec[];
}

export interface DefineForm extends Member {
  readonly signature: Signature;
  readonly prepwork: readonly Value[];
  /** What follows `///`. */
  readonly events: readonly Value[];
}

export function splitAtSlashes(items: readonly Value[]): [main: Value[], events: Value[]] {
  const index = items.findIndex((item) => isNamed(item, "///"));
  return index < 0 ? [[...items], []] : [items.slice(0, index), items.slice(index + 1)];
}

/** `x`, or `(x predicate-or-term "doc" :keyword value ...)`, as formals and return values are both written. */
export function specOf(written: Value): ReturnSpec {
  const [first = written, ...more] = toArray(written);
  const name = nameOf(first);
  const { options, rest } = splitOptions(more);
  const test = rest.find((item) => typeof item !== "string") ?? T;
  return { name, options, claim: test === T ? undefined : test instanceof Sym ? call(test, name) : test };
}

function parseFormals(written: Value): { specs: ReturnSpec[]; parameters: Value[]; needsMacro: boolean } {
  const specs: ReturnSpec[] = [];
  let needsMacro = false;
  const parameters = toArray(written).map((item) => {
    if (item instanceof Sym && item.name.startsWith("&")) {
      needsMacro = true;
      return item;
    }
    const hasDefault = needsMacro && toArray(item).length === 2 && isCallOf(QUOTE, nth(1, item));
    const spec = specOf(hasDefault ? car(item) : item);
    specs.push(spec);
    return hasDefault ? call(spec.name, nth(1, item)) : spec.name;
  });
  return { specs, parameters, needsMacro };
}

/** `inherited` are the options of the `defines` around it. */
export function parseDefine(form: Value, world: World, inherited: Options = new Map()): DefineForm {
  const [main, events] = splitAtSlashes(toArray(form).slice(2));
  const name = nameOf(nth(1, form));
  const {
    options: own,
    rest: [formals, ...rest],
  } = splitOptions(main);
  if (rest.length === 0) throw new Fault("bad-event", "`define` takes a name, a list of formals and a body.");
  const options = new Map([...inherited, ...own]);
  const { specs, parameters, needsMacro } = parseFormals(formals);
  const inline = options.get("inline");
  const suffix = inline === T ? "$INLINE" : inline === NIL ? "$NOTINLINE" : needsMacro ? "-FN" : "";
  const fn = derivedName(name.name + suffix, name, world);
  const defun = defunOf(name, fn, specs, rest, options);
  return {
    form,
    defun,
    alias: suffix ? { name, parameters: fromArray(parameters) } : undefined,
    signature: {
      name,
      call: call(fn, ...defun.formals),
      guards: defun.guards,
      returns: returnsOf(own.get("returns") ?? NIL),
    },
    prepwork: toArray(own.get("prepwork") ?? NIL),
    events,
  };
}

/** `rest` is the declarations and the body. */
function defunOf(
  name: Sym,
  fn: Sym,
  specs: readonly ReturnSpec[],
  rest: readonly Value[],
  options: Options,
): DefunForm {
  const xargs = ["guard", "mode", "verify-guards"].flatMap((key) =>
    options.has(key) ? [keyword(key), options.get(key)!] : [],
  );
  const declaration = call(DECLARE, call(acl2("xargs"), ...xargs, keyword("verify-guards"), T));
  const plain = parseDefun([
    fn,
    fromArray(specs.map((spec) => spec.name)),
    ...rest.slice(0, -1),
    declaration,
    rest[rest.length - 1],
  ]);
  const types = specs.flatMap((spec) =>
    spec.options.has("type") ? [typeTest(spec.options.get("type")!, spec.name)] : [],
  );
  const guards = [...specs.flatMap(({ claim }) => claim ?? []), ...types, ...plain.guards];
  const short = options.get("short");
  const defun = {
    ...plain,
    guards,
    body: isSet(options, "no-function") ? plain.body : named(name, plain.body),
    doc: typeof short === "string" ? short : plain.doc,
  };
  return isSet(options, "non-executable") ? nonExecutable(defun) : defun;
}

/** In the body of a `define`, `__function__` is the function's name. */
function named(name: Sym, body: Value): Value {
  return call(acl2("let"), call(call(acl2("__function__"), quote(name))), body);
}

function returnsOf(written: Value): ReturnSpec[] {
  if (written === NIL) return [];
  return (written instanceof Cons && isNamed(written.car, "MV") ? toArray(written.cdr) : [written]).map(specOf);
}
