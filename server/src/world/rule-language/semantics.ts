import type { Grammar, MatchResult, Node } from "ohm-js";
import { keyword, NIL, type Sym } from "../../logic/symbols";
import { Cons, toArray, type Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { fieldOf } from "../../syntax/rule-language/parameters";
import { unquoted } from "../reading/forms";
import { Expression, runeOf } from "./nodes";
import { type SketchToken, tokenAt } from "./sketch";

// The semantics run once for a sketch. They give builders, which make the fields of each event that has that sketch.

type Builder = (tokens: readonly SketchToken[]) => unknown;

export interface Argument {
  readonly field: string;
  /** The index of its first token: the keyword, if it has one. */
  readonly start: number;
  readonly kind: "single" | "repeated" | "keyword";
  readonly build: Builder;
}

function startOf({ source }: Node): number {
  return tokenAt(source.sourceString, source.startIdx);
}

function converting(node: Node, convert: (value: Value) => unknown): Builder {
  const start = startOf(node);
  return (tokens) => convert(tokens[start].value);
}

function lowerCase(symbol: Value): string {
  return (symbol as Sym).name.toLowerCase();
}

/** What the rules for values give, by their names. Any other gives the value as it is. */
function conversionsFor({ evaluatesKeywords }: Release): Record<string, (value: Value) => unknown> {
  return {
    Flag: (value) => (evaluatesKeywords ? unquoted(value) : value) !== NIL,
    Splitting: (value) => (value === keyword("max") ? "max" : value !== NIL),
    Direction: (value) => (value === NIL ? "inside-out" : lowerCase(value)),
    Results: (value) => (value instanceof Cons ? toArray(value.cdr) : [value]).map(lowerCase),
    Text: (value) => (value === NIL ? undefined : value),
    Evaluated: (value) => (value === NIL ? [] : new Expression(value)),
    Theorem: runeOf,
    Rule: runeOf,
    Rune: runeOf,
  };
}

/** The rule around a keyword and its value, if that is what a node comes down to. */
function keywordRuleIn(node: Node): Node | undefined {
  if (!node.isSyntactic() || node.numChildren !== 1) return undefined;
  return node.child(0).ctorName === "Key" ? node : keywordRuleIn(node.child(0));
}

export function argumentReader(grammar: Grammar, release: Release): (match: MatchResult) => Argument[] {
  const conversions = conversionsFor(release);
  const semantics = grammar.createSemantics();

  semantics.addOperation<Builder>("builder", {
    Key: (_spelling, value) => value.builder(),
    Functions: (items) => items.builder(),
    Items: (items) => items.builder(),
    Items_none: (_nil) => () => [],
    Items_listed(_open, items, _close) {
      const builders: Builder[] = items.children.map((item) => item.builder());
      return (tokens) => builders.map((build) => build(tokens));
    },
    _nonterminal() {
      return converting(this, conversions[this.ctorName] ?? ((value) => value));
    },
  });

  const argumentOf = (node: Node, kind: Argument["kind"]): Argument => {
    const option = keywordRuleIn(node);
    if (option)
      return {
        field: fieldOf(option.ctorName),
        start: startOf(node),
        kind: "keyword",
        build: option.child(0).builder(),
      };
    const isIgnored = [node, node.children[0]].some(({ ctorName }) => ctorName === "ignored");
    return { field: isIgnored ? "ignored" : fieldOf(node.ctorName), start: startOf(node), kind, build: node.builder() };
  };

  semantics.addOperation<Argument[]>("arguments", {
    Event: (event) =>
      event.children
        .slice(1, -1)
        .flatMap((part) =>
          part.isIteration() ? part.children.map((each) => argumentOf(each, "repeated")) : argumentOf(part, "single"),
        ),
  });

  return (match) => semantics(match).arguments();
}
