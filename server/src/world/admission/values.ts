import { print } from "../../logic/printer";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { IF, isMbe, RETURN_LAST } from "../../logic/terms";
import { car, Cons, type Value } from "../../logic/values";
import type { Context } from "../context";
import { derivedName } from "../events/event";
import { isNamed, unquoted } from "../reading/forms";
import { countOf } from "../translation/macro-arguments";
import type { FunctionMeaning } from "../world";
import type { Binding } from "./code";
import { refuse, shown } from "./refusal";
import { agree, fits, isStobj, signatureOf, type Shape, type Shapes } from "./signatures";
import { declaring } from "./variables";

const MV_LIST = acl2("mv-list");

function describe(context: Context, shape: Shape): string {
  if (shape.length === 1) return shape[0] ? `the stobj ${shown(context, shape[0])}` : "one value";
  const slots = shape.map((slot) => (slot ? print(slot, context.world) : "*"));
  return `${shape.length} values${shape.some(Boolean) ? `, \`(mv ${slots.join(" ")})\`` : ""}`;
}

/** A witness or an attachment must return what its constrained function does. */
export function checkSameSignature(context: Context, stub: FunctionMeaning, code: FunctionMeaning, role: string): void {
  const [wanted, given] = [stub.signature, code.signature ?? signatureOf(code.name, context.world)].map((each) =>
    each?.outputs(),
  );
  if (!wanted || !given || agree(wanted, given)) return;
  const message = `${shown(context, stub.name)} returns ${describe(context, wanted)}, but ${role} returns ${describe(context, given)}.`;
  refuse(context, "signature", message, { culprit: code.name });
}

/** Holds code that can be run to ACL2's rules about multiple values and stobjs. */
export class ValueChecker {
  private readonly seen = new Set<Value>();

  constructor(
    private readonly context: Context,
    private readonly shapes: Shapes,
  ) {}

  /** @param site the innermost written form around it */
  check(form: Value, site: Value): void {
    if (this.seen.has(form)) return;
    this.seen.add(form);
    const code = this.shapes.reader.read(form);
    const here = this.context.isWritten(form) ? form : site;
    if (code.kind === "flet") this.check(code.body, here);
    if (code.kind === "binding") this.binding(code, here);
    if (code.kind === "call") this.call(code.fn, code.args, here);
    if (code.kind === "values") for (const arg of code.args) if (!this.shapes.stobjOf(arg)) this.ordinary(arg, here);
  }

  /** Checks a form that must give one value, and no stobj. */
  ordinary(form: Value, site: Value): void {
    this.check(form, site);
    const shape = this.shapes.of(form);
    if (!shape || (shape.length === 1 && !shape[0])) return;
    const advice =
      shape.length > 1
        ? `Bind them with \`mv-let\`${shape.some(Boolean) ? "" : ", or collect them with `mv-list`"}.`
        : this.shapes.stobjOf(form)
          ? "A stobj goes only where a function declares it."
          : "Bind it to its own name with `let`.";
    this.refuse(
      `This gives ${describe(this.context, shape)}, where one ordinary value is wanted. ${advice}`,
      form,
      site,
    );
  }

  private call(fn: Sym, args: readonly Value[], site: Value): void {
    if (fn === IF || (fn === RETURN_LAST && isMbe(args))) return this.alternatives(fn, args, site);
    if (fn === RETURN_LAST) {
      if (isNamed(unquoted(args[0]), "EC-CALL1-RAW")) this.checkedCall(args[2], site);
      this.ordinary(args[1], site);
      return this.check(args[2], site);
    }
    if (fn === MV_LIST) return this.multiple(args[1], Number(unquoted(args[0])), "`mv-list` is told of", site);
    const inputs = this.shapes.signatureOf(fn)?.inputs;
    // Translation counts the arguments of all functions but those of a `defstobj`.
    if (inputs && inputs.length !== args.length) {
      const message = `${shown(this.context, fn)} takes ${countOf(inputs.length)}, but is given ${args.length}.`;
      return refuse(this.context, "arity", message, { culprit: fn, within: site });
    }
    args.forEach((arg, index) => {
      const stobj = inputs?.[index];
      if (stobj) this.stobjArgument(fn, stobj, arg, site);
      else if (inputs || !this.shapes.stobjOf(arg)) this.ordinary(arg, site);
    });
  }

  /** The argument of `ec-call`. */
  private checkedCall(form: Value, site: Value): void {
    const head = car(form);
    const meaning = head instanceof Sym && head !== NIL ? this.context.world.meaningOf(head) : undefined;
    const isPlainMacro =
      meaning?.kind === "macro" &&
      !meaning.origin &&
      !this.context.world.meaningOf(derivedName(`${meaning.name.name}$INLINE`, meaning.name, this.context.world));
    if (!(form instanceof Cons) || head === IF || isPlainMacro)
      refuse(this.context, "bad-term", "`ec-call` takes a call of a function, other than `if`.", {
        culprit: form,
        within: site,
      });
  }

  private alternatives(fn: Sym, [test, first, second]: readonly Value[], site: Value): void {
    this.ordinary(test, site);
    for (const branch of [first, second]) this.check(branch, site);
    const [left, right] = [this.shapes.of(first), this.shapes.of(second)];
    if (!left || !right || agree(left, right)) return;
    // The branch that is written, and else the one that gives less, is the likelier slip.
    const [culprit, its, others] = left.length < right.length ? [first, left, right] : [second, right, left];
    const other = fn === IF ? "branch" : "side of the `mbe`";
    const message = `One ${other} gives ${describe(this.context, its)}, and the other ${describe(this.context, others)}. ACL2 wants the same of both.`;
    this.refuse(message, culprit, site);
  }

  private stobjArgument(fn: Sym, stobj: Sym, arg: Value, site: Value): void {
    this.check(arg, site);
    const shape = this.shapes.of(arg);
    if (fits(this.shapes.stobjOf(arg), stobj) || !shape) return;
    const [name, callee] = [stobj, fn].map((each) => shown(this.context, each));
    const declaration = `xargs :stobjs ${print(stobj, this.context.world)}`;
    const advice = arg === stobj ? `Declare it with \`(${declaration})\`.` : "Only its name may stand here.";
    const fix = arg === stobj ? declaring(this.context, this.context.around.site, declaration) : undefined;
    refuse(this.context, "signature", `${callee} takes the stobj ${name} here. ${advice}`, {
      culprit: arg,
      within: site,
      fix,
    });
  }

  private multiple(form: Value, count: number, wanted: string, site: Value): void {
    this.check(form, site);
    const shape = this.shapes.of(form);
    if (shape && shape.length !== count && count > 0)
      this.refuse(`This gives ${describe(this.context, shape)}, but ${wanted} ${count}.`, form, site);
  }

  private binding({ style, variables, values, body }: Binding, site: Value): void {
    if (style === "multiple") this.multiple(values[0], variables.length, "the variables for them number", site);
    this.check(body, site);
    variables.forEach((variable, index) => {
      const value = values[style === "multiple" ? 0 : index];
      const shape = this.shapes.of(value);
      if (style !== "multiple" && shape?.length !== 1) return this.ordinary(value, site);
      this.check(value, site);
      if (shape?.length === (style === "multiple" ? variables.length : 1))
        this.bound(variable, shape[style === "multiple" ? index : 0], value, body, site);
    });
  }

  private bound(variable: Sym, stobj: Sym | undefined, value: Value, body: Value, site: Value): void {
    const name = shown(this.context, stobj ?? variable);
    if (!stobj) {
      if (this.shapes.stobjs.includes(variable))
        this.refuse(`${name} is a stobj, and this gives it an ordinary value.`, value, site);
    } else if (stobj !== variable) {
      if (!isStobj(variable, this.context.world))
        this.refuse(`This gives the stobj ${name}, which must be bound to its own name.`, value, site);
    } else if (this.shapes.of(body)?.includes(stobj) === false) {
      this.refuse(`This changes the stobj ${name}, so the form that binds it must return it.`, value, site);
    }
  }

  private refuse(message: string, culprit: Value, within: Value): void {
    refuse(this.context, "signature", message, { culprit, within });
  }
}
