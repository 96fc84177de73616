import assert from "node:assert/strict";
import { nameDialect } from "../../src/analysis/live/book-dialect";
import { DIALECTS } from "../../src/analysis/report";
import { applyEdits } from "../../src/analysis/fixes/written";
import { RELEASE_NAMES } from "../../src/releases/names";
import { readForms } from "../../src/syntax/read";
import { analyzerFor, check } from "../support/check";

const BIND_FREE = `(defstub f (x) t)
(def-rp-rule f-is-its-choice (implies (and (bind-free (list (cons 'y x)) (y)) (equal x y)) (equal (f x) y)))
(defthmrp chosen (equal (f a) a) :rule-classes nil)
`;
const COMMENT = "; rp-rules: dialect extended\n";
const statusOf = (text, options) => check(text, options).theorem("f-is-its-choice").status;

describe("a comment that names the book's dialect", () => {
  it("comes before the setting", () => {
    assert.equal(check(COMMENT + BIND_FREE).theorem("chosen").status, "proved");
    assert.equal(statusOf(`; rp-rules: dialect paper\n${BIND_FREE}`, { dialect: "extended" }), "rejected");
  });

  it("takes every dialect, and chooses the release of one that is named after it", () => {
    for (const name of DIALECTS) assert.deepEqual(check(`; rp-rules: dialect ${name}\n(rp-thm t)`).errors, []);
    for (const name of RELEASE_NAMES) {
      const { release } = check(`; rp-rules: dialect ${name}\n(rp-thm t)`).analysis.report();
      assert.deepEqual(release, { name, from: "dialect" });
    }
  });

  it("is found after a byte order mark, in capitals, with CRLF and below a form", () => {
    for (const text of [`\ufeff;;; RP-Rules: Dialect EXTENDED\r\n${BIND_FREE}`, BIND_FREE + COMMENT])
      assert.deepEqual(check(text).errors, []);
  });

  it("does not count in a string or a block comment", () => {
    for (const text of [`(defconst *a* "\n${COMMENT}")`, `#|\n${COMMENT}|#`])
      assert.equal(statusOf(text + BIND_FREE), "rejected");
  });

  it("is an error with an unknown name, or against an earlier one", () => {
    const unknown = check(`; rp-rules: dialect extnded\n(rp-thm t)`);
    assert.deepEqual(unknown.marks, ["error bad-dialect: extnded"]);
    assert.equal(unknown.fixed("bad-dialect", DIALECTS.indexOf("extended")), `${COMMENT}(rp-thm t)`);
    assert.deepEqual(check(`${COMMENT}; rp-rules: dialect paper\n`).marks, ["error bad-dialect: paper"]);
  });

  it("leaves no verdict behind when it is removed", () => {
    const analyzer = analyzerFor();
    analyzer.update(COMMENT + BIND_FREE).run();
    const { theorems } = analyzer.update(BIND_FREE).report();
    assert.deepEqual(
      theorems.map(({ status }) => status),
      ["rejected", undefined],
    );
  });

  it("is written below a mode line, or over the one that is there", () => {
    const named = (text) => applyEdits(text, nameDialect(text, readForms(text), "extended"));
    assert.equal(named("; -*- Lisp -*-\r\n(f)"), "; -*- Lisp -*-\r\n; rp-rules: dialect extended\r\n(f)");
    assert.equal(named("(f)\n; rp-rules: dialect 8.5\n"), `(f)\n${COMMENT}`);
  });
});
