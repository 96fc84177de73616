import { isKeyword, NIL, QUOTE, Sym, T } from "../../logic/symbols";
import { LAMBDA, SYNP } from "../../logic/terms";
import { Cons, cons, isCallOf, nth, quote, toArray, type Value } from "../../logic/values";
import { CostlyResults } from "./costly-results";
import { ExpansionBudget, show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { argumentCount, call, isConstantName } from "../reading/forms";
import { MAX_FAULTS } from "../running/limits";
import type { FunctionMeaning, MacroMeaning, Meaning, World } from "../world";
import { BINDING_FORMS, translateLambdaCall, type LocalFunction } from "./binding-forms";
import { DECLARE } from "./declarations";
import { countOf } from "./macro-arguments";
import { vocabularyOf } from "./vocabulary";

const QUOTED_NIL = quote(NIL);
const QUOTED_T = quote(T);
const STEPS_OF_A_LARGE_TERM = 10_000;

/**
 * Turns a form into the term that ACL2 makes of it. What is a term already comes back as the same conses. A mistake
 * is noted in `faults` and translation goes on around it, so that one pass finds them all.
 */
export class Translator {
  readonly faults: Fault[] = [];
  /** The meaning of each name that was looked up. */
  readonly names = new Map<Sym, Meaning | undefined>();
  private readonly budget = new ExpansionBudget();
  private known = new CostlyResults<Value>();
  private localFunctions: ReadonlyMap<Value, LocalFunction> | undefined;

  constructor(private readonly world: World) {}

  term(form: Value): Value {
    if (!(form instanceof Cons)) return form instanceof Sym ? this.symbol(form) : quote(form);
    const known = form.car === QUOTE ? undefined : this.known.get(form);
    if (known !== undefined) return known;
    const started = this.known.start();
    try {
      return this.known.finish(started, form, this.compound(form));
    } catch (error) {
      if (!(error instanceof Fault) || error.code === "limit") throw error;
      return this.known.keep(form, this.fail(error));
    }
  }

  /** Translates the body of an `flet`. */
  withFunctions(functions: readonly [Value, LocalFunction][], body: Value): Value {
    const { known, localFunctions } = this;
    this.known = new CostlyResults();
    this.localFunctions = new Map([...(localFunctions ?? []), ...functions]);
    const term = this.term(body);
    this.known = known;
    this.localFunctions = localFunctions;
    return term;
  }

  protected fail(fault: Fault): Value {
    if (this.faults.length < MAX_FAULTS) this.faults.push(fault);
    return QUOTED_NIL;
  }

  private meaningOf(name: Sym): Meaning | undefined {
    let meaning = this.names.get(name);
    if (meaning === undefined) this.names.set(name, (meaning = this.world.meaningOf(name)));
    return meaning;
  }

  private symbol(name: Sym): Value {
    if (name === NIL) return QUOTED_NIL;
    if (name === T) return QUOTED_T;
    if (isKeyword(name)) return quote(name);
    if (!isConstantName(name)) return name;
    const meaning = this.meaningOf(name);
    if (meaning?.kind === "constant" && meaning.value !== undefined) return quote(meaning.value);
    if (meaning) return this.fail(this.beyondUs(name, "The value of"));
    const details = { culprit: name, misspelt: { name, kinds: ["constant"] as const } };
    return this.fail(
      unknownName(this.world.gap, "unknown-constant", `There is no constant ${this.show(name)}.`, details),
    );
  }

  private compound(form: Cons): Value {
    const head = form.car;
    if (head === QUOTE) {
      if (form.cdr instanceof Cons && form.cdr.cdr === NIL) return form;
      throw new Fault("bad-term", "`quote` takes one argument.");
    }
    if (!(head instanceof Sym)) return translateLambdaCall(this, form);
    const local = this.localFunctions?.get(head);
    if (local) return local.applyTo(toArray(this.checkedArguments(form, local.arity)));
    const meaning = this.meaningOf(head);
    if (meaning?.kind === "function")
      return this.isPlainCall(form) ? this.plainCalls(form) : this.functionCall(form, meaning);
    if (meaning?.kind === "macro") return this.macroCall(form, meaning);
    if (meaning?.kind === "unknown") throw this.beyondUs(head, "The meaning of");
    throw this.unknownCall(head, meaning);
  }

  /** Whether a form calls a function rightly, so that only its arguments need translating. */
  protected isPlainCall(form: Value): form is Cons {
    const arity = form instanceof Cons ? this.arityOf(form.car) : undefined;
    return arity !== undefined && argumentCount(form as Cons) === arity;
  }

  /** Generated terms are mostly such calls, and may be a million deep, which is slow on the stack. */
  private plainCalls(root: Cons): Value {
    const open = [{ form: root, rest: root.cdr, started: this.known.start(), base: 0 }];
    const done: Value[] = [];
    for (let steps = 0; open.length > 0; steps++) {
      if (steps === STEPS_OF_A_LARGE_TERM && this.isTranslated(root)) return this.known.keep(root, root);
      const top = open[open.length - 1];
      if (!(top.rest instanceof Cons)) {
        open.pop();
        const term = withArguments(top.form, done, top.base);
        done.push(this.known.finish(top.started, top.form, term));
        continue;
      }
      const form = top.rest.car;
      top.rest = top.rest.cdr;
      if (!this.isPlainCall(form) || this.known.get(form) !== undefined) done.push(this.term(form));
      else open.push({ form, rest: form.cdr, started: this.known.start(), base: done.length });
    }
    return done[0];
  }

  /** One quick walk, which later checks reuse, shows whether a large generated term needs any work at all. */
  private isTranslated(form: Cons): boolean {
    const { arities, variables, isWellFormed } = vocabularyOf(form);
    const isVariable = (name: Sym): boolean => name !== NIL && name !== T && !isKeyword(name) && !isConstantName(name);
    return (
      isWellFormed &&
      [...variables].every(isVariable) &&
      [...arities].every(([fn, arity]) => this.arityOf(fn) === arity)
    );
  }

  /** Undefined for all but ordinary functions. */
  private arityOf(fn: Value): number | undefined {
    if (!(fn instanceof Sym) || fn === QUOTE || fn === SYNP || this.localFunctions?.has(fn)) return undefined;
    const meaning = this.meaningOf(fn);
    return meaning?.kind === "function" ? meaning.formals.length : undefined;
  }

  private functionCall(form: Cons, meaning: FunctionMeaning): Value {
    const args = this.checkedArguments(form, meaning.guessed ? undefined : meaning.formals.length);
    if (form.car === SYNP && isCallOf(QUOTE, nth(2, args))) {
      return call(SYNP, nth(0, args), nth(1, args), quote(this.term(nth(1, nth(2, args)))));
    }
    return args === form.cdr ? form : cons(form.car, args);
  }

  private checkedArguments(form: Cons, arity: number | undefined): Value {
    const count = argumentCount(form);
    if (count === undefined) throw dottedCall();
    if (arity !== undefined && count !== arity) {
      const message = `${this.show(form.car)} takes ${countOf(arity)}, but is given ${count}.`;
      this.fail(new Fault("arity", message, form.car instanceof Sym ? { call: { name: form.car, count } } : {}));
    }
    return this.terms(form.cdr);
  }

  private terms(forms: Value): Value {
    if (!(forms instanceof Cons)) return NIL;
    const first = this.term(forms.car);
    const rest = this.terms(forms.cdr);
    return first === forms.car && rest === forms.cdr ? forms : cons(first, rest);
  }

  private macroCall(form: Cons, macro: MacroMeaning): Value {
    if (argumentCount(form) === undefined) throw dottedCall();
    const { expand, name } = macro;
    if (!expand) throw this.beyondUs(name, "The expansion of");
    const bindingForm = BINDING_FORMS.get(name);
    // A binding form expands to itself, which checks that it has arguments enough.
    if (bindingForm) return bindingForm.translate(this, toArray(expand(form, this.world)).slice(1));
    if (!macro.origin) return this.term(expand(form, this.world));
    return this.budget.spend(form, this.world, () => this.term(expand(form, this.world)));
  }

  private unknownCall(name: Sym, meaning: Meaning | undefined): Fault {
    if (name === DECLARE) return new Fault("bad-term", "`declare` may stand only before the body of a binding form.");
    if (name === LAMBDA) return new Fault("bad-term", "A `lambda` must be applied to arguments, or quoted.");
    const message = meaning
      ? `${this.show(name)} is a ${meaning.kind}, not a function.`
      : `There is no function or macro ${this.show(name)}.`;
    const details = { culprit: name, misspelt: { name, kinds: ["function", "macro"] as const } };
    return unknownName(meaning ? undefined : this.world.gap, "unknown-function", message, details);
  }

  private beyondUs(name: Sym, what: string): Fault {
    const message = `${what} ${this.show(name)} is known only to ACL2, so what uses it is not checked.`;
    const meaning = this.meaningOf(name);
    return new Fault("unchecked", message, {
      culprit: name,
      cause: meaning?.kind === "unknown" ? meaning.cause : this.show(name),
    });
  }

  private show(value: Value): string {
    return show(value, this.world);
  }
}

function dottedCall(): Fault {
  return new Fault("bad-term", "A call cannot end in a dotted tail.");
}

/** Pops a call's translated arguments, which start at `base`. */
function withArguments(form: Cons, terms: Value[], base: number): Value {
  let index = base;
  for (let rest = form.cdr; rest instanceof Cons && rest.car === terms[index]; rest = rest.cdr) index++;
  const unchanged = index === terms.length;
  let args: Value = NIL;
  while (terms.length > base) {
    const last = terms.pop()!;
    if (!unchanged) args = cons(last, args);
  }
  return unchanged ? form : cons(form.car, args);
}
