import type { FunctionDefinition } from "../../logic/definitions";
import { acl2 } from "../../logic/standard-packages";
import { NIL, symbol, T, type Sym } from "../../logic/symbols";
import { cons, fromArray, quote, type Cons, type Value } from "../../logic/values";
import { attempt, macroEvaluator, show } from "../running/evaluation";
import { Fault } from "../faults";
import { call } from "../reading/forms";
import { lazy } from "../lazy";
import { LambdaList } from "../translation/macro-arguments";
import type { ConstantMeaning, FunctionMeaning, MacroMeaning, Named, TheoremMeaning, World } from "../world";

// Meanings are built from terms that are translated when first asked for, so an included book costs little.

/** Undefined when the form does not translate. */
export type LazyTerm = () => Value | undefined;

export type Header = Omit<Named, "imported">;

export interface FunctionParts {
  readonly formals: readonly Sym[];
  /** Absent for a function that has no body. */
  readonly body?: LazyTerm;
  readonly guard?: LazyTerm;
  /** In place of the defining equation. */
  readonly formula?: LazyTerm;
  readonly mode?: FunctionDefinition["mode"];
  readonly executable?: boolean;
  readonly guardsVerified?: boolean;
  readonly usesStobjs?: boolean;
}

/** The event's word for a name of which only the kind is known. */
export const USUAL_WORDS = { function: "defun", macro: "defmacro", constant: "defconst", theorem: "defthm" };

export const NOT_KNOWN: LazyTerm = () => undefined;

const EQUAL = acl2("equal");
/** Evaluating this says that we cannot tell, which is right for a guard that we could not translate. */
export const UNKNOWN_GUARD = call(symbol("ACL2", "UNTRANSLATED-GUARD"));

class DefinedFunction implements FunctionMeaning {
  readonly kind = "function";
  declare readonly name: Sym;
  declare readonly word: string;
  private made: FunctionDefinition | undefined;
  private equation: Value | undefined;

  constructor(
    header: Header,
    private readonly parts: FunctionParts,
  ) {
    Object.assign(this, header);
  }

  get formals(): readonly Sym[] {
    return this.parts.formals;
  }

  get definition(): FunctionDefinition {
    if (this.made) return this.made;
    const { formals, mode = "logic", executable = true, guardsVerified, usesStobjs } = this.parts;
    const body = this.parts.body?.();
    const guard = this.parts.guard ? (this.parts.guard() ?? UNKNOWN_GUARD) : quote(T);
    const bodyUnknown = this.parts.body !== undefined && body === undefined;
    return (this.made = {
      name: this.name,
      formals,
      body,
      guard,
      mode,
      executable,
      guardsVerified,
      usesStobjs,
      bodyUnknown,
    });
  }

  get opaque(): boolean {
    return this.definition.bodyUnknown === true;
  }

  get formula(): Value | undefined {
    if (this.parts.formula) return this.parts.formula();
    const { name, formals, body, mode } = this.definition;
    if (body === undefined || mode === "program") return undefined;
    return (this.equation ??= call(EQUAL, cons(name, fromArray(formals)), body));
  }
}

export function functionMeaning(
  header: Header & Pick<FunctionMeaning, "signature" | "admission">,
  parts: FunctionParts,
): FunctionMeaning {
  return new DefinedFunction(header, parts);
}

/** A name that is called like a function, of which we know no more. */
export function guessedFunction(header: Header): FunctionMeaning {
  return functionMeaning({ ...header, guessed: true }, { formals: [], body: NOT_KNOWN });
}

/** `x1`, `x2` and so on, for a function whose formals have no names. */
export function plainFormals(arity: number): Sym[] {
  return Array.from({ length: arity }, (_, index) => acl2(`x${index + 1}`));
}

class StatedTheorem implements TheoremMeaning {
  readonly kind = "theorem";
  declare readonly name: Sym;
  declare readonly word: string;

  constructor(
    header: Header,
    private readonly statement: LazyTerm,
  ) {
    Object.assign(this, header);
  }

  get formula(): Value | undefined {
    return this.statement();
  }
}

export function theoremMeaning(
  header: Header & Pick<TheoremMeaning, "unproved" | "ruleClass" | "ruleClasses" | "stated" | "triggers">,
  formula: LazyTerm,
): TheoremMeaning {
  return new StatedTheorem(header, formula);
}

export function constantMeaning(header: Header, value: LazyTerm): ConstantMeaning {
  return {
    ...header,
    kind: "constant",
    get value() {
      return value();
    },
  };
}

export interface MacroParts {
  readonly parameters: Value;
  readonly source: Value;
  readonly body: LazyTerm;
  readonly guard?: LazyTerm;
}

/** A macro written in Lisp. `home` is the world that it was defined in. */
export function lispMacro(header: Header, parts: MacroParts, home: World): MacroMeaning {
  const lambdaList = lazy(() => new LambdaList(parts.parameters));

  const expand = (form: Cons, world: World): Value => {
    const subject = (): string => `the macro ${show(header.name, world)}`;
    const values = lambdaList().bind(form);
    const body = parts.body();
    if (body === undefined) throw new Fault("unchecked", `Only ACL2 can expand ${subject()}.`, { cause: subject() });
    const bindings = new Map(
      lambdaList()
        .variables()
        .map((variable, index) => [variable, values[index]]),
    );
    const evaluator = macroEvaluator(home, world.packages);
    return attempt(subject, "macro-error", () => {
      if (evaluator.evaluate(parts.guard?.() ?? quote(T), bindings) !== NIL) return evaluator.evaluate(body, bindings);
      throw new Fault("macro-error", `These arguments break the guard of ${subject()}.`);
    });
  };
  return { ...header, kind: "macro", parameters: parts.parameters, body: parts.source, expand };
}

/** A macro that passes its arguments on to a function. */
export function aliasMacro(header: Header, parameters: Value, fn: Sym, formals: readonly Sym[]): MacroMeaning {
  const lambdaList = lazy(() => new LambdaList(parameters));
  const expand = (form: Cons): Value => {
    const values = lambdaList().bind(form);
    const variables = lambdaList().variables();
    return call(fn, ...formals.map((formal) => values[variables.indexOf(formal)]));
  };
  return { ...header, kind: "macro", parameters, aliasOf: fn, expand };
}
