import { acl2 } from "../../logic/standard-packages";
import { NIL, QUOTE, Sym } from "../../logic/symbols";
import { isMbe, RETURN_LAST } from "../../logic/terms";
import { car, Cons, fromArray, isCallOf, nth, toArray, type Value } from "../../logic/values";
import { Fault } from "../faults";
import { isVariable } from "../reading/forms";
import { BINDING_FORMS } from "../translation/binding-forms";
import type { Meaning, World } from "../world";

const [LET, LET_STAR, MV_LET, FLET, MV, THROW] = ["let", "let*", "mv-let", "flet", "mv", "throw-nonexec-error"].map(
  acl2,
);

export const WORMHOLE_EVAL = acl2("wormhole-eval");

/** Code with more forms than this, counted as a tree, is left to ACL2. */
const MOST_STEPS = 100_000;

export interface Binding {
  readonly kind: "binding";
  readonly variables: readonly Sym[];
  /** One for each variable; or for `mv-let`, one for all. */
  readonly values: readonly Value[];
  readonly style: "parallel" | "sequential" | "multiple";
  readonly declarations: readonly Value[];
  readonly body: Value;
}

/** The top of an untranslated form, with its macros expanded. Its parts are forms. */
export type Code =
  | Binding
  | { readonly kind: "constant" }
  | { readonly kind: "variable"; readonly name: Sym }
  | { readonly kind: "call"; readonly fn: Sym; readonly args: readonly Value[] }
  | { readonly kind: "values"; readonly args: readonly Value[] }
  | { readonly kind: "flet"; readonly definitions: readonly Value[]; readonly body: Value }
  /** The body is never run, so that the rules about values do not hold in it. `refusal` is run in its place. */
  | { readonly kind: "logical"; readonly refusal: Value; readonly body: Value }
  /** It may do anything with its arguments. */
  | { readonly kind: "opaque" };

/** Reads forms that are known to translate. Translation loses what the checks need: declarations, and `mv`. */
export class CodeReader {
  private readonly known = new Map<Value, Code>();
  private readonly localFunctions = new Set<Value>();
  private steps = 0;

  /** @param onMacroCall is told of each call that is expanded */
  constructor(
    readonly world: World,
    private readonly onMacroCall?: (form: Cons, parameters: Value) => void,
  ) {}

  read(form: Value): Code {
    if (++this.steps > MOST_STEPS) throw new Fault("limit", "This code is too large to look through.");
    if (!(form instanceof Cons)) return isVariable(form) ? { kind: "variable", name: form } : { kind: "constant" };
    let code = this.known.get(form);
    if (!code) this.known.set(form, (code = this.compound(form)));
    return code;
  }

  isLocalFunction(name: Sym): boolean {
    return this.localFunctions.has(name);
  }

  private compound(form: Cons): Code {
    const [head, ...args] = toArray(form);
    if (head === QUOTE) return { kind: "constant" };
    if (!(head instanceof Sym)) return binding("parallel", nth(1, head), args, toArray(head).slice(2));
    if (this.localFunctions.has(head)) return { kind: "call", fn: head, args };
    const [first, ...rest] = args;
    if (head === MV) return { kind: "values", args };
    if (head === MV_LET) return binding("multiple", first, rest.slice(0, 1), rest.slice(1));
    if (head === LET || head === LET_STAR) {
      const pairs = toArray(first);
      const values = pairs.map((pair) => nth(1, pair));
      return binding(head === LET ? "parallel" : "sequential", fromArray(pairs.map(car)), values, rest);
    }
    if (head === FLET) {
      for (const definition of toArray(first)) this.localFunctions.add(car(definition));
      return { kind: "flet", definitions: toArray(first), body: rest.at(-1)! };
    }
    if (head === RETURN_LAST && !isMbe(args) && isCallOf(THROW, args[1]))
      return { kind: "logical", refusal: args[1], body: args[2] };
    // The quoted lambda of a `wormhole-eval` may use the variables around it.
    const meaning = BINDING_FORMS.has(head) || head === WORMHOLE_EVAL ? undefined : this.world.meaningOf(head);
    if (meaning?.kind === "function" && !mayBeMacro(meaning)) return { kind: "call", fn: head, args };
    if (meaning?.kind !== "macro" || !meaning.expand) return { kind: "opaque" };
    this.onMacroCall?.(form, meaning.parameters);
    return this.read(meaning.expand(form, this.world));
  }
}

/** A name that we only guess to be a function may be a macro. */
export function mayBeMacro(meaning: Meaning | undefined): boolean {
  return meaning?.kind === "function" && meaning.guessed === true && !meaning.signature;
}

function binding(style: Binding["style"], variables: Value, values: Value[], rest: Value[]): Binding {
  const [declarations, body = NIL] = [rest.slice(0, -1), rest.at(-1)];
  return { kind: "binding", style, variables: toArray(variables) as Sym[], values, declarations, body };
}
