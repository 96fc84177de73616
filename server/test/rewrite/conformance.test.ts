import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { checkFiles } from "./check-books";

describeRecorded("8.5", "test-fixtures/conformance");
describeRecorded("8.7", "test-fixtures/conformance/8.7", "--dialect=8.7");

function describeRecorded(release, folder, flag = `--release=${release}`) {
  describe(`books with the recorded answers of real RP-Rewriter ${release}`, () => {
    const books = readdirSync(folder).filter((name) => name.endsWith(".lisp"));
    let reports;
    before(
      () =>
        (reports = checkFiles(
          books.map((name) => join(folder, name)),
          [flag],
        )),
    );

    books.forEach((name, index) => {
      it(`${name} gives the same verdicts and terms, and no false error`, () => {
        const expected = JSON.parse(readFileSync(join(folder, name.replace(/lisp$/, "expected.json")), "utf8"));
        const { theorems, diagnostics } = reports[index];
        const actual = expected.map(({ line }) => {
          const theorem = theorems.find((candidate) => candidate.line === line);
          return { line, proved: theorem?.status === "proved", result: theorem?.result };
        });
        assert.deepEqual(actual, expected);
        const isFalseError = ({ severity, code }) =>
          severity === "error" && !["proof-failed", "counterexample"].includes(code);
        assert.deepEqual(diagnostics.filter(isFalseError), []);
      });
    });
  });
}
