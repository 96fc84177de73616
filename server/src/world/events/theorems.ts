import { isKeyword, keyword, NIL, type Sym } from "../../logic/symbols";
import { car, cdr, Cons, toArray, type Value } from "../../logic/values";
import { checkTheorem, ruleClassesOf } from "../admission/theorems";
import type { Statement, TheoremEvent } from "../book";
import type { BookWorld } from "../model/book-world";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault } from "../faults";
import { isSet, splitOptions, type Options } from "../reading/forms";
import type { Goal } from "../goal";
import { functionBehind } from "../model/macro-aliases";
import { theoremMeaning } from "../model/meanings";
import type { TheoremMeaning } from "../world";
import { assertEvent } from "./assertions";
import { nameOf, namesOf, type EventCall, type EventKinds } from "./event";
import { locally } from "./structure";

export interface Theorem {
  readonly name: Sym | undefined;
  readonly form: Value;
  readonly options?: Options;
  readonly prover?: TheoremEvent["prover"];
  /** For RP-Rewriter to prove: makes the goal, or says why it cannot be made. */
  readonly goalOf?: (conjecture: Value) => ((before: BookWorld) => Goal) | Statement;
}

const SKIPPED: Statement = { kind: "unchecked", reason: "ACL2 skips theorems after `(program)`, until `(logic)`." };

/** States a theorem. False when ACL2 would refuse or skip it, so that nothing is to be built on it. */
export function state(context: Context, { name, form, options, prover = "acl2", goalOf }: Theorem): boolean {
  if (context.world.settings.mode === "program" && prover !== "query") {
    context.emit(() => ({
      kind: "theorem",
      ...context.located(name),
      name,
      prover,
      statement: SKIPPED,
      written: form,
    }));
    return false;
  }
  const translated = context.translate(form, { logical: true });
  let { statement } = translated;
  checkTheorem(context, form, statement, options, name);
  let goal = statement?.kind === "translated" ? goalOf?.(statement.formula) : undefined;
  if (goal && typeof goal !== "function") [statement, goal] = [goal, undefined];
  const unproved = context.around.skipProofs || context.around.word === "defaxiom";
  const meaning =
    name &&
    theoremMeaning(
      { ...context.header(name), unproved, stated: { form, options }, ...ruleClassOf(context, options) },
      translated.term,
    );
  const source = statement?.kind === "translated" ? statement.source : undefined;
  if (meaning && !context.admits(meaning)) [statement, goal] = [{ kind: "rejected" }, undefined];
  const event = (): TheoremEvent => ({
    kind: "theorem",
    ...context.located(name),
    name,
    prover,
    statement: statement!,
    options,
    written: form,
  });
  context.state(event, meaning, source, goal);
  return statement?.kind !== "rejected";
}

function ruleClassOf(
  context: Context,
  options: Options | undefined,
): Pick<TheoremMeaning, "ruleClass" | "ruleClasses" | "triggers"> {
  const classes = options?.get("rule-classes") ?? keyword("rewrite");
  const first = classes instanceof Cons ? classes.car : classes;
  const token = first instanceof Cons ? car(first) : first;
  const triggers = token === keyword("meta") ? splitOptions(toArray(cdr(first))).options.get("trigger-fns") : undefined;
  if (token === keyword("meta") && (triggers ?? NIL) === NIL)
    context.report(
      new Fault("bad-event", "The class `:meta` needs `:trigger-fns`, the functions whose calls it rewrites."),
    );
  return {
    ruleClass: isKeyword(token) ? token.name.toLowerCase() : undefined,
    ruleClasses: ruleClassesOf(context, options),
    triggers: triggers === undefined ? undefined : namesOf(triggers).map((name) => triggerOf(context, name)),
  };
}

/** A macro such as `+` stands for the function that its calls expand to. */
function triggerOf(context: Context, name: Sym): Sym {
  const { world } = context;
  const meaning = context.meaningOf(name);
  if (!meaning && context.checks && world.complete)
    context.report(new Fault("unknown-function", `There is no function ${show(name, world)}.`, { culprit: name }));
  return (meaning?.kind === "macro" && functionBehind(meaning, world)) || name;
}

function defthm({ context, args: [name, form, ...rest] }: EventCall): void {
  state(context, { name: nameOf(name), form, options: splitOptions(rest).options });
}

function defrule({ context, args, process }: EventCall): void {
  const { options, rest } = splitOptions(args);
  const [form, ...others] = rest.slice(1).filter((item) => typeof item !== "string");
  if (form === undefined || others.length > 0) throw new Fault("bad-event", "A rule has a name and one formula.");
  const body = (): void =>
    context.scoped(() => {
      locally(context, () =>
        ["prep-books", "prep-lemmas"].forEach((key) => toArray(options.get(key) ?? NIL).forEach(process)),
      );
      state(context, { name: nameOf(rest[0]), form, options });
    });
  if (isSet(options, "local") || /^defruled?l$/.test(context.around.word)) locally(context, body);
  else body();
}

/** Why RP-Rewriter's verdict cannot be foretold in a world, if it cannot. */
export function ambiguityOf(world: BookWorld): Statement | undefined {
  const { ambiguous, doubtfulPackage } = world.settings;
  if (doubtfulPackage)
    return { kind: "unchecked", reason: `Only ACL2 knows what the package "${doubtfulPackage}" imports.` };
  return ambiguous && { kind: "unchecked", reason: `${show(ambiguous, world)} has two different definitions.` };
}

export const THEOREM_EVENTS: EventKinds = {
  "defthm defthmd": { parameters: "name formula &key rule-classes instructions hints otf-flg", run: defthm },
  defaxiom: { parameters: "name formula &key rule-classes", run: defthm },
  thm: {
    parameters: "formula &key hints otf-flg instructions",
    run: ({ context, args }) =>
      void state(context, { name: undefined, form: args[0], options: splitOptions(args.slice(1)).options }),
  },
  "acl2::assert-event acl2::assert!": { parameters: "assertion &rest options", run: assertEvent },
  "acl2::defrule acl2::defruled acl2::defrulel acl2::defruledl": {
    parameters: "name &rest formula-and-options",
    run: defrule,
  },
};
