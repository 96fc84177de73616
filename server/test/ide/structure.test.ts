import assert from "node:assert/strict";
import fc from "fast-check";
import { applyEdits } from "../../src/analysis/fixes/written";
import { lexemesOf } from "../../src/ide/layout/lexemes";
import { EDIT_NAMES, restructure } from "../../src/ide/structure/edits";
import { move } from "../../src/ide/structure/motions";
import { readForms } from "../../src/syntax/read";
import { Token } from "../../src/syntax/tokens";

const withCursor = (text, at) => `${text.slice(0, at)}‸${text.slice(at)}`;

/** `‸` marks the cursor, or both ends of a selection. */
function edited(name, marked) {
  const text = marked.replaceAll("‸", "");
  const start = marked.indexOf("‸");
  const done = restructure(name, text, { start, end: Math.max(start, marked.lastIndexOf("‸") - 1) });
  return done && withCursor(applyEdits(text, done.edits), done.cursor);
}

describe("moving by form", () => {
  for (const [name, ...stops] of [
    ["forwardForm", `(‸a '(b #\\)) ; c)\n "d)" |e f|) g`, "(a‸", "#\\))‸", '"d)"‸', "|e f|‸", "|)‸", "g‸", "g‸"],
    ["backwardForm", "(a #| ( |# `(b ,@c) de‸f)", "c) ‸", "|# ‸", "(‸", "‸"],
    ["upForm", "x (a '(b (c‸)))", "(b ‸", "(a ‸", "x ‸", "x ‸"],
    ["downForm", '‸"(" (a \'(b) (c))', '" (‸', "'(‸", "'(‸"],
  ]) {
    it(`goes by ${name}, past strings, characters and comments`, () => {
      const text = stops[0].replace("‸", "");
      let offset = stops[0].indexOf("‸");
      for (const stop of stops.slice(1)) {
        [offset] = move(name, text, [offset]);
        assert.equal(`${text.slice(0, offset)}‸`.slice(-stop.length), stop);
      }
    });
  }
});

describe("editing by form", () => {
  for (const [name, before, after] of [
    ["wrap", "(f ‸'x y)", "(f (‸'x) y)"],
    ["wrap", "(f x‸ y)", "(f (‸x) y)"],
    ["wrap", "(f (g ‸a) b‸ c)", "(f (‸(g a) b) c)"],
    ["wrap", "‸(f a\n   b)", "(‸(f a\n    b))"],
    ["splice", "(f '(a ‸b) c)", "(f a ‸b c)"],
    ["splice", "(f(‸a)c)", "(f ‸a c)"],
    ["splice", "‸(f a)", undefined],
    ["raise", "(g (if a\n       ‸(f x\n          y)\n     c))", "(g ‸(f x\n      y))"],
    ["slurpForward", "(and (f ‸a) ; why\r\n     b)", "(and (f ‸a ; why\r\n        b))"],
    ["slurpForward", "((f (‸a)) b)", "((f (‸a) b))"],
    ["slurpForward", "(‸) a", "(‸a)"],
    ["slurpForward", "(f (a‸)b)", "(f (a‸ b))"],
    ["slurpForward", "(f (‸a) b\n(defun g (x) x)", undefined],
    ["slurpBackward", "(f a '(‸b))", "(f '(a ‸b))"],
    ["barfForward", "(and (f ‸a ; why\n        b))", "(and (f ‸a) ; why\n     b)"],
    ["barfForward", "(‸a)", "(‸) a"],
    ["barfBackward", "(f (a b‸))", "(f a (b‸))"],
    ["deleteForm", "(f ‸(g #\\)) b)", "(f ‸b)"],
    ["deleteForm", "(f a‸)", undefined],
    ["transposeForms", "(equal (f x)‸ y)", "(equal y (f x)‸)"],
  ]) {
    it(`${name}: ${JSON.stringify(before)}`, () => assert.equal(edited(name, before), after));
  }

  it("keeps any book readable, and loses no word or comment that it is not meant to", () => {
    const gap = fc.constantFrom(" ", "\n", " ; c)\n", " #| ( |# ");
    const { list } = fc.letrec((tie) => ({
      item: fc.oneof({ depthSize: "small" }, fc.constantFrom("a", "'b", '"c )"', "#\\(", "|d e|"), tie("list")),
      list: fc
        .tuple(fc.constantFrom("", "'"), fc.array(fc.tuple(tie("item"), gap), { maxLength: 4 }), fc.boolean())
        .map(
          ([prefix, items, isTight]) =>
            `${prefix}(${items
              .flat()
              .slice(0, isTight ? -1 : undefined)
              .join("")})`,
        ),
    }));
    const wordsOf = (text) =>
      [...lexemesOf(text)]
        .filter(({ token }) => ![Token.Open, Token.Close, Token.Prefix].includes(token))
        .map(({ start, end }) => text.slice(start, end))
        .sort();
    fc.assert(
      fc.property(list, fc.nat(), fc.constantFrom(...EDIT_NAMES), (text, place, name) => {
        const start = place % (text.length + 1);
        const done = restructure(name, text, { start, end: start });
        const result = done ? applyEdits(text, done.edits) : text;
        assert.ok(
          readForms(result).every(({ problem }) => !problem),
          result,
        );
        assert.ok(!done || (done.cursor >= 0 && done.cursor <= result.length));
        if (name !== "raise" && name !== "deleteForm") assert.deepEqual(wordsOf(result), wordsOf(text));
      }),
      { numRuns: 2000 },
    );
  });
});
