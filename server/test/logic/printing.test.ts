import assert from "node:assert/strict";
import fc from "fast-check";
import { equal } from "../../src/logic/equality";
import { formatMessage } from "../../src/logic/format";
import { pretty } from "../../src/logic/pretty";
import { print } from "../../src/logic/printer";
import { acl2, rp } from "../../src/logic/standard-packages";
import { untranslate } from "../../src/logic/untranslate";
import { fromArray, list } from "../../src/logic/values";
import { anyValue, deepTerm, sharedTerm } from "./arbitrary-values";
import { read, translate, worldOf } from "./lisp";

describe("print", () => {
  it("spells each kind of value as ACL2 reads it", () => {
    const text = String.raw`(1 -2/3 #c(0 1/2) #\a #\Space "a\"\\" a :k acl2::other |a b| |12| || 1+ '(x . y) (quote a b))`;
    assert.equal(print(read(text)), text);
  });

  it("shows a string of UTF-8 bytes as its text", () => {
    assert.equal(print("\xc3\xa9"), '"é"');
  });

  it("prefixes the symbols that the package cannot see", () => {
    assert.equal(print(list(rp("f"), acl2("g"), acl2("if")), { packageName: "ACL2" }), "(rp::f g if)");
  });

  it("prints what reads back as the same value", () => {
    fc.assert(
      fc.property(anyValue, (value) => equal(read(print(value)), value) && equal(read(pretty(value)), value)),
      { seed: 1, numRuns: 300 },
    );
  });

  it("cuts a term whose tree has 2^60 nodes", () => {
    assert.equal(print(sharedTerm(60), { maxLength: 12 }), "(f (f (f (f ...");
  });

  it("prints a term a million deep (long)", () => {
    assert.equal(print(deepTerm(1e6), { maxLength: Infinity }).length, 4e6 + 1);
  });
});

describe("pretty", () => {
  it("aligns arguments and indents bodies", () => {
    const value = read("(let ((x (f aaaaaaaa bbbbbbbb))) (implies (and (p x) (q aaaaaaaaaaaa)) (r x)))");
    const lines = ["(let ((x (f aaaaaaaa bbbbbbbb)))", "  (implies (and (p x) (q aaaaaaaaaaaa))", "           (r x)))"];
    assert.equal(pretty(value, { width: 40 }), lines.join("\n"));
  });

  it("fills lines with a list of atoms", () => {
    assert.equal(pretty(read("(10 11 12 13 14 15)"), { width: 12 }), "(10 11 12\n 13 14 15)");
  });

  it("keeps the upper levels of every argument of a large term", () => {
    const text = pretty(list(rp("equal"), sharedTerm(60), list(rp("g"), deepTerm(1e5)), rp("last")), {
      maxLength: 400,
    });
    assert.ok(text.length <= 400, text);
    assert.match(text, /^\(equal \(f [^]*\.\.\.[^]*\(g \(f [^]*last\)$/);
  });

  it("cuts a long list", () => {
    const text = pretty(fromArray(Array.from({ length: 1e5 }, (_, index) => index)), { maxLength: 30 });
    assert.match(text, /^\(0 1 2 [\d ]*\.\.\.\)$/);
  });
});

describe("untranslate", () => {
  const forms = [
    "(+ 1 a (* b c (/ d)) (- e))",
    "(and (<= a b) (or c d e) (logand a b c))",
    "(cond ((consp a) :k) ((atom b) 'sym) (c #\\a) (t '(1 2)))",
    '(list a (list* b c d) (cons "s" t) (append a b c))',
    "(cadr (cddddr a))",
    "(let* ((x (car a)) (y (cons x b))) (cons y y))",
    "(let ((x a) (y b)) (cons x y))",
    "(implies (and (syntaxp (quotep a)) (mbt b)) (mbe :logic a :exec (prog2$ b c)))",
    "(unary-- 5)",
  ];
  for (const text of forms) {
    it(`gives back ${text}`, () => assert.equal(print(untranslate(translate(read(text)))), text));
  }

  it("writes (if a t b) as `or` only where truth alone matters", () => {
    const term = translate(read("(if a t b)"), worldOf());
    assert.deepEqual([print(untranslate(term)), print(untranslate(term, { iff: true }))], ["(if a t b)", "(or a b)"]);
  });

  it("leaves out the levels beyond its budget", () => {
    assert.equal(print(untranslate(deepTerm(1e5), { maxCalls: 2 })), "(f (f ...))");
    assert.equal(print(untranslate(sharedTerm(60)), { maxLength: 6 }), "(f (f ...");
  });
});

describe("formatMessage", () => {
  it("fills in ACL2's directives", () => {
    const template = "~x0 and ~s1,~%~@2 ~#3~[is~/are~] ~&3 ~~ ~\n    end";
    const alist = read(String.raw`((#\0 f 'x) (#\1 . "text") (#\2 "inner ~p0" (#\0 . 7)) (#\3 a b))`);
    assert.equal(formatMessage(template, alist), "(f 'x) and text, inner 7 are a and b ~ end");
  });

  it("ends on a message that mentions itself", () => {
    assert.ok(formatMessage("~@0", read(String.raw`((#\0 . "x~@0~@0"))`)).length <= 2000);
  });
});
