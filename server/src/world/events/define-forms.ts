import { acl2 } from "../../logic/standard-packages";
import { isKeyword, keyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { car, Cons, fromArray, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { isStobj } from "../admission/signatures";
import type { Context } from "../context";
import { Fault } from "../faults";
import { call, isNamed, isSet, splitOptions, symbolsIn, type Options } from "../reading/forms";
import { DECLARE } from "../translation/declarations";
import { nonExecutable, parseDefun } from "./definition-forms";
import type { Member } from "./definitions";
import { derivedName, nameOf } from "./event";
import { checkKeywords, type Keywords } from "./options";

/** A formal or a return value. */
export interface Spec {
  readonly name: Sym;
  /** What is claimed of the value, if anything. */
  readonly claim: Value | undefined;
  readonly options: Options;
}

/** What theorems about a `define` refer to. */
export interface Signature {
  /** As written, without `-fn` or `$inline`. */
  readonly name: Sym;
  readonly fn: Sym;
  readonly formals: readonly Sym[];
  /** The declarations of its `defun`, from which the guard is made. */
  readonly declarations: readonly Value[];
  readonly returns: readonly Spec[];
}

export interface DefineForm extends Member {
  readonly signature: Signature;
  readonly options: Options;
  /** What follows `///`. */
  readonly events: readonly Value[];
}

const XARGS = `guard guard-debug guard-simplify guard-hints hints loop$-recursion measure measure-debug mode non-executable
  normalize otf-flg ruler-extenders split-types stobjs dfs type-prescription verify-guards well-founded-relation`;
const DEFINE_KEYWORDS = `ignore-ok irrelevant-formals-ok parents short long inline enabled returns prepwork verbosep progn
  hooks t-proof no-function ret-patbinder ${XARGS}`;
export const RETURN_KEYWORDS: Keywords = { understood: "hyp hints rule-classes name props hints-sub-returnnames" };

export function splitAtSlashes(items: readonly Value[]): [main: Value[], events: Value[]] {
  const index = items.findIndex((item) => isNamed(item, "///"));
  return index < 0 ? [[...items], []] : [items.slice(0, index), items.slice(index + 1)];
}

/** `x`, or `(x predicate-or-term "doc" :keyword value ...)`, as formals and return values are both written. */
export function specOf(written: Value, keywords: Keywords): Spec {
  const [first = written, ...more] = toArray(written);
  // `:returns t` and `:returns (nil)` name a result that nothing can be said of.
  const isConstant = keywords === RETURN_KEYWORDS && (first === NIL || first === T);
  const name = isConstant ? first : nameOf(first);
  const { options, rest } = splitOptions(more);
  checkKeywords("define", options, keywords);
  const [test = T, culprit] = rest.filter((item) => typeof item !== "string");
  if (culprit !== undefined)
    throw new Fault("bad-event", "A formal or a result has one predicate or term.", { culprit });
  if (test === NIL || isKeyword(test) || isCallOf(QUOTE, test) || !(test instanceof Sym || test instanceof Cons))
    throw new Fault("bad-event", "This is no predicate, and no term about the value.", { culprit: test });
  return { name, options, claim: test === T ? undefined : test instanceof Sym ? call(test, name) : test };
}

function parseFormals(written: Value): { specs: Spec[]; parameters: Value[]; needsMacro: boolean } {
  const specs: Spec[] = [];
  let needsMacro = false;
  const parameters = toArray(written).map((item) => {
    if (item === acl2("&key") || item === acl2("&optional")) {
      needsMacro = true;
      return item;
    }
    const hasDefault = needsMacro && toArray(item).length === 2 && isCallOf(QUOTE, nth(1, item));
    const spec = specOf(hasDefault ? car(item) : item, { understood: "type props" });
    specs.push(spec);
    return hasDefault ? call(spec.name, nth(1, item)) : spec.name;
  });
  return { specs, parameters, needsMacro };
}

/** `shared` are the options of the `defines` around it. */
export function parseDefine(form: Value, context: Context, shared?: Options): DefineForm {
  const [main, events] = splitAtSlashes(toArray(form).slice(2));
  const name = nameOf(nth(1, form));
  const {
    options: own,
    rest: [formals, ...rest],
  } = splitOptions(main);
  checkKeywords("define", own, { understood: DEFINE_KEYWORDS + (shared ? " flag" : ""), beyondUs: "local-def" });
  if (rest.length === 0) throw new Fault("bad-event", "`define` takes a name, a list of formals and a body.");
  const options = new Map([...context.world.settings.defineConfig, ...(shared ?? []), ...own]);
  const { specs, parameters, needsMacro } = parseFormals(formals);
  const inline = options.get("inline");
  const suffix = inline === T ? "$INLINE" : inline === NIL ? "$NOTINLINE" : needsMacro ? "-FN" : "";
  const fn = derivedName(name.name + suffix, name, context.world);
  const declarations = declarationsOf(specs, rest.slice(0, -1), options, context);
  const body = isSet(options, "no-function") ? rest.at(-1)! : named(name, rest.at(-1)!);
  const plain = parseDefun([fn, fromArray(specs.map((spec) => spec.name)), ...declarations, body]);
  const short = options.get("short");
  const defun = { ...plain, doc: typeof short === "string" ? short : plain.doc };
  return {
    form,
    defun: isSet(options, "non-executable") ? nonExecutable(defun, name) : defun,
    alias: suffix ? { name, parameters: fromArray(parameters) } : undefined,
    signature: { name, fn, formals: defun.formals, declarations, returns: returnsOf(own.get("returns") ?? NIL) },
    options,
    events,
  };
}

function declarationsOf(
  specs: readonly Spec[],
  written: readonly Value[],
  options: Options,
  context: Context,
): Value[] {
  const xargs = (...items: Value[]): Value => call(DECLARE, call(acl2("xargs"), ...items));
  const stobjs = specs
    .map(({ name }) => name)
    .filter((name) => context.meaningOf(name) && isStobj(name, context.world));
  const types = specs.flatMap(({ name, options }) =>
    options.has("type") ? call(acl2("type"), options.get("type")!, name) : [],
  );
  // A guard about one formal comes before those that may need it.
  const isSimple = (claim: Value): boolean => specs.filter(({ name }) => symbolsIn(claim).has(name)).length < 2;
  const claims = specs.flatMap(({ claim }) => claim ?? []);
  const guards = [...claims.filter(isSimple), ...claims.filter((claim) => !isSimple(claim))];
  const given = XARGS.split(/\s+/).flatMap((key) => (options.has(key) ? [keyword(key), options.get(key)!] : []));
  const declarations = [
    ...(stobjs.length > 0 ? [xargs(keyword("stobjs"), fromArray(stobjs))] : []),
    ...(types.length > 0 ? [call(DECLARE, ...types)] : []),
    ...(guards.length > 0
      ? [xargs(keyword("guard"), guards.length > 1 ? call(acl2("and"), ...guards) : guards[0])]
      : []),
    ...written,
    ...(given.length > 0 ? [xargs(...given)] : []),
  ];
  const hasGuard = types.length > 0 || symbolsIn(fromArray(declarations)).has(keyword("guard"));
  return hasGuard ? declarations : [...declarations, xargs(keyword("guard"), T)];
}

/** In the body of a `define`, `__function__` is the function's name. */
function named(name: Sym, body: Value): Value {
  const variable = acl2("__function__");
  return call(acl2("let"), call(call(variable, quote(name))), call(DECLARE, call(acl2("ignorable"), variable)), body);
}

function returnsOf(written: Value): Spec[] {
  if (written === NIL) return [];
  const specs = written instanceof Cons && isNamed(written.car, "MV") ? toArray(written.cdr) : [written];
  return specs.map((spec) => specOf(spec, RETURN_KEYWORDS));
}
