import type { Grammar } from "ohm-js";
import type { Cons } from "../../logic/values";
import { perRelease, type Release } from "../../releases/releases";
import { grammarNamed } from "../../syntax/compiled-grammar";
import { type EventParameter, ParameterFinder } from "../../syntax/rule-language/parameters";
import { PRODUCTIONS } from "../../syntax/rule-language/source";
import { type Argument, argumentReader } from "./semantics";
import { sketchOf, type SketchToken, textOf, tokenAt } from "./sketch";

export interface Mismatch {
  /** The index of the first token that does not fit. */
  readonly at: number;
  /** What would fit there: words in backquotes, and descriptions such as "a formula". */
  readonly expected: readonly string[];
}

export type EventParse = { readonly tokens: readonly SketchToken[] } & (
  { readonly args: readonly Argument[]; readonly mismatch?: undefined } | { readonly mismatch: Mismatch }
);

/** Ohm declares no type for these. */
interface Failures {
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string; isDescription(): boolean; isStringTerminal(): boolean }[];
}

const MAX_KEPT_SKETCHES = 2_000;
const ANY_VALUE = "a value";

/** The events of one release. */
class EventGrammar {
  private readonly parameters = new Map<string, readonly EventParameter[] | undefined>();
  private readonly outcomes = new Map<string, { args: Argument[] } | { mismatch: Mismatch }>();
  private readonly readArguments: ReturnType<typeof argumentReader>;

  constructor(
    private readonly grammar: Grammar,
    release: Release,
  ) {
    this.readArguments = argumentReader(grammar, release);
  }

  /** Undefined if this release has no such event. */
  parametersOf(word: string): readonly EventParameter[] | undefined {
    if (!this.parameters.has(word))
      this.parameters.set(word, new ParameterFinder(this.grammar).parametersOf(PRODUCTIONS.get(word)!));
    return this.parameters.get(word);
  }

  parse(cells: readonly Cons[], word: string): EventParse {
    const tokens = sketchOf(cells, word, this.parametersOf(word) ?? []);
    const text = textOf(tokens);
    if (this.outcomes.size > MAX_KEPT_SKETCHES) this.outcomes.clear();
    if (!this.outcomes.has(text)) this.outcomes.set(text, this.match(text, tokens));
    return { tokens, ...this.outcomes.get(text)! };
  }

  private match(text: string, tokens: readonly SketchToken[]): { args: Argument[] } | { mismatch: Mismatch } {
    const match = this.grammar.match(text, "Event");
    if (match.succeeded()) return { args: this.readArguments(match) };
    const at = tokenAt(text, (match as unknown as Failures).getRightmostFailurePosition());
    // Ohm may have stopped inside the token. With the text cut before it, every choice fails in the same place.
    const cut = this.grammar.match(`${textOf(tokens.slice(0, at))} `, "Event") as unknown as Failures;
    const expected = cut
      .getRightmostFailures()
      .filter((failure) => failure.isDescription() || failure.isStringTerminal())
      .map((failure) => (failure.isDescription() ? failure.getText() : `\`${failure.getText()}\``));
    // Ohm lists them last first. Where the grammar names some values and lets any other pass, the named ones say more.
    const named = expected.filter((text) => text !== ANY_VALUE);
    return { mismatch: { at, expected: [...new Set(named.length > 0 ? named : expected)].reverse() } };
  }
}

export const eventGrammarOf = perRelease((release) => new EventGrammar(grammarNamed(release.grammar), release));
