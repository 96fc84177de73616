import { acl2 } from "../../logic/standard-packages";
import { Sym } from "../../logic/symbols";
import { isCall, isMbe, lambdaParts, RETURN_LAST } from "../../logic/terms";
import { Cons, toArray, type Value } from "../../logic/values";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { isNamed, unquoted } from "../reading/forms";
import type { FunctionMeaning } from "../world";
import { hasMark } from "./marks";
import { refuse, seesAll, shown } from "./refusal";
import { recordOf } from "./signatures";

const THROW = acl2("throw-nonexec-error");

/** The parts of a call that raw Lisp runs, and so those whose guards must hold. */
export function executedParts(term: Cons): Value[] {
  const args = toArray(term.cdr);
  if (term.car !== RETURN_LAST) return args;
  if (isMbe(args) || (args[1] instanceof Cons && args[1].car === THROW)) return [args[1]];
  const checksAtRunTime = isNamed(unquoted(args[0]), "EC-CALL1-RAW") && isCall(args[2]);
  return checksAtRunTime ? toArray((args[2] as Cons).cdr) : args;
}

function executedFunctions(terms: readonly Value[]): Set<Sym> {
  const functions = new Set<Sym>();
  const pending = new Set(terms);
  for (const term of pending) {
    if (!isCall(term)) continue;
    if (term.car instanceof Sym) functions.add(term.car);
    else pending.add(lambdaParts(term.car).body);
    for (const part of executedParts(term)) pending.add(part);
  }
  return functions;
}

/** Whether we know that a function of the logic has no verified guards. */
export function isUnverified(name: Sym, world: BookWorld): boolean {
  const meaning = world.meaningOf(name);
  if (meaning?.kind !== "function" || hasMark(world, name, "verified") || world.hasImports) return false;
  const record = recordOf(name, world);
  if (record) return record.traits.has("unverified");
  return meaning.admission?.mode === "logic" && !meaning.admission.verifiesGuards;
}

/** Whether we know that a function is in program mode. */
export function isProgram(name: Sym, world: BookWorld): boolean {
  const meaning = world.meaningOf(name);
  if (meaning?.kind !== "function" || hasMark(world, name, "logical")) return false;
  return recordOf(name, world)?.isProgram ?? meaning.admission?.mode === "program";
}

/** Guards can be verified only after those of every function that is run. */
export function checkCallees(context: Context, { name, definition, admission }: FunctionMeaning, at?: Value): void {
  const { world } = context;
  if (!admission || definition.body === undefined || !definition.executable || !seesAll(world)) return;
  const callees = executedFunctions([definition.guard, definition.body]);
  context.consulted(callees);
  for (const callee of callees) {
    if (admission.clique.includes(callee) || !isUnverified(callee, world)) continue;
    const [caller, called] = [name, callee].map((each) => shown(context, each));
    const advice = at === undefined ? `, or give ${caller} \`:verify-guards nil\`` : "";
    const message = `The guards of ${caller} cannot be verified, since those of ${called} are not. Verify those first${advice}.`;
    const { origin } = world.meaningOf(callee)!;
    refuse(context, "unverified-guards", message, {
      culprit: at ?? callee,
      isSure: origin !== undefined && !origin.path,
    });
  }
}
