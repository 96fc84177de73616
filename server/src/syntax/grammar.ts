import type { Node } from "ohm-js";
import { type Parsed, TreeBuilder } from "./builder";
import { grammarNamed } from "./compiled-grammar";
import type { Edit } from "./edit";
import { Token } from "./tokens";

const acl2 = grammarNamed("Acl2");

/** The tokens of a form in order, as three numbers each: the kind, the start and the end. */
export type Tokens = readonly number[];
const STRIDE = 3;

function emit(token: Token, { source }: Node, tokens: number[]): void {
  tokens.push(token, source.startIdx, source.endIdx);
}

const TOKENS: Record<string, Token> = {
  string: Token.String,
  rawString: Token.RawString,
  character: Token.Character,
  word: Token.Word,
};

const semantics = acl2.createSemantics().addOperation<void>("feed(tokens)", {
  form(_before, datum, _after) {
    datum.feed(this.args.tokens);
  },
  datum(choice) {
    if (choice.ctorName in TOKENS) emit(TOKENS[choice.ctorName], choice, this.args.tokens);
    else choice.feed(this.args.tokens);
  },
  list(open, items, close) {
    const tokens: number[] = this.args.tokens;
    emit(Token.Open, open, tokens);
    for (const item of items.children) {
      if (item.ctorName === "usualWord") emit(Token.Word, item, tokens);
      else if (item.ctorName === "list" || item.ctorName === "datum") item.feed(tokens);
    }
    emit(Token.Close, close, tokens);
  },
  prefixed(prefix, _gap, operand) {
    emit(Token.Prefix, prefix, this.args.tokens);
    operand.feed(this.args.tokens);
  },
  conditional(mark, _gap, test, _secondGap, operand) {
    emit(Token.Conditional, mark, this.args.tokens);
    test.feed(this.args.tokens);
    operand.feed(this.args.tokens);
  },
});

/** Undefined if the form is unbalanced, or too deep for Ohm, which recurses. */
function tokensOf(text: string): Tokens | undefined {
  try {
    const match = acl2.match(text);
    if (match.failed()) return undefined;
    const tokens: number[] = [];
    semantics(match).feed(tokens);
    return tokens;
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * The tokens of a list after an edit inside it. Only the text between the two parentheses nearest to the edit is parsed
 * again, as a list of its own. Undefined when the edit reaches beyond them, as an opening quote does.
 */
function tokensAfter(text: string, { start, end, growth }: Edit, old: Tokens): Tokens | undefined {
  const isParenthesis = (at: number): boolean => old[at] === Token.Open || old[at] === Token.Close;
  let [left, right] = [0, 0];
  for (; right < old.length && !(isParenthesis(right) && old[right + 1] >= end); right += STRIDE)
    if (isParenthesis(right) && old[right + 2] <= start) left = right;
  const [from, to] = [old[left + 2], old[right + 1] + growth];
  // A prefix such as `'` or `#c` must still see the list that follows it.
  const ending = old[right] === Token.Open ? "())" : ")";
  const inner = tokensOf(`(${text.slice(from, to)}${ending}`);
  const endingAt = (inner?.length ?? 0) - STRIDE * ending.length;
  if (!inner || inner[endingAt] !== old[right] || inner[endingAt + 1] !== to - from + 1) return undefined;
  const shifted = (tokens: Tokens, by: number): Tokens => tokens.map((each, at) => (at % STRIDE ? each + by : each));
  return old
    .slice(0, left + STRIDE)
    .concat(shifted(inner.slice(STRIDE, endingAt), from - 1), shifted(old.slice(right), growth));
}

/** A list as it was before an edit, which lies inside its outer parentheses. */
export interface Earlier {
  readonly tokens: Tokens;
  readonly edit: Edit;
}

/** Parses the text of one top-level form. Undefined where the scanner must do it. */
export function parseForm(text: string, earlier?: Earlier): { parsed: Parsed; tokens: Tokens } | undefined {
  const tokens = (earlier && tokensAfter(text, earlier.edit, earlier.tokens)) ?? tokensOf(text);
  if (!tokens) return undefined;
  const builder = new TreeBuilder(text);
  for (let at = 0; at < tokens.length; at += STRIDE) builder.add(tokens[at], tokens[at + 1], tokens[at + 2]);
  return { parsed: builder.finish(), tokens };
}
