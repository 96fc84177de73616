import { acl2 } from "../../logic/standard-packages";
import { isKeyword, NIL, Sym } from "../../logic/symbols";
import { IF, RETURN_LAST } from "../../logic/terms";
import { Cons, toArray, type Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import { recordedNamesOf, type NameRecord } from "../built-in/recorded";
import { isName, isNamed, splitOptions } from "../reading/forms";
import type { CodeReader } from "./code";

export const STATE = acl2("state");

/** For each value, the stobj that it is, or undefined for an ordinary one. */
export type Shape = readonly (Sym | undefined)[];

const ONE_VALUE: Shape = [undefined];

export interface Signature {
  /** Each is undefined when we cannot tell. */
  readonly inputs: Shape | undefined;
  outputs(): Shape | undefined;
}

/** Of a built-in function. */
export function recordOf(name: Sym, world: BookWorld): NameRecord | undefined {
  const meaning = world.meaningOf(name);
  return meaning && !meaning.origin ? recordedNamesOf(world.release).recordOf(name) : undefined;
}

export function isStobj(name: Value, world: BookWorld): name is Sym {
  const meaning = name instanceof Sym ? world.meaningOf(name) : undefined;
  return name === STATE || (meaning?.kind === "unknown" && /^def(abs)?stobj$/.test(meaning.word));
}

export function signatureOf(fn: Sym, world: BookWorld): Signature | undefined {
  const record = recordOf(fn, world);
  const meaning = world.meaningOf(fn);
  if (!record) return meaning?.kind === "function" ? meaning.signature : undefined;
  // The recognizer of a stobj takes ordinary values too.
  if (fn.name === `${record.traits.get("in")?.join()}P`) return { inputs: undefined, outputs: () => ONE_VALUE };
  const stobjNamed = (spelling: string): Sym | undefined =>
    ["ACL2", fn.packageName].map((home) => world.packages.intern(home, spelling)!).find((name) => isStobj(name, world));
  const shape = (trait: string): Shape | undefined => record.traits.get(trait)?.map(stobjNamed);
  return {
    inputs: shape("in") ?? new Array<undefined>(record.arity).fill(undefined),
    outputs: () => shape("out") ?? ONE_VALUE,
  };
}

/** From `((f * st) => (mv * st))`, or the older `(f (x st) (mv t st) :stobjs st)`. */
export function declaredSignature(written: Value): Signature {
  const [first = NIL, second = NIL, result = NIL] = toArray(written);
  const isOld = !(first instanceof Cons);
  const declared = splitOptions(toArray(written).slice(3)).options.get("stobjs") ?? NIL;
  const named = isName(declared) ? [declared] : toArray(declared);
  const slot = (item: Value): Sym | undefined =>
    item instanceof Sym && (isOld ? item === STATE || named.includes(item) : !isNamed(item, "*") && !isKeyword(item))
      ? item
      : undefined;
  const results = result instanceof Cons && isNamed(result.car, "MV") ? toArray(result.cdr) : [result];
  return { inputs: toArray(isOld ? second : first.cdr).map(slot), outputs: () => results.map(slot) };
}

/** Any stobj but `state` may have been declared congruent to another. */
export function fits(left: Sym | undefined, right: Sym | undefined): boolean {
  return left === right || (left !== undefined && right !== undefined && left !== STATE && right !== STATE);
}

export function agree(left: Shape, right: Shape): boolean {
  return left.length === right.length && left.every((slot, index) => fits(slot, right[index]));
}

/** What forms return, where some stobjs are in scope. */
export class Shapes {
  private readonly known = new Map<Value, Shape | undefined>();

  constructor(
    readonly reader: CodeReader,
    private readonly world: BookWorld,
    readonly stobjs: readonly Sym[],
  ) {}

  of(form: Value): Shape | undefined {
    if (!this.known.has(form)) this.known.set(form, this.find(form));
    return this.known.get(form);
  }

  signatureOf(fn: Sym): Signature | undefined {
    return this.reader.isLocalFunction(fn) ? undefined : signatureOf(fn, this.world);
  }

  /** The stobj that a form is the name of. */
  stobjOf(form: Value): Sym | undefined {
    const code = this.reader.read(form);
    return code.kind === "variable" && this.stobjs.includes(code.name) ? code.name : undefined;
  }

  private find(form: Value): Shape | undefined {
    const code = this.reader.read(form);
    switch (code.kind) {
      case "constant":
      case "variable":
        return [this.stobjOf(form)];
      case "values":
        return code.args.map((arg) => this.stobjOf(arg));
      case "binding":
      case "flet":
        return this.of(code.body);
      case "call":
        return this.ofCall(code.fn, code.args);
      default:
        return undefined;
    }
  }

  private ofCall(fn: Sym, args: readonly Value[]): Shape | undefined {
    if (fn === IF) return this.of(args[1]) ?? this.of(args[2]);
    if (fn === RETURN_LAST) return this.of(args[2]);
    const signature = this.signatureOf(fn);
    const passedFor = (stobj: Sym): Sym => this.stobjOf(args[signature!.inputs!.indexOf(stobj)] ?? NIL) ?? stobj;
    return signature?.outputs()?.map((slot) => slot && passedFor(slot));
  }
}
