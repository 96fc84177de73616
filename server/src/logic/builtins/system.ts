import type { FunctionDefinition } from "../definitions";
import { EvaluationError } from "../evaluation-error";
import { formatMessage } from "../format";
import { STATE, WORLD, type Code, type Machine } from "../machine";
import { print } from "../printer";
import { acl2 } from "../standard-packages";
import { fromBoolean, keyword, NIL, Sym, T } from "../symbols";
import { Cons, fromArray, list, quote, toArray, type Value } from "../values";

function hardError(machine: Machine, context: Value, template: Value, alist: Value): Value {
  if (machine.hardErrorReturnsNil) return NIL;
  const message = formatMessage(template, alist, { packages: machine.definitions.packages });
  throw new EvaluationError("hard-error", context instanceof Sym ? context : undefined, message);
}

/** What these functions give for any other state or world is not for us to say. */
function requireLive(fn: string, given: Value, live: Sym): void {
  if (given === live) return;
  throw new EvaluationError("unknown", acl2(fn), `${fn} can be evaluated only on the current state or world.`);
}

function formulaOf(machine: Machine, name: Value): Value {
  if (!(name instanceof Sym)) return quote(T);
  machine.consulted.add(name);
  return machine.definitions.formulaOf(name) ?? quote(T);
}

function definitionOf(machine: Machine, name: Value): FunctionDefinition | undefined {
  if (!(name instanceof Sym)) return undefined;
  machine.consulted.add(name);
  return machine.definitions.functionOf(name);
}

const PROPERTIES = new Map<Value, (definition: FunctionDefinition) => Value | undefined>([
  [acl2("formals"), ({ formals }) => fromArray(formals)],
  [acl2("unnormalized-body"), ({ body }) => body],
  [acl2("guard"), ({ guard }) => guard],
  [acl2("symbol-class"), symbolClass],
]);

function symbolClass({ mode, guardsVerified }: FunctionDefinition): Sym {
  if (mode === "program") return keyword("program");
  return keyword(guardsVerified ? "common-lisp-compliant" : "ideal");
}

function getProperty(machine: Machine, name: Value, property: Value, fallback: Value, world: Value): Value {
  requireLive("fgetprop", world, WORLD);
  // Rules are the rewriter's business, and it supplies this function.
  if (property === acl2("lemmas")) return machine.link(acl2("function-lemmas"), false).code(machine, name, 0);
  const read = PROPERTIES.get(property);
  if (!read)
    throw new EvaluationError("unknown", acl2("fgetprop"), `The property ${print(property)} is not kept here.`);
  const definition = definitionOf(machine, name);
  return (definition && read(definition)) ?? fallback;
}

function magicCall(machine: Machine, ...[fn, args, state, returnsNil, mayAttach, depth]: Value[]): Value {
  requireLive("magic-ev-fncall", state, STATE);
  const values = toArray(args);
  const arity = definitionOf(machine, fn)?.formals.length ?? values.length;
  if (!(fn instanceof Sym) || arity !== values.length) return list(T, list("The call is ill-formed."));
  const { hardErrorReturnsNil, attaching, trustsMbe } = machine;
  // The caller takes the value for a fact of the logic.
  machine.trustsMbe = false;
  if (mayAttach === NIL) machine.attaching = 0;
  machine.hardErrorReturnsNil = returnsNil !== NIL;
  try {
    const value = machine.link(fn, true).code(machine, ...values, (depth as number) + 1);
    machine.definitions.noteCall?.(fn, args, value);
    return list(NIL, value);
  } catch (error) {
    // ACL2 would have gone on where we lack a definition or reach a limit, so those are no answer.
    if (!(error instanceof EvaluationError) || error.kind === "limit" || error.kind === "unknown") throw error;
    return list(T, list(error.message.replaceAll("~", "~~")));
  } finally {
    machine.hardErrorReturnsNil = hardErrorReturnsNil;
    machine.attaching = attaching;
    machine.trustsMbe = trustsMbe;
  }
}

export const SYSTEM: Record<string, Code> = {
  "return-last": (_, _tag, _first, last) => last,
  "hard-error": hardError,
  "throw-nonexec-error": (_, fn) => {
    throw new EvaluationError("undefined", fn instanceof Sym ? fn : undefined, `${print(fn)} is not executable.`);
  },
  "prelude-left-to-acl2": (_, fn) => {
    throw new EvaluationError("unknown", fn as Sym, `Only ACL2 can evaluate ${print(fn)} on these arguments.`);
  },
  "state-p1": (_, state) => {
    // In the logic a state is a list, which a constant might spell out.
    if (state instanceof Cons) requireLive("state-p1", state, STATE);
    return fromBoolean(state === STATE);
  },
  w: (_, state) => (requireLive("w", state, STATE), WORLD),
  "plist-worldp": (_, world) => (requireLive("plist-worldp", world, WORLD), T),
  fgetprop: getProperty,
  "meta-extract-formula": (machine, name, state) => {
    requireLive("meta-extract-formula", state, STATE);
    return formulaOf(machine, name);
  },
  "magic-ev-fncall": magicCall,
};
