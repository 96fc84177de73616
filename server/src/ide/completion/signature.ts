import { print } from "../../logic/printer";
import { Sym } from "../../logic/symbols";
import { car, Cons, toArray, type Value } from "../../logic/values";
import type { SyntaxNode } from "../../syntax/tree";
import type { Meaning, World } from "../../world/world";
import type { Parameter } from "../manual/doc";
import { eventDocOf } from "../manual/event-docs";
import type { Reading } from "../navigation/mentions";
import { isKeywordNode, positional, asWord } from "../navigation/shapes";
import { termDocOf } from "../manual/term-docs";

export interface Signature {
  readonly name: string;
  /** Keywords come last. */
  readonly parameters: readonly Parameter[];
  /** Markdown of our own, for an event or a name that the rewriter knows. */
  readonly summary?: string;
}

export function spell(value: Value, { packageName, packages }: Reading, maxLength?: number): string {
  return print(value, { packageName, packages, maxLength });
}

export function isKeywordParameter({ name }: Parameter): boolean {
  return name.startsWith(":");
}

/** How to call an event, a function or a macro. */
export function signatureOf(symbol: Sym, meaning: Meaning | undefined, world: World): Signature | undefined {
  const name = spell(symbol, world);
  const doc = eventDocOf(symbol, meaning, world.release) ?? termDocOf(symbol, meaning);
  if (doc) return { name, ...doc };
  if (meaning?.kind === "macro") return { name, parameters: macroParameters(meaning.parameters) };
  if (meaning?.kind !== "function") return undefined;
  return { name, parameters: meaning.formals.map((formal) => ({ name: formal.name.toLowerCase() })) };
}

const PARAMETER_SPELLINGS: Record<string, (name: string) => string> = {
  "": (name) => name,
  "&optional": (name) => `[${name}]`,
  "&rest": (name) => `${name}...`,
  "&body": (name) => `${name}...`,
  "&key": (name) => `:${name}`,
};

function macroParameters(written: Value): Parameter[] {
  const parameters: Parameter[] = [];
  let section = "";
  for (let item of toArray(written)) {
    while (item instanceof Cons) item = car(item);
    const name = item instanceof Sym ? item.name.toLowerCase() : "?";
    if (name.startsWith("&")) section = name;
    else if (section in PARAMETER_SPELLINGS) parameters.push({ name: PARAMETER_SPELLINGS[section](name) });
    else section = "";
  }
  return parameters;
}

/** A call with the names of the parameters as its arguments. */
export function usageOf(name: string, parameters: readonly Parameter[]): string {
  return `(${[name, ...parameters.map((parameter) => parameter.name)].join(" ")})`;
}

/** The parameter that `args[index]` is an argument of, or is the keyword of. */
export function parameterFor(
  { parameters }: Signature,
  args: readonly SyntaxNode[],
  index: number,
): Parameter | undefined {
  const takesKeywords = parameters.some(isKeywordParameter);
  const before = args.slice(0, index);
  const keyword = takesKeywords ? (keywordAwaitingValue(before) ?? args[index]) : undefined;
  if (isKeywordNode(keyword)) return parameters.find(({ name }) => name === asWord(keyword));
  const inOrder = parameters.filter((parameter) => !isKeywordParameter(parameter));
  const last = inOrder.at(-1);
  return inOrder[takesKeywords ? positional(before).length : index] ?? (last?.name.endsWith("...") ? last : undefined);
}

/** A keyword can be the value of another, as in `:dir :system`, so they pair up from the left. */
export function keywordAwaitingValue(args: readonly SyntaxNode[]): SyntaxNode | undefined {
  const trailing = args.length - 1 - args.findLastIndex((arg) => !isKeywordNode(arg));
  return trailing % 2 === 1 ? args.at(-1) : undefined;
}
