import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pexprs } from "ohm-js";
import { RELEASES } from "../../src/releases/releases";
import { grammarNamed } from "../../src/syntax/compiled-grammar";
import { PRODUCTIONS } from "../../src/syntax/rule-language/source";
import { eventGrammarOf } from "../../src/world/rule-language/event-grammar";
import { analyzerFor, check } from "../support/check";
import { EVERY_EVENT } from "./rule-language-books";

const STUBS = "(defstub f (x) t) (def-rp-rule f-f (equal (f (f x)) (f x)))\n";

describe("a malformed event of the rule language", () => {
  const cases = [
    ["(def-rp-rule g)", "g", /`def-rp-rule` expects a formula next/],
    ["(def-rp-rule 7 (f x))", "7", /expects a new name.* here, not `7`/],
    ["(rp-attach-sc f-f)", "f-f", /expects the name of a lemma next/],
    ["(rp-attach-sc f-f f-f f-f)", "f-f", /expects `\)` here, not `f-f`/],
    ["(add-rp-rule f-f :rw-direction :up)", ":up", /expects `:inside-out`, `:outside-in`, `:both` or `nil` here/],
    ["(enable-rules nil :rule t)", ":rule", /does not take `:rule`/],
    ["(add-rp-rule f-f :disabled)", ":disabled", /`:disabled` needs a value: `t` or `nil`/],
    ["(defthmrp g (f x) :hints nil)", ":hints", /does not take `:hints`\. It expects `:rule-classes`, .*`:cases`/],
    ["(rp-thm (f x) :runes (f-f 3))", "3", /`:runes` expects the name of a theorem or function, a rune or `\)`/],
    ["(add-meta-rule :returns (mv term x) :meta-fnc len :trig-fnc f)", "x", /`dont-rw`/],
  ];
  for (const [event, marked, message] of cases) {
    it(`${event} says what the grammar expected`, () => {
      const error = check(STUBS + event).errors.find(({ code }) => code === "arity" || code === "bad-event");
      assert.match(error.message, message);
      assert.ok(error.text.includes(marked), error.text);
    });
  }

  it("offers the nearest keyword", () => {
    assert.match(check(`${STUBS}(add-rp-rule f-f :disable t)`).fixed("arity"), /:disabled t\)$/);
  });

  it("offers to drop a quote", () => {
    assert.match(check(`${STUBS}(rp-thm (f x) :runes '(f-f))`).fixed("bad-event"), /:runes \(f-f\)\)$/);
  });
});

for (const [name, release] of Object.entries(RELEASES)) {
  describe(`the grammar of ACL2 ${name}'s rule language`, () => {
    const grammar = grammarNamed(release.grammar);
    // The releases share productions, and each remembers what it has parsed.
    const forget = () => Object.values(RELEASES).forEach((each) => eventGrammarOf(each).outcomes.clear());
    const complaints = () => {
      forget();
      const { diagnostics } = analyzerFor({ dialect: name }).update(EVERY_EVENT[name]).report();
      return diagnostics.filter(({ code }) => ["arity", "bad-event", "other-release"].includes(code));
    };
    after(forget);

    it("accepts every event and keyword", () => assert.deepEqual(complaints(), []));

    it("has no event or keyword that could be removed without a diagnostic (long)", () => {
      const isEventOrKeyword = (rule) => /^\(?(Head|Key)</.test(grammar.rules[rule].source?.contents.split(/= */)[1]);
      // Messages consult the other release's keywords, which are to be read from a whole grammar.
      for (const other of Object.values(RELEASES))
        for (const word of PRODUCTIONS.keys()) eventGrammarOf(other).parametersOf(word);
      const productions = [];
      for (const rule in grammar.rules) if (isEventOrKeyword(rule)) productions.push(rule);
      const needless = productions.filter((rule) => {
        const { body } = grammar.rules[rule];
        grammar.rules[rule].body = new pexprs.Terminal("\0");
        try {
          return complaints().length === 0;
        } finally {
          grammar.rules[rule].body = body;
        }
      });
      assert.ok(productions.length > 60, `only ${productions.length} productions`);
      assert.deepEqual(needless, []);
    });
  });
}

describe("the reference of the rule language", () => {
  it("shows the grammar as it is", () => {
    const [page, source] = ["docs/rule-language.md", "server/src/syntax/rp-rules.ohm"].map((path) =>
      readFileSync(path, "utf8").replaceAll("\r\n", "\n"),
    );
    assert.equal(/```ohm\n([^]*?)```/.exec(page)[1], source, "paste the grammar into docs/rule-language.md");
  });
});
