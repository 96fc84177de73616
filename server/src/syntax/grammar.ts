import type { Node } from "ohm-js";
import { type Parsed, TreeBuilder } from "./builder";
import { grammarNamed } from "./compiled-grammar";
import { Token } from "./tokens";

const acl2 = grammarNamed("Acl2");

function emit(token: Token, { source }: Node, builder: TreeBuilder): void {
  builder.add(token, source.startIdx, source.endIdx);
}

const TOKENS: Record<string, Token> = {
  string: Token.String,
  rawString: Token.RawString,
  character: Token.Character,
  word: Token.Word,
};

const semantics = acl2.createSemantics().addOperation<void>("feed(builder)", {
  form(_before, datum, _after) {
    datum.feed(this.args.builder);
  },
  datum(choice) {
    if (choice.ctorName in TOKENS) emit(TOKENS[choice.ctorName], choice, this.args.builder);
    else choice.feed(this.args.builder);
  },
  list(open, items, close) {
    const builder: TreeBuilder = this.args.builder;
    emit(Token.Open, open, builder);
    for (const item of items.children) {
      if (item.ctorName === "usualWord") emit(Token.Word, item, builder);
      else if (item.ctorName === "list" || item.ctorName === "datum") item.feed(builder);
    }
    emit(Token.Close, close, builder);
  },
  prefixed(prefix, _gap, operand) {
    emit(Token.Prefix, prefix, this.args.builder);
    operand.feed(this.args.builder);
  },
  conditional(mark, _gap, test, _secondGap, operand) {
    emit(Token.Conditional, mark, this.args.builder);
    test.feed(this.args.builder);
    operand.feed(this.args.builder);
  },
});

/** Parses the text of one top-level form. Undefined if it is unbalanced, or too deep for Ohm, which recurses. */
export function parseForm(text: string): Parsed | undefined {
  try {
    const match = acl2.match(text);
    if (match.failed()) return undefined;
    const builder = new TreeBuilder(text);
    semantics(match).feed(builder);
    return builder.finish();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
