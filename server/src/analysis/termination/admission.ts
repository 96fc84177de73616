import type { FunctionDefinition } from "../../logic/definitions";
import { Sym } from "../../logic/symbols";
import type { Cons, Value } from "../../logic/values";
import { betaReduce } from "../../world/translation/beta";
import { vocabularyOf } from "../../world/translation/vocabulary";
import { freeVariables } from "../../world/translation/walks";
import type { World } from "../../world/world";
import { argumentsOf, instantiate } from "../explain/terms";
import { Branch } from "./branch";
import { MEASURES } from "./measures";
import { type Arc, mustEnd } from "./size-change";

/** Why ACL2 might not admit a definition, whose equation could then be false. */
export interface Doubt {
  readonly kind: "free-variable" | "no-measure" | "same-arguments";
  /** The variable, or the recursive call, at fault. */
  readonly term?: Value;
}

interface Finding {
  readonly doubt: Doubt | undefined;
  /** The other definitions that it rests on. One may be a local witness, which is gone later. */
  readonly opened: readonly FunctionDefinition[];
}

interface RecursiveCall {
  readonly caller: FunctionDefinition;
  readonly call: Cons;
  readonly branch: Branch;
}

const findings = new WeakMap<FunctionDefinition, Finding>();

/** Undefined when the definition is closed, and some argument gets smaller in each of its cycles of calls. */
export function doubtAbout(definition: FunctionDefinition, world: World): Doubt | undefined {
  let finding = findings.get(definition);
  if (!finding?.opened.every((helper) => world.functionOf(helper.name) === helper)) {
    const admission = new Admission(world);
    findings.set(definition, (finding = { doubt: admission.doubtAbout(definition), opened: [...admission.opened] }));
  }
  return finding.doubt;
}

class Admission {
  readonly opened = new Set<FunctionDefinition>();
  private readonly reached = new Map<Sym, ReadonlySet<Sym>>();

  constructor(private readonly world: World) {}

  doubtAbout({ name, formals, body }: FunctionDefinition): Doubt | undefined {
    if (body === undefined) return undefined;
    const free = freeVariables(body).find((variable) => !formals.includes(variable));
    if (free) return { kind: "free-variable", term: free };
    if (!this.reachedFrom(name).has(name)) return undefined;
    const clique = new Set([...this.reachedFrom(name)].filter((other) => this.reachedFrom(other).has(name)));
    const root = new Branch((call) => this.open(call));
    const calls = [...clique].flatMap((member) => {
      const caller = this.world.functionOf(member)!;
      return root.callsOf(clique, betaReduce(caller.body!)).map(([call, branch]) => ({ caller, call, branch }));
    });
    if (root.isExhausted) return { kind: "no-measure" };
    const keeps = (formal: Sym, index: number, { call }: RecursiveCall): boolean => argumentsOf(call)[index] === formal;
    const constant = new Set(
      formals.filter((formal, index) => clique.size === 1 && calls.every((call) => keeps(formal, index, call))),
    );
    const changes = calls.map((each) => ({
      caller: each.caller.name,
      callee: each.call.car as Sym,
      arcs: arcsOf(each, constant),
    }));
    if (mustEnd(changes)) return undefined;
    const repeat = calls.find(
      (each) =>
        each.caller.name === name &&
        each.call.car === name &&
        formals.every((formal, index) => keeps(formal, index, each)),
    );
    return repeat ? { kind: "same-arguments", term: repeat.call } : { kind: "no-measure" };
  }

  private open(call: Cons): Value | undefined {
    const definition = this.world.functionOf(call.car as Sym);
    if (definition?.body === undefined || this.reachedFrom(definition.name).has(definition.name)) return undefined;
    this.opened.add(definition);
    const args = argumentsOf(call);
    return instantiate(
      betaReduce(definition.body),
      new Map(definition.formals.map((formal, index) => [formal, args[index]])),
    );
  }

  /** The functions of its own book that a function calls, however indirectly. No other can call it back. */
  private reachedFrom(start: Sym): ReadonlySet<Sym> {
    const known = this.reached.get(start);
    if (known) return known;
    const bookOf = (name: Sym): string | boolean => {
      const origin = this.world.meaningOf(name)?.origin;
      return origin?.path ?? origin !== undefined;
    };
    const calleesOf = (name: Sym): Sym[] => {
      const body = this.world.functionOf(name)?.body;
      const heads = body === undefined ? [] : [...vocabularyOf(betaReduce(body)).arities.keys()];
      return heads.filter((head) => head instanceof Sym).filter((head) => bookOf(head) === bookOf(start));
    };
    const reached = new Set(calleesOf(start));
    for (const name of reached) for (const callee of calleesOf(name)) reached.add(callee);
    this.reached.set(start, reached);
    return reached;
  }
}

function arcsOf({ caller, call, branch }: RecursiveCall, constant: ReadonlySet<Sym>): Arc[] {
  return argumentsOf(call).flatMap((argument, to) => {
    const mentioned = freeVariables(argument);
    return caller.formals.flatMap((formal, from) =>
      Object.entries(mentioned.includes(formal) ? MEASURES : {}).flatMap(([measure, compare]) => {
        const descent = compare(argument, formal, branch, constant);
        return descent ? [{ from: measure + from, to: measure + to, isStrict: descent === "below" }] : [];
      }),
    );
  });
}
