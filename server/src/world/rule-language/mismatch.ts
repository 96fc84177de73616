import { closest, distance } from "fastest-levenshtein";
import { print } from "../../logic/printer";
import { rp } from "../../logic/standard-packages";
import { isKeyword, QUOTE } from "../../logic/symbols";
import { type Cons, isCallOf, type Value } from "../../logic/values";
import { otherRelease, type Release } from "../../releases/releases";
import { fieldOf } from "../../syntax/rule-language/parameters";
import type { Context } from "../context";
import { Fault } from "../faults";
import { foreignFault } from "../releases/foreign";
import { eventGrammarOf, type Mismatch } from "./event-grammar";
import { quoteFault, removalOf, withoutQuote } from "./fixes";
import type { SketchToken } from "./sketch";

/** What to write in place of an event that a release has dropped. */
const SUCCESSORS: Readonly<Record<string, string>> = { "defthm-lambda": "def-rp-rule" };

/** An event that the grammar does not match. */
export class MalformedEvent {
  private readonly token: SketchToken;
  /** The item that is the keyword at fault, or the keyword of the value at fault. */
  readonly keywordItem: number | undefined;

  /** @param cells where each item of the event was written, its word first */
  constructor(
    private readonly context: Context,
    private readonly word: string,
    private readonly cells: readonly Cons[],
    tokens: readonly SketchToken[],
    private readonly mismatch: Mismatch,
  ) {
    const { item } = (this.token = tokens[mismatch.at]);
    const keywordsBefore = item - 1 - cells.slice(0, item).findLastIndex(({ car }) => !isKeyword(car));
    const takesKeywords = eventGrammarOf(context.world.release)
      .parametersOf(word)
      ?.some(({ keyword }) => keyword);
    if (takesKeywords && keywordsBefore % 2 === 1) this.keywordItem = item - 1;
    else if (takesKeywords && isKeyword(cells[item]?.car) && mismatch.expected.includes("`)`")) this.keywordItem = item;
  }

  fault(): Fault {
    const { word, token, keywordItem, cells } = this;
    const owner = otherRelease(this.context.world.release, (release) => this.fitsIn(release));
    if (owner) return this.foreignFault(owner);
    const expected = inWords(this.mismatch.expected);
    const keyword = keywordItem === undefined ? undefined : this.spelling(cells[keywordItem].car);
    if (token.item === cells.length) {
      const message = keyword ? `\`${keyword}\` needs a value: ${expected}.` : `\`${word}\` expects ${expected} next.`;
      return new Fault("arity", message, { culprit: keyword && cells.at(-1) });
    }
    const shown = token.text === ")" ? ")" : this.spelling(token.value);
    const details = { culprit: token.cell };
    if (keywordItem === token.item) {
      const message = `\`${word}\` does not take \`${shown}\`. It expects ${expected} here.`;
      return new Fault("arity", message, { ...details, replacement: this.nearestKeyword(shown) });
    }
    const isSurplus =
      keyword === undefined && token.cell === cells[token.item] && this.mismatch.expected.includes("`)`");
    const message = `\`${keyword ?? word}\` expects ${expected} here, not \`${shown}\`.`;
    const argument = cells[token.item];
    return isCallOf(QUOTE, argument.car) && token.cell !== argument
      ? new Fault(
          "bad-event",
          `\`${keyword ?? word}\` takes its list with no quote.`,
          withoutQuote(this.context, argument.car),
        )
      : new Fault(isSurplus ? "arity" : "bad-event", message, details);
  }

  /** Whether the argument at fault is right in a release, and not just passed over there. */
  private fitsIn(release: Release): boolean {
    const parse = eventGrammarOf(release).parse(this.cells, this.word);
    if (!parse.mismatch) return parse.args.every(({ field }) => field !== "ignored");
    const { item } = parse.tokens[parse.mismatch.at];
    return (
      item > (this.keywordItem ?? this.token.item) + 1 && (this.keywordItem !== undefined || this.token.item === 0)
    );
  }

  private foreignFault(owner: Release): Fault {
    const { word, keywordItem, cells, context, token } = this;
    if (token.item === 0) {
      const replacement = SUCCESSORS[word] && print(rp(SUCCESSORS[word]), context.world);
      return foreignFault(`\`${word}\` is an event only in`, owner, { culprit: cells[0].car, replacement });
    }
    const argument = cells[token.item];
    if (keywordItem === undefined)
      return foreignFault(`\`${word}\` takes this argument in`, owner, { culprit: argument });
    const keyword = this.spelling(cells[keywordItem].car);
    if (keywordItem < token.item) return quoteFault(context, keyword, argument.car, owner);
    const replacement = this.counterpartOf(keyword, owner);
    const details = replacement
      ? { culprit: argument, replacement }
      : removalOf(context, argument, cells[token.item + 1]);
    return foreignFault(`\`${word}\` takes \`${keyword}\` only in`, owner, details);
  }

  /** The keyword of this release that has the same field. */
  private counterpartOf(keyword: string, owner: Release): string | undefined {
    const [theirs, ours] = [owner, this.context.world.release].map((each) =>
      eventGrammarOf(each).parametersOf(this.word)!,
    );
    const field = fieldOf(theirs.find((parameter) => parameter.keyword === keyword)!.rule);
    return ours.find(({ rule }) => fieldOf(rule) === field)?.keyword;
  }

  private nearestKeyword(written: string): string | undefined {
    const known = this.mismatch.expected.filter((text) => text.startsWith("`:")).map((text) => text.slice(1, -1));
    const nearest = known.length > 0 ? closest(written, known) : undefined;
    return nearest && distance(written, nearest) <= written.length / 3 ? nearest : undefined;
  }

  private spelling(value: Value): string {
    const { packageName, packages } = this.context.world;
    return print(value, { packageName, packages, maxLength: 40 });
  }
}

function inWords(choices: readonly string[]): string {
  const rank = (choice: string): number => Number(choice.startsWith("`")) + Number(choice === "`)`");
  const ordered = choices.toSorted((left, right) => rank(left) - rank(right));
  return ordered.length === 1 ? ordered[0] : `${ordered.slice(0, -1).join(", ")} or ${ordered.at(-1)}`;
}
