import { print } from "../../logic/printer";
import { isKeyword, keyword, NIL, Sym, T } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { isVariable, unquoted } from "../reading/forms";

interface Defaulted {
  readonly variable: Sym;
  readonly initial: Value;
  /** Bound to whether the argument was given. */
  readonly supplied: Sym | undefined;
}

/** A macro's argument list. */
export class LambdaList {
  readonly required: Sym[] = [];
  readonly optional: Defaulted[] = [];
  readonly keys = new Map<Sym, Defaulted>();
  private whole: Sym | undefined;
  private rest: Sym | undefined;
  private hasKeys = false;
  private allowsOtherKeys = false;

  constructor(parameters: Value) {
    let section = "";
    for (const item of toArray(parameters)) {
      if (item instanceof Sym && item.name.startsWith("&")) section = item.name;
      else section = this.add(section, item);
      this.hasKeys ||= section === "&KEY";
      this.allowsOtherKeys ||= section === "&ALLOW-OTHER-KEYS";
    }
  }

  /** Gives the section that the next item is in. */
  private add(section: string, item: Value): string {
    if (section === "") this.required.push(variableOf(item));
    else if (section === "&WHOLE") this.whole = variableOf(item);
    else if (section === "&REST" || section === "&BODY") this.rest = variableOf(item);
    else if (section === "&OPTIONAL") this.optional.push(defaulted(item instanceof Cons ? item.car : item, item));
    else if (section === "&KEY") this.addKey(item);
    else
      throw new Fault("bad-event", `A macro's arguments cannot follow \`${section.toLowerCase()}\`.`, {
        culprit: item,
      });
    return section === "&WHOLE" ? "" : section;
  }

  private addKey(item: Value): void {
    const name = item instanceof Cons ? item.car : item;
    const parameter = defaulted(name instanceof Cons ? nth(1, name) : name, item);
    const key = car(name);
    this.keys.set(isKeyword(key) ? key : keyword(parameter.variable.name), parameter);
  }

  /** In the order of the values that `bind` gives. */
  variables(): Sym[] {
    const defaults = [...this.optional, ...this.keys.values()].flatMap(({ variable, supplied }) => [
      variable,
      supplied,
    ]);
    return [this.whole, this.rest, ...this.required, ...defaults].filter((each) => each !== undefined);
  }

  bind(form: Cons): Value[] {
    const positional: Value[] = [];
    let rest = form.cdr;
    for (; rest instanceof Cons && positional.length < this.positions; rest = rest.cdr) positional.push(rest.car);
    if (positional.length < this.required.length || (rest !== NIL && !this.rest && !this.hasKeys)) {
      throw this.wrongCount(form);
    }
    const given = this.hasKeys ? this.keywordArguments(form, toArray(rest)) : undefined;
    return [
      ...(this.whole ? [form] : []),
      ...(this.rest ? [rest] : []),
      ...positional.slice(0, this.required.length),
      ...this.optional.flatMap((parameter, index) => valuesOf(parameter, positional[this.required.length + index])),
      ...[...this.keys].flatMap(([key, parameter]) => valuesOf(parameter, given?.get(key))),
    ];
  }

  private get positions(): number {
    return this.required.length + this.optional.length;
  }

  private keywordArguments(form: Cons, items: Value[]): Map<Value, Value> {
    const given = new Map<Value, Value>();
    for (let index = 0; index < items.length; index += 2) {
      const key = items[index];
      if (!isKeyword(key) || !(this.keys.has(key) || this.allowsOtherKeys)) {
        const known = [...this.keys.keys()].map((each) => print(each)).join(", ");
        const message = `${nameOf(form)} does not take \`${print(key, { maxLength: 40 })}\` here. Its keywords are ${known}.`;
        throw new Fault("arity", message, { culprit: key });
      }
      if (index + 1 === items.length) throw new Fault("arity", `\`${print(key)}\` needs a value.`, { culprit: key });
      if (!given.has(key)) given.set(key, items[index + 1]);
    }
    return given;
  }

  private wrongCount(form: Cons): Fault {
    const least = this.required.length;
    const range = this.optional.length > 0 ? `${least} to ${countOf(this.positions)}` : countOf(least);
    const expected = this.rest || this.hasKeys ? `at least ${countOf(least)}` : range;
    return new Fault("arity", `${nameOf(form)} takes ${expected}, but is given ${toArray(cdr(form)).length}.`);
  }
}

export function countOf(count: number): string {
  return `${count} argument${count === 1 ? "" : "s"}`;
}

function nameOf(form: Cons): string {
  return `\`${(form.car as Sym).name.toLowerCase()}\``;
}

function variableOf(item: Value): Sym {
  if (isVariable(item)) return item;
  throw new Fault("bad-event", "A macro's argument must be a variable.", { culprit: item });
}

function defaulted(name: Value, item: Value): Defaulted {
  const supplied = nth(2, item);
  return {
    variable: variableOf(name),
    initial: unquoted(nth(1, item)),
    supplied: supplied === NIL ? undefined : variableOf(supplied),
  };
}

function valuesOf({ initial, supplied }: Defaulted, given: Value | undefined): Value[] {
  return supplied ? [given ?? initial, given === undefined ? NIL : T] : [given ?? initial];
}
