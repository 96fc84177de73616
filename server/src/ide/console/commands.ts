import type { Analysis } from "../../analysis/analysis";
import { indented } from "../../analysis/explain/display";
import { NoSubject, readValues, refusingFaults, Subjects } from "../../analysis/trace/subject";
import { TermPane } from "../../analysis/trace/term-pane";
import { EvaluationError } from "../../logic/evaluator";
import { isKeyword, Sym } from "../../logic/symbols";
import { car, Cons, cons, fromArray, type Value } from "../../logic/values";
import { isCall } from "../../rewrite/rules/formula-walks";
import { RuleIndex } from "../../rewrite/rules/rule-index";
import { betaReduce } from "../../world/translation/beta";
import { translateTerm } from "../../world/translation/translate";
import type { Meaning, World } from "../../world/world";
import { nameBlocks, nameNode, quiet } from "../goal/blocks";
import { candidateRules } from "../goal/candidates";
import { readingBlocks } from "../goal/rule";
import type { Block } from "../goal/view";
import { valueOfForm } from "./values";

export interface ConsoleRequest {
  readonly text: string;
  /** The world is that before the event here. */
  readonly offset: number;
  /** The text of an included book. */
  readonly textOf: (path: string) => string;
  /** It stops evaluation by throwing. */
  readonly interrupt: () => void;
}

interface Situation extends ConsoleRequest {
  readonly analysis: Analysis;
  readonly pane: TermPane;
}

const LONGEST_SOURCE = 20_000;

const COMMANDS: Record<string, (argument: Value, situation: Situation) => Block[]> = {
  PE: printEvent,
  TRANS: (form, { pane }) => [code(pane.display.valueBlock(translateTerm(form, pane.world)))],
  TRANS1: expandOnce,
  PL: listRules,
};

/** Answers what was typed at the console, in the world at the cursor, which it leaves as it is. */
export function consoleAnswer(analysis: Analysis, request: ConsoleRequest): Block[] {
  const pane = new TermPane(new Subjects(analysis).worldAt(request.offset));
  const situation = { ...request, analysis, pane };
  const blocks: Block[] = [];
  try {
    const forms = readValues(request.text, pane.world);
    while (forms.length > 0) blocks.push(...refusingFaults(() => answerFirst(forms, situation)));
  } catch (error) {
    if (!(error instanceof NoSubject || error instanceof EvaluationError)) throw error;
    blocks.push({ kind: "text", text: error.message, tone: "error" });
  }
  return blocks;
}

/** Takes a term, or a keyword command with its argument, off the front. */
function answerFirst(forms: Value[], situation: Situation): Block[] {
  const { world, display } = situation.pane;
  const form = forms.shift()!;
  if (!(form instanceof Sym && isKeyword(form))) return [code(display.valueBlock(valueOfForm(form, world, situation)))];
  if (!Object.hasOwn(COMMANDS, form.name))
    throw new NoSubject(`Only ACL2 has ${display.name(form)}. Without it there are :pe, :trans, :trans1 and :pl.`);
  if (forms.length === 0) throw new NoSubject(`${display.name(form)} takes one argument.`);
  return COMMANDS[form.name](forms.shift()!, situation);
}

function code(text: string): Block {
  return { kind: "code", text };
}

function meaningOf(name: Value, { world, display }: TermPane): Meaning {
  const meaning = name instanceof Sym ? world.meaningOf(name) : undefined;
  if (!meaning) throw new NoSubject(`${display.value(name)} names nothing at the cursor.`);
  return meaning;
}

function printEvent(name: Value, { pane, analysis, textOf }: Situation): Block[] {
  const meaning = meaningOf(name, pane);
  const place = analysis.book.placeOf(meaning);
  const home = !place
    ? "is built in"
    : place.path
      ? `is from ${place.path.split(/[/\\]/).at(-1)}`
      : "is from this book";
  const written = place && (place.path ? textOf(place.path) : analysis.text).slice(place.span.start, place.span.end);
  const text = written || restated(meaning, pane);
  const source =
    text === undefined
      ? quiet("Only ACL2 has its definition.")
      : code(text.length > LONGEST_SOURCE ? `${text.slice(0, LONGEST_SOURCE)}…` : text);
  return [...nameBlocks([nameNode(pane, meaning.name, home)]), source];
}

/** An event for what has no source, from its meaning. */
function restated(meaning: Meaning, { display }: TermPane): string | undefined {
  const event = (head: string, body: string): string =>
    `(${meaning.word} ${display.name(meaning.name)}${head}\n${indented(body)})`;
  if (meaning.kind === "function" && meaning.definition.body !== undefined) {
    const { formals, guard, body } = meaning.definition;
    const declaration = display.code(guard) === "t" ? "" : `(declare (xargs :guard ${display.code(guard)}))\n`;
    return event(
      ` (${formals.map((formal) => display.name(formal)).join(" ")})`,
      declaration + display.wholeBlock(body),
    );
  }
  if (meaning.kind === "macro" && meaning.body !== undefined)
    return event(` ${display.value(meaning.parameters)}`, display.valueBlock(meaning.body));
  if (meaning.kind === "theorem" && meaning.formula !== undefined)
    return event("", display.wholeBlock(meaning.formula));
  if (meaning.kind === "constant" && meaning.value !== undefined)
    return event("", `'${display.valueBlock(meaning.value)}`);
  return undefined;
}

function expandOnce(form: Value, { pane }: Situation): Block[] {
  const meaning = form instanceof Cons ? meaningOf(form.car, pane) : undefined;
  if (meaning?.kind !== "macro")
    throw new NoSubject(`:trans1 takes a call of a macro, and ${pane.display.value(form)} is none.`);
  if (!meaning.expand) throw new NoSubject(`Only ACL2 can expand ${pane.display.name(meaning.name)}.`);
  return [code(pane.display.valueBlock(meaning.expand(form as Cons, pane.world)))];
}

/** RP-Rewriter's rules for a function, or for a term with how each fits it, in the order in which they are tried. */
function listRules(form: Value, { pane, analysis }: Situation): Block[] {
  const { world, display } = pane;
  const none = [quiet(`No rule of RP-Rewriter is for ${display.value(form)}.`)];
  if (form instanceof Cons) {
    const call = betaReduce(translateTerm(form, world));
    if (!isCall(call)) return none;
    const rules = candidateRules(
      { call, unrewritten: call },
      { goal: { conjecture: call, world }, options: analysis.proveOptions(world) },
      pane,
    );
    return rules.length > 0 ? nameBlocks(rules) : none;
  }
  const rules = new RuleIndex({ world }).rulesFor(functionOf(meaningOf(form, pane), world));
  const blocks = rules.flatMap((rule): Block[] => {
    const heading = nameBlocks([
      nameNode(
        pane,
        rule.entry.name,
        [
          rule.kind === "meta" ? "meta rule" : "rewrite rule",
          rule.direction,
          ...(rule.entry.enabled ? [] : ["disabled"]),
        ].join(", "),
      ),
    ]);
    return rule.kind === "meta" ? heading : [...heading, ...readingBlocks(rule, pane, "pl")];
  });
  return blocks.length > 0 ? blocks : none;
}

/** A macro such as `logand` stands for the function that a call with two arguments becomes. */
function functionOf(meaning: Meaning, world: World): Sym {
  if (meaning.kind !== "macro") return meaning.name;
  const variables = ["X", "Y"].map((name) => world.packages.intern("ACL2", name)!);
  return meaning.aliasOf ?? (car(translateTerm(cons(meaning.name, fromArray(variables)), world)) as Sym);
}
