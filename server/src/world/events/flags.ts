import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { toArray, type Cons, type Value } from "../../logic/values";
import type { Context } from "../context";
import { call, isName, isSet, splitOptions } from "../reading/forms";
import { guessedFunction } from "../model/meanings";
import type { World } from "../world";
import { derivedName, nameOf, type EventCall } from "./event";
import { checkKeywords } from "./options";
import { locally } from "./structure";

/** A flag function, and the macro that states theorems about mutually recursive functions together. */
export function defineFlag(context: Context, flag: Sym, macroName: Value = NIL, isLocal: boolean): void {
  const named = (spelling: string): Sym => derivedName(spelling, flag, context.world);
  const defineFunction = (): void => {
    context.define(guessedFunction(context.header(flag)));
    const header = context.header(named(`${flag.name}-EQUIVALENCES`));
    context.define({ ...header, kind: "theorem", formula: undefined, guessed: true });
  };
  if (isLocal) locally(context, defineFunction);
  else defineFunction();
  context.define({
    ...context.header(macroName === NIL ? named(`DEFTHM-${flag.name}`) : nameOf(macroName)),
    kind: "macro",
    parameters: call(acl2("&rest"), acl2("theorems")),
    wording: flag,
    expand: flagTheorems,
  });
}

/** Each part is a `defthm` with a `:flag`, or `(flag formula ...)`, which is named after the whole. */
function flagTheorems(form: Cons, world: World): Value {
  const parts = splitOptions(toArray(form.cdr)).rest;
  const stem = isName(parts[0]) ? (parts.shift() as Sym) : undefined;
  const theorems = parts.flatMap((part) => {
    const [head, ...args] = toArray(part);
    const { options, rest } = splitOptions(args);
    if (isSet(options, "skip")) return [];
    const isEvent = head === acl2("defthm") || head === acl2("defthmd");
    const usual = stem && head instanceof Sym ? derivedName(`${stem.name}-${head.name}`, stem, world) : NIL;
    const [name = NIL, formula = NIL] = isEvent ? rest : [options.get("name") ?? usual, rest[0]];
    const classes = options.has("rule-classes") ? [keyword("rule-classes"), options.get("rule-classes")!] : [];
    return call(isEvent ? head : acl2("defthm"), name, formula, ...classes);
  });
  return call(acl2("progn"), ...theorems);
}

export function makeFlag({ context, args }: EventCall): void {
  const { options, rest } = splitOptions(args);
  const understood =
    "flag-var flag-mapping formals-subst hints defthm-macro-name local ruler-extenders body expand-with-original-defs";
  checkKeywords("make-flag", options, { understood });
  const first = nameOf(rest[0]);
  const flag = rest.length > 1 ? first : derivedName(`FLAG-${first.name}`, first, context.world);
  defineFlag(context, flag, options.get("defthm-macro-name"), isSet(options, "local"));
}
