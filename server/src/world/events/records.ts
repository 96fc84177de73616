import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { Cons, cons, fromArray, quote, type Value } from "../../logic/values";
import { call } from "../forms";
import { functionMeaning, NOT_KNOWN } from "../meanings";
import { LambdaList } from "../translation/macro-arguments";
import { derivedName, nameOf, type EventCall, type EventKinds } from "./event";

const [CAR, CDR, CONS, LET] = ["car", "cdr", "cons", "let"].map(acl2);

/** Each field of a layout, with the term that reaches it from `record`. */
function fieldsOf(layout: Value, record: Value): [Sym, Value][] {
  if (!(layout instanceof Cons)) return layout instanceof Sym && layout !== NIL ? [[layout, record]] : [];
  return [...fieldsOf(layout.car, call(CAR, record)), ...fieldsOf(layout.cdr, call(CDR, record))];
}

function build(layout: Value, values: ReadonlyMap<Value, Value>): Value {
  return layout instanceof Cons
    ? call(CONS, build(layout.car, values), build(layout.cdr, values))
    : (values.get(layout) ?? NIL);
}

/** Defines the macros that ACL2's `make`, `access` and `change` expand to. A record that is not cheap is tagged. */
function defrec({ context, args: [written, layout, cheap] }: EventCall): void {
  const name = nameOf(written);
  const named = (spelling: string): Sym => derivedName(spelling, name, context.world);
  const define = (spelling: string, parameters: Value, expand: (args: Value[]) => Value): void => {
    const lambdaList = new LambdaList(parameters);
    context.define({
      ...context.header(named(spelling)),
      kind: "macro",
      parameters,
      expand: (form) => expand(lambdaList.bind(form)),
    });
  };
  const fields = fieldsOf(layout, cheap === NIL ? call(CDR, name) : name);
  for (const [field, path] of fields) {
    define(`Access ${name.name} record field ${field.name}`, call(name), ([record]) =>
      call(LET, call(call(name, record)), path),
    );
  }
  define(`Make ${name.name} record`, cons(acl2("&key"), fromArray(fields.map(([field]) => field))), (values) => {
    const contents = build(layout, new Map(fields.map(([field], index) => [field, values[index]])));
    return cheap === NIL ? call(CONS, quote(name), contents) : contents;
  });
  context.define({ ...context.header(named(`Change ${name.name} record fields`)), kind: "macro", parameters: NIL });
  context.define(
    functionMeaning(
      { ...context.header(named(`WEAK-${name.name}-P`)), guessed: true },
      { formals: [], body: NOT_KNOWN },
    ),
  );
}

export const RECORD_EVENTS: EventKinds = {
  "acl2::defrec": { parameters: "name layout cheap &optional recognizer", run: defrec },
};
