import { isKeyword, NIL, type Sym } from "../../logic/symbols";
import { cdr, Cons, nth, type Value } from "../../logic/values";
import { nameOf } from "../events/event";
import type { Direction, LambdaSplitting, MetaResult } from "../model/rp-tables";

// The nodes that syntax/rp-rules.ohm gives. A field has the name of its rule there, and a keyword's field is absent
// when the keyword is.

/** A name, or a rune: `(:rewrite name)`, `(:executable-counterpart fn)`, `(:meta fn . trigger)`, `(:meta theorem)`. */
export interface Rune {
  readonly name: Sym;
  readonly type: string | undefined;
  readonly trigger: Sym | undefined;
}

export function runeOf(value: Value): Rune {
  const type = value instanceof Cons && isKeyword(value.car) ? value.car.name.toLowerCase() : undefined;
  const trigger =
    type === "meta" && cdr(cdr(value)) !== NIL ? nameOf(cdr(cdr(value)), "trigger of a meta rule") : undefined;
  return { name: nameOf(type ? nth(1, value) : value, "name of a rule"), type, trigger };
}

/** An argument that is to be evaluated. */
export class Expression {
  constructor(readonly form: Value) {}
}

interface InRuleset {
  readonly ruleset?: Sym;
}

/** How a theorem is added as a rule. */
export interface Addition extends InRuleset {
  readonly rwDirection?: Direction;
  readonly splitsLambdas?: LambdaSplitting;
}

export interface RuleNode extends Addition {
  readonly name: Sym;
  readonly formula: Value;
  readonly disabledInBoth?: boolean;
  readonly disabledForRp?: boolean;
}

/** What one proof asks of the rewriter. */
export interface ProofOptions extends InRuleset {
  readonly enableRules?: Value;
  readonly disableRules?: Value;
  readonly enableMetaRules?: readonly Sym[];
  readonly disableMetaRules?: readonly Sym[];
  readonly runes?: Expression | readonly Rune[];
  readonly runesOutsideIn?: Expression | readonly Rune[];
  readonly newSynps?: Expression | readonly Value[];
  readonly cases?: readonly Value[];
}

export interface TheoremNode extends RuleNode, ProofOptions {
  readonly addsRule?: boolean;
  readonly vacuityCheck?: Value;
  readonly overrideClHints?: Value;
}

interface MetaOptions {
  readonly disabled?: boolean;
  readonly returns?: readonly MetaResult[];
  readonly clNamePrefix?: boolean;
}

export interface MetaRuleNode extends MetaOptions {
  readonly metaFnc?: Sym;
  readonly trigFnc?: Sym;
  readonly rwDirection?: Direction;
}

export interface ProcessorNode extends MetaOptions {
  readonly processorFnc?: Sym;
}

export interface OpenerErrorNode {
  readonly name: Sym;
  readonly pattern: Value;
  readonly doNotPrint?: readonly Sym[];
  readonly disabled?: boolean;
  readonly message?: string;
}

type Bare = Record<never, never>;
type OfFunction = { readonly function: Sym };
type OfMetaFunctions = { readonly metaFunction?: readonly Sym[] };
type OfRules = InRuleset & { readonly rules: Value };

/** By production. */
export interface EventNodes {
  DefRpRule: RuleNode;
  DefthmLambda: RuleNode;
  AddRpRule: Addition & { readonly theorem: Rune; readonly disabled?: boolean };
  RpAttachSc: { readonly rule: Sym; readonly lemma: Sym };
  DefRwOpenerError: OpenerErrorNode;
  Defthmrp: TheoremNode;
  RpThm: ProofOptions & { readonly term: Value };
  EnableRules: OfRules;
  DisableRules: OfRules;
  DisableAllRules: Bare;
  BumpRule: { readonly rule: Rune };
  BumpRules: { readonly rule?: readonly Rune[] };
  BumpDownRule: InRuleset & { readonly rule: Rune };
  EnableExcCounterpart: OfFunction;
  DisableExcCounterpart: OfFunction;
  AddMetaRule: MetaRuleNode;
  EnableMetaRules: OfMetaFunctions;
  DisableMetaRules: OfMetaFunctions;
  EnableAllMetaRules: Bare;
  DisableAllMetaRules: Bare;
  BumpAllMetaRules: Bare;
  AddPreprocessor: ProcessorNode;
  AddPostprocessor: ProcessorNode;
  EnablePreprocessor: OfFunction;
  DisablePreprocessor: OfFunction;
  EnablePostprocessor: OfFunction;
  DisablePostprocessor: OfFunction;
  DefFormulaChecks: { readonly name: Sym };
  CreateRegularEvalLemma: OfFunction;
  AttachMetaFncs: Bare;
  SetRwStepLimit: { readonly limit: Value };
  SetRpBackchainLimit: { readonly limit: Value };
  SetRpBackchainLimitThrowsError: { readonly throws: Value };
  SetNotSimplifiedAction: { readonly action: Sym };
  ShowRules: Bare;
}
