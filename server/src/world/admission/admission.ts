import type { FunctionDefinition } from "../../logic/definitions";
import { acl2 } from "../../logic/standard-packages";
import { NIL, Sym } from "../../logic/symbols";
import { car, toArray, type Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import type { DefunForm } from "../events/definition-forms";
import { asFault } from "../faults";
import { isNamed } from "../reading/forms";
import { lazy } from "../lazy";
import { lazyTerm } from "../translation/translate";
import { CodeReader } from "./code";
import { isStobj, Shapes, STATE, type Shape, type Signature } from "./signatures";

/** On what terms ACL2 admits a defined function. */
export interface Admission {
  /** It and the functions that are defined with it. */
  readonly clique: readonly Sym[];
  readonly mode: FunctionDefinition["mode"];
  /** Whether its guards are verified as it is defined. */
  readonly verifiesGuards: boolean;
  /** Whether it declares a stobj or a double, which adds to the guard that we know. */
  readonly hasHiddenGuard: boolean;
  /** Its `:measure`, whose term is undefined when only ACL2 can translate it. */
  readonly measure: (() => Value | undefined) | undefined;
  /** What is applied to a formal for a measure that is guessed. */
  readonly measureFunction: Sym;
  readonly relation: Sym;
  readonly rulerExtenders: Value;
  /** Whether it recurs through `loop$`, which we do not follow. */
  readonly recursInLoops: boolean;
}

export const ORDINAL_LESS = acl2("o<");

/** The formals that a definition uses as stobjs. Undefined when a `define` may have one that we do not know. */
export function stobjsOf({ formals, xargs }: DefunForm, form: Value, world: BookWorld): Sym[] | undefined {
  const named = (xargs.get("stobjs") ?? []).flatMap((value) => (value instanceof Sym ? [value] : toArray(value)));
  const isDoubtful = (name: Sym): boolean => {
    const meaning = world.meaningOf(name);
    return meaning?.kind === "unknown" && meaning.guessed === true && !named.includes(name);
  };
  if (isNamed(car(form), "DEFINE") && formals.some(isDoubtful)) return undefined;
  return formals.filter(
    (name) => name === STATE || (named.includes(name) && (!world.complete || isStobj(name, world))),
  );
}

/** @param home gives the world in which the whole clique is defined */
export function admissionOf(
  { defun, form }: { defun: DefunForm; form: Value },
  clique: readonly DefunForm[],
  mode: FunctionDefinition["mode"],
  world: BookWorld,
  home: () => BookWorld,
): { admission: Admission; signature: Signature } {
  const { settings } = world;
  const shared = (key: string): Value | undefined =>
    clique.map(({ xargs }) => xargs.get(key)?.[0]).find((value) => value !== undefined);
  const relation = shared("well-founded-relation");
  const measure = defun.xargs.get("measure")?.[0] ?? NIL;
  const admission: Admission = {
    clique: clique.map(({ name }) => name),
    mode,
    verifiesGuards: mode === "logic" && verifiesGuards(clique, shared("verify-guards"), settings.verifyGuardsEagerness),
    hasHiddenGuard: defun.formals.includes(STATE) || defun.xargs.has("stobjs") || defun.xargs.has("dfs"),
    measure: measure === NIL ? undefined : lazyTerm(measure, world),
    measureFunction: settings.measureFunction ?? acl2("acl2-count"),
    relation: relation instanceof Sym ? relation : (settings.wellFoundedRelation ?? ORDINAL_LESS),
    rulerExtenders: defun.xargs.get("ruler-extenders")?.[0] ?? settings.rulerExtenders,
    recursInLoops: (shared("loop$-recursion") ?? NIL) !== NIL,
  };
  return { admission, signature: inferredSignature(defun, form, world, home) };
}

function verifiesGuards(clique: readonly DefunForm[], given: Value | undefined, eagerness: number): boolean {
  if (given !== undefined) return given !== NIL || eagerness > 2;
  const declaresGuard = ({ guards, xargs }: DefunForm): boolean =>
    guards.length > 0 || xargs.has("stobjs") || xargs.has("dfs");
  return eagerness > 1 || (eagerness === 1 && clique.some(declaresGuard));
}

function inferredSignature(defun: DefunForm, form: Value, world: BookWorld, home: () => BookWorld): Signature {
  const stobjs = lazy(() => stobjsOf(defun, form, world));
  let isAsked = false;
  let outputs: Shape | undefined;
  return {
    get inputs() {
      const known = defun.executable ? stobjs() : undefined;
      return known && defun.formals.map((formal) => (known.includes(formal) ? formal : undefined));
    },
    outputs() {
      // While the body is being read, a recursive call may return anything.
      if (isAsked || !defun.executable || !stobjs()) return outputs;
      isAsked = true;
      try {
        outputs = new Shapes(new CodeReader(home()), home(), stobjs()!).of(defun.body);
      } catch (error) {
        asFault(error);
      }
      return outputs;
    },
  };
}
