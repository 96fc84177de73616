import { QUOTE, Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import { fieldSignatures } from "../admission/stobjs";
import type { Statement } from "../book";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { isName, splitOptions } from "../reading/forms";
import { guessedFunction } from "../model/meanings";
import { contesting } from "../model/names";
import { makeLatestDefine } from "./define";
import { derivedName } from "./event";
import { guessFor } from "./guesses";

/** A form with more lists than this is searched for definitions only in part. */
const MAX_LISTS = 20_000;

const PROVERS: ReadonlyMap<string, "rp" | "acl2"> = new Map([
  ...["DEFTHM", "DEFTHMD", "DEFRULE", "DEFRULED", "DEF-RP-RULE", "DEFTHM-LAMBDA"].map(
    (word) => [word, "acl2"] as const,
  ),
  ...["DEFTHMRP", "DEF-RP-THM"].map((word) => [word, "rp"] as const),
]);

/** Goes on past a form that only ACL2 can process: says so once, and notes the names that it probably defines. */
export function giveUp(context: Context, form: Value, fault: Fault): void {
  const { macroCall } = context.around;
  const subject = macroCall ?? form;
  const head = subject instanceof Cons ? subject.car : subject;
  const own = `${head instanceof Sym ? show(head, context.world) : "a form"}, which only ACL2 can expand`;
  const isGap = fault.details.cause !== undefined && fault.details.cause === context.world.gap;
  const cause = isGap ? fault.details.cause! : context.checks ? own : `a call of ${own}, in ${context.path}`;
  const message = isGap ? fault.message : `${fault.message} What it defines is not checked, nor is what uses that.`;
  context.report(new Fault("unchecked", message, { span: fault.details.span, culprit: head, cause }));
  guessNames(context, subject, cause, { kind: "unchecked", reason: fault.message });
  context.leaveGap(cause);
}

/**
 * Takes each `(def... name` in a form to define that name. Each theorem in it is reported with `statement`, if there
 * is one.
 */
export function guessNames(context: Context, form: Value, cause: string, statement?: Statement): void {
  const pending = [form];
  for (const list of pending) {
    if (!(list instanceof Cons) || pending.length > MAX_LISTS) continue;
    const [head, ...args] = toArray(list);
    const word = head instanceof Sym ? head.name : "";
    const [name] = splitOptions(args).rest;
    if (word === "LOCAL" && !context.checks) continue;
    const site = context.isWritten(list) ? list : context.around.site;
    const at = (body: () => void): void => context.within({ site, word: word.toLowerCase() }, body);
    if (word === "RP-THM" && statement) {
      at(() =>
        context.emit(() => ({ kind: "theorem", ...context.located(), name: undefined, prover: "query", statement })),
      );
    }
    if (/^DEF(?!SECTION|XDOC|AULT|TYPES)/.test(word) && name !== undefined && isName(name)) {
      at(() => guess(context, name, args, cause, statement));
    }
    if (!PROVERS.has(word) && (head !== QUOTE || list === form)) for (const item of [head, ...args]) pending.push(item);
  }
}

function guess(context: Context, name: Sym, args: Value[], cause: string, statement: Statement | undefined): void {
  const word = context.around.word.toUpperCase();
  const prover = PROVERS.get(word);
  const written = splitOptions(args).rest[1];
  if (prover && statement)
    context.emit(() => ({
      kind: "theorem",
      ...context.located(name),
      name,
      prover,
      statement,
      written,
      isGuess: true,
    }));
  if (word === "DEFINE") makeLatestDefine(context, name);
  // A form that is wrong defines nothing, so nothing that uses its names is to be checked.
  const { functions, others } =
    statement?.kind === "unchecked" ? guessFor(word, name, args) : { functions: [], others: [name.name] };
  const signatures = word === "DEFSTOBJ" ? fieldSignatures(name, args, context.world) : undefined;
  for (const spelling of [...functions, ...others]) {
    const header = { ...context.header(name), name: derivedName(spelling, name, context.world), guessed: true };
    const isFunction = functions.includes(spelling);
    const old = context.meaningOf(header.name);
    const mayReplace = old && isFunction && context.checks && context.world.isFreeToDefine(old.name);
    if (mayReplace && context.library.builtInNameOf(context.path ?? "") === undefined) context.change(contesting(old));
    if (old) continue;
    const signed = { ...header, signature: signatures?.get(spelling) };
    context.define(isFunction ? guessedFunction(signed) : { ...header, kind: "unknown", cause });
  }
}
