import { acl2 } from "../../logic/standard-packages";
import { keyword, NIL, Sym } from "../../logic/symbols";
import { Cons, cons, fromArray, quote, toArray, type Value } from "../../logic/values";
import { call, splitOptions } from "../reading/forms";
import { guessedFunction, type Header } from "../model/meanings";
import { LambdaList } from "../translation/macro-arguments";
import { derivedName, nameOf, type EventCall, type EventKinds } from "./event";

const apply = (name: string, ...args: Value[]): Value => call(acl2(name), ...args);

const CHANGED = acl2("record-changer-not-to-be-used-elsewhere");

/** The layout of a record: a tree of field names. One that is not cheap has its own name in front. */
class Layout {
  readonly fields: Sym[];

  constructor(
    private readonly name: Sym,
    private readonly tree: Value,
    private readonly cheap: boolean,
  ) {
    this.fields = [...pathsIn(tree, NIL).keys()];
  }

  access(field: Sym, record: Value): Value {
    return apply("let", call(call(field, record)), this.checked(field, this.paths(field).get(field)!));
  }

  /** From `:field value ...`. The other fields are those of the record `old`, or nil. */
  build(args: readonly Value[], old?: Value): Value {
    const given = [...splitOptions(args).options].map(([key, value]) => [this.fieldNamed(keyword(key)), value]);
    // A part of the old record with no given field stays whole, which shows when it is no cons.
    const fill = (part: Value, kept: Value): Value => {
      const isGiven = given.some(([field]) => pathsIn(part, NIL).has(field as Sym));
      if (!isGiven && old !== undefined) return kept;
      if (!(part instanceof Cons)) return isGiven ? part : NIL;
      return apply("cons", fill(part.car, apply("car", kept)), fill(part.cdr, apply("cdr", kept)));
    };
    const fields = fill(this.tree, this.cheap ? CHANGED : apply("cdr", CHANGED));
    const record = this.cheap ? fields : apply("cons", quote(this.name), fields);
    const bindings = [...(old === undefined ? [] : [[CHANGED, old]]), ...given].map((binding) => fromArray(binding));
    return apply("let", fromArray(bindings), old === undefined ? record : this.checked(CHANGED, record));
  }

  private fieldNamed(key: Sym): Sym {
    return this.fields.find(({ name }) => name === key.name)!;
  }

  private paths(record: Sym): Map<Sym, Value> {
    return pathsIn(this.tree, this.cheap ? record : apply("cdr", record));
  }

  private checked(record: Sym, body: Value): Value {
    if (this.cheap) return body;
    const isTagged = apply("and", apply("consp", record), apply("eq", apply("car", record), quote(this.name)));
    return apply("prog2$", apply("or", isTagged, apply("record-error", quote(this.name), record)), body);
  }
}

/** Each field, with the term that reaches it from `record`. */
function pathsIn(tree: Value, record: Value): Map<Sym, Value> {
  if (!(tree instanceof Cons)) return new Map(tree instanceof Sym && tree !== NIL ? [[tree, record]] : []);
  return new Map([...pathsIn(tree.car, apply("car", record)), ...pathsIn(tree.cdr, apply("cdr", record))]);
}

/** Defines the macros that ACL2's `make`, `access` and `change` expand to. */
function defrec({ context, form: wording, args: [written, tree, cheap, recognizer = NIL] }: EventCall): void {
  const name = nameOf(written);
  const layout = new Layout(name, tree, cheap !== NIL);
  const header = (spelling: string): Header => ({
    ...context.header(derivedName(spelling, name, context.world)),
    wording,
  });
  const define = (spelling: string, parameters: Value, rewrite: (args: Value[]) => Value): void => {
    const lambdaList = new LambdaList(parameters);
    const expand = (form: Cons): Value => {
      lambdaList.bind(form);
      return rewrite(toArray(form.cdr));
    };
    context.define({ ...header(spelling), kind: "macro", parameters, expand });
  };
  const keys = cons(acl2("&key"), fromArray(layout.fields));
  for (const field of layout.fields) {
    define(`Access ${name.name} record field ${field.name}`, call(CHANGED), ([record]) => layout.access(field, record));
  }
  define(`Make ${name.name} record`, keys, (args) => layout.build(args));
  define(`Change ${name.name} record fields`, cons(CHANGED, keys), ([old, ...args]) => layout.build(args, old));
  const test = recognizer === NIL ? header(`WEAK-${name.name}-P`) : context.header(nameOf(recognizer));
  context.define(guessedFunction(test));
}

export const RECORD_EVENTS: EventKinds = {
  "acl2::defrec": { parameters: "name layout cheap &optional recognizer", run: defrec },
};
