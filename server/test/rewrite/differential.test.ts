import assert from "node:assert/strict";
import { describeWith } from "../support/tools";
import { checkTexts } from "./check-books";
import { randomBook } from "./random-books";
import { askRealRp, BOOK_START, isProof } from "./real-rp";

const GOALS_PER_BOOK = 25;
const goalCount = Number(process.env.RANDOM_GOALS ?? 500);
const firstSeed = Number(process.env.RANDOM_SEED ?? 1);

describeWith(["acl2"], "random rule books, against real RP-Rewriter", () => {
  it(`gives the same term, side-conditions included, on ${goalCount} goals`, function () {
    this.timeout(0);
    const books = Array.from({ length: goalCount / GOALS_PER_BOOK }, (_, index) =>
      randomBook(firstSeed + index, GOALS_PER_BOOK),
    );
    const answers = askRealRp(books);
    const reports = checkTexts(
      books.map((forms) => [...BOOK_START, ...forms].join("\n")),
      ["--dialect", "8.5"],
    );
    const tally = { goals: 0, proved: 0, stopped: 0, sameVerdict: 0, sameTerm: 0, overclaimed: 0 };
    const differences = [];
    books.forEach((forms, book) =>
      forms.forEach((form, index) => {
        const real = answers[book][index];
        if (!form.startsWith("(rp-thm")) return assert.ok(!real.refused, `ACL2 refused ${form}\n${real.output}`);
        const ours = reports[book].theorems.find(({ line }) => line === BOOK_START.length + index + 1);
        const isProved = isProof(real.result);
        const { result } = ours;
        tally.goals++;
        tally.proved += isProved;
        tally.stopped += real.result === undefined;
        tally.sameVerdict += isProved === (ours.status === "proved");
        tally.overclaimed += !isProved && ours.status === "proved";
        if (result === real.result) tally.sameTerm++;
        else
          differences.push(
            `seed ${firstSeed + book}: ${form}\n  real ${real.result}\n  ours ${result} (${ours.status})`,
          );
      }),
    );
    console.log(`\n  ${JSON.stringify(tally)}`);
    assert.ok(tally.proved > tally.goals / 10 && tally.stopped < tally.goals / 5, "the goals should be varied");
    assert.equal(
      differences.length,
      0,
      differences
        .sort((a, b) => a.length - b.length)
        .slice(0, 8)
        .join("\n"),
    );
    assert.equal(tally.sameVerdict, tally.goals);
  });
});
