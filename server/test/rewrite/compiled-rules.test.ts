import assert from "node:assert/strict";
import { bundleWith } from "../invariants/planting";
import { onLongLists, onNetlists, onRandomBooks, onRecordedBooks } from "./both-paths";

describe("compiled rules give the terms, counts and steps of the rewriter", () => {
  for (const facts of [
    "t",
    "(p a)",
    "(p b) (p a)",
    "(equal (item c) b)",
    "(p (item a))",
    "(equal (tidy c) 3)",
    "(equal (item (len a)) b)",
  ]) {
    it(`on long lists under ${facts}`, () => assert.ok(onLongLists(facts) > 10_000));
  }

  it("on netlists that are constant, partly known or malformed", () => assert.ok(onNetlists() > 50));

  for (const release of ["8.5", "8.7"]) {
    it(`on the books with the recorded answers of ${release}`, () => assert.ok(onRecordedBooks(release) > 100));
    it(`on random books in ${release} (long)`, () => assert.ok(onRandomBooks(release) > 300));
  }
});

const BUGS = [
  {
    bug: "a variable that occurs twice matches anything",
    file: "compiled/runtime.ts",
    from: "return rpEqual(",
    to: "return true || rpEqual(",
  },
  {
    bug: "the halves of a quoted pair change places",
    file: "compiled/emit-terms.ts",
    from: "= pair.car;",
    to: "= pair.cdr;",
  },
  {
    bug: "a side-condition of the right side is dropped",
    file: "compiled/translate.ts",
    from: 'return { op: "wrap", head, inner: this.compute(args[0], depth + 1) };',
    to: "return this.compute(args[0], depth + 1);",
  },
  {
    bug: "hypotheses are taken for granted",
    file: "compiled/runtime.ts",
    from: "return carries(",
    to: "return true || carries(",
  },
  {
    bug: "a rule for truth values rewrites any value",
    file: "compiled/translate.ts",
    from: "!rule.iffOnly",
    to: "true",
  },
  {
    bug: "the context is not asked about a call that is built",
    file: "compiled/translate.ts",
    from: "heads |= translator.heads;",
    to: "",
  },
];

describe("a bug planted in the compiler of rules (long)", () => {
  for (const planted of BUGS) {
    it(`makes the two paths differ when ${planted.bug}`, async () => {
      const paths = await bundleWith("server/test/rewrite/both-paths.ts", planted);
      const compare = () => [
        paths.onNetlists(),
        ...["t", "(equal (item (len a)) b)"].map(paths.onLongLists),
        paths.onRandomBooks("8.5"),
      ];
      assert.throws(compare, assert.AssertionError);
    });
  }
});
