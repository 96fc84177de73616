import type { TextEdit } from "../../analysis/report";
import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Span } from "../../syntax/tree";
import { EVENTS } from "../../world/events";
import type { Meaning, World } from "../../world/world";
import type { Files } from "../files";
import { bookPathsAt } from "./book-paths";
import { type Call, type Cursor, cursorAt } from "../navigation/cursor";
import { type Expected, NAME_KINDS, type NameKind } from "../manual/doc";
import { eventDocOf, eventDocsOf } from "../manual/event-docs";
import { OPENERS } from "../manual/hint-docs";
import { bestMatches } from "./matching";
import type { Book } from "../navigation/project";
import { isInternal, mayBeEvent } from "./public-names";
import { Scope } from "../navigation/scope";
import { asWord } from "../navigation/shapes";
import { isKeywordParameter, keywordAwaitingValue, signatureOf, spell, usageOf } from "./signature";
import { type Snippet, snippetsAt } from "./snippets";

export type CompletionKind = Meaning["kind"] | "event" | "variable" | "keyword" | "package" | "book" | "folder";

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  readonly detail?: string;
  /** Markdown. */
  readonly doc?: string;
  /** What else changes when it is taken. */
  readonly alsoEdits?: TextEdit;
}

export interface Completions {
  /** The text that an item replaces. */
  readonly span: Span;
  /** The best first. */
  readonly items: readonly Completion[];
  readonly snippets: readonly Snippet[];
}

export const MAX_COMPLETIONS = 200;

/** A name of the world is spelled and described only if it is among the best matches. */
type Candidate = Completion | Meaning;

/** What can be typed at an offset. Undefined in a comment, or in a string that names no book. */
export function completionsAt(book: Book, offset: number, files: Files): Completions | undefined {
  const paths = bookPathsAt(book, offset, files);
  if (paths) return paths;
  const cursor = cursorAt(book, offset);
  if (!cursor?.word) return undefined;
  const typed = book.text.slice(cursor.span.start, offset);
  const [, prefix = "", query] = /^([^:]+::?)?(.*)$/s.exec(typed)!;
  const candidates = (prefix ? inPackage : withoutInternals)(candidatesAt(cursor), cursor);
  const nameOf = (candidate: Candidate): string => ("label" in candidate ? candidate.label : candidate.name.name);
  const items = bestMatches(candidates, nameOf, query, MAX_COMPLETIONS).map((candidate) =>
    "label" in candidate ? candidate : complete(candidate, cursor, prefix),
  );
  const snippets = !prefix && awaitsEvent(cursor) ? snippetsAt(cursor, book.text) : [];
  return { span: cursor.span, items, snippets: bestMatches(snippets, ({ label }) => label, query, MAX_COMPLETIONS) };
}

function awaitsEvent({ calls: [call, outer], mention, quoted }: Cursor): boolean {
  const expects = outer?.parameter?.expects ?? "event";
  return !quoted && mention?.scope === Scope.TOP && (call?.index ?? 0) === 0 && expects === "event";
}

/** Someone who wants an internal name types its package. */
function* withoutInternals(candidates: Iterable<Candidate>, { world, calls }: Cursor): Iterable<Candidate> {
  const wantsRule = calls.some(({ parameter }) => parameter?.expects === "rule" || parameter?.expects === "meta");
  const wantsLemma = calls.some(({ parameter }) => parameter?.expects === "rune" || parameter?.expects === "lemma");
  for (const candidate of candidates) {
    if ("label" in candidate || wantsRule || (wantsLemma && candidate.kind === "theorem")) yield candidate;
    else if (!isInternal(candidate, world)) yield candidate;
  }
}

function* inPackage(candidates: Iterable<Candidate>, { word, world }: Cursor): Iterable<Meaning> {
  for (const candidate of candidates) {
    if ("label" in candidate) continue;
    if (world.packages.intern(word!.packageName!, candidate.name.name) === candidate.name) yield candidate;
  }
}

function complete(meaning: Meaning, { world, word }: Cursor, prefix: string): Completion {
  const packageName = word!.packageName ?? world.packageName;
  const label = prefix + spell(meaning.name, { packages: world.packages, packageName });
  const signature = signatureOf(meaning.name, meaning, world);
  if (eventDocOf(meaning.name, meaning, world.release)) return { label, kind: "event", doc: signature!.summary };
  return {
    label,
    kind: meaning.kind,
    detail: signature ? usageOf(signature.name, signature.parameters) : meaning.word,
    doc: signature?.summary,
  };
}

function* candidatesAt(cursor: Cursor): Iterable<Candidate> {
  const { calls, word, mention, world, quoted } = cursor;
  const [call] = calls;
  if (!call) return;
  const place = calls.find(({ parameter }) => parameter?.expects)?.parameter;
  const expects = place?.expects;
  if (typeof expects === "object" && call.parameter === place) return yield* expects.map(literal);
  if (call.index === 0 && (expects === "theory" || word!.packageName === "KEYWORD"))
    return yield* (OPENERS[String(expects)] ?? []).map(literal);
  if (word!.packageName === "KEYWORD") return yield* keywords(call);
  if (call.signature?.summary && !call.parameter && call.index > 0) return yield* keywords(call);
  if (mention?.role === "definition" || expects === "new-name") return;
  if (isNameKind(expects)) return yield* names(expects, world);
  if (call.index === 0 && !quoted) return yield* operators(world, mention?.scope === Scope.TOP);
  if (mention?.role === "binding" && mention.variable?.kind !== "theorem-variable") return;
  yield* variables(cursor);
  const isTerm = mention?.scope.formula !== undefined && !quoted;
  yield* meanings(world, ({ kind }) => kind === "constant" || !isTerm);
  yield* packages(world);
}

function literal(label: string): Completion {
  return { label, kind: "keyword" };
}

/** The keywords of the call that are not used yet. */
function keywords({ signature, list, index }: Call): Completion[] {
  if (!signature || keywordAwaitingValue(list.items.slice(1, index))) return [];
  const used = new Set(list.items.map(asWord));
  return signature.parameters
    .filter((parameter) => isKeywordParameter(parameter) && !used.has(parameter.name))
    .map(({ name, doc }) => ({ label: name, kind: "keyword", doc }));
}

function* meanings(world: World, wanted: (meaning: Meaning) => boolean): Iterable<Meaning> {
  for (const meaning of world.meanings()) if (wanted(meaning)) yield meaning;
}

function isNameKind(expects: Expected | undefined): expects is NameKind {
  return NAME_KINDS.some((kind) => kind === expects);
}

function* names(kind: NameKind, world: World): Iterable<Candidate> {
  if (kind === "function") return yield* meanings(world, (meaning) => meaning.kind === "function");
  if (kind === "theory" || kind === "rune" || kind === "lemma") {
    const isRule = (meaning: Meaning): boolean =>
      meaning.kind === "macro" ? meaning.aliasOf !== undefined : meaning.kind !== "constant";
    return yield* meanings(world, isRule);
  }
  if (kind === "theorem") {
    // The book's own theorems come first, and what is built in has no definition to use as a rule.
    yield* meanings(world, (meaning) => meaning.kind === "theorem");
    return yield* meanings(world, (meaning) => meaning.kind === "function" && meaning.origin !== undefined);
  }
  const entries = world.rp.entries().filter((entry) => (entry.kind === "meta") === (kind === "meta"));
  for (const name of new Set(entries.map((entry) => entry.name))) yield meaningOrLabel(name, "theorem", world);
}

function meaningOrLabel(name: Sym, kind: CompletionKind, world: World): Candidate {
  return world.meaningOf(name) ?? { label: spell(name, world), kind };
}

/** Where an event belongs, events and the book's macros; in a term, functions and the macros that are no events. */
function* operators(world: World, betweenEvents: boolean): Iterable<Candidate> {
  const isEvent = (meaning: Meaning): boolean => eventDocOf(meaning.name, meaning, world.release) !== undefined;
  if (betweenEvents)
    for (const name of Object.keys(eventDocsOf(world.release))) yield meaningOrLabel(rp(name), "event", world);
  const fits = (meaning: Meaning): boolean =>
    betweenEvents
      ? mayBeEvent(meaning, world)
      : ["function", "macro", "unknown"].includes(meaning.kind) && !EVENTS.has(meaning.name);
  yield* meanings(world, (meaning) => fits(meaning) && !isEvent(meaning));
  yield* packages(world);
}

function variables({ mention, world }: Cursor): Completion[] {
  const symbols = new Set(Array.from(mention?.scope.variables() ?? [], (variable) => variable.symbol));
  if (mention) symbols.delete(mention.symbol);
  return Array.from(symbols, (symbol) => ({ label: spell(symbol, world), kind: "variable" }));
}

function packages(world: World): Completion[] {
  const others = world.packageNames().filter((name) => name !== world.packageName && name !== "KEYWORD");
  return others.map((name) => ({ label: `${name.toLowerCase()}::`, kind: "package" }));
}
