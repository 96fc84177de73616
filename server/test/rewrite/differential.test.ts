import assert from "node:assert/strict";
import { describeWith } from "../support/tools";
import { checkTexts } from "./check-books";
import { randomBook } from "./random-books";
import { askRealRp, BOOK_START, isProof } from "./real-rp";

const GOALS_PER_BOOK = 25;
const goalCount = Number(process.env.RANDOM_GOALS ?? 300);
const firstSeed = Number(process.env.RANDOM_SEED ?? 1);

const isGoal = (form) => /^\((rp-thm|encapsulate)/.test(form);

/** A report cuts a result past 64 KiB. */
const isSame = (ours, real) => ours === real || (ours?.length > 2 ** 16 && real?.startsWith(ours.slice(0, 2 ** 16)));

/** Each goal of the books, with what real RP-Rewriter and we make of it. */
function goalsIn(release, books) {
  const answers = askRealRp(books, release);
  const texts = books.map((forms) => [...BOOK_START, ...forms].join("\n"));
  const reports = checkTexts(texts, ["--dialect", release, "--no-counterexamples", "--no-lemmas"]);
  return books.flatMap((forms, book) =>
    forms.flatMap((form, index) => {
      const real = answers[book][index];
      const [seed, { theorems, diagnostics }] = [firstSeed + book, reports[book]];
      const isHere = ({ line }) => line === BOOK_START.length + index + 1;
      // Past an event that ACL2 refuses, the two worlds differ.
      const isPastRefusal = answers[book].slice(0, index).some(({ refused }, at) => refused && !isGoal(forms[at]));
      if (isPastRefusal) return [];
      if (isGoal(form)) return [{ seed, index, form, real: real.result, ours: theorems.find(isHere) }];
      const errors = diagnostics.filter((found) => isHere(found) && found.severity === "error");
      const story = `seed ${seed}, ${release}: ${form}\n${real.output}\n${errors.map(({ message }) => message)}`;
      assert.equal(errors.length > 0, real.refused, story);
      return [];
    }),
  );
}

describeWith(["acl2", "acl287"], "random rule books, against real RP-Rewriter", function () {
  this.timeout(0);
  const goals = {};

  before(() => {
    const seeds = Array.from({ length: goalCount / GOALS_PER_BOOK }, (_, index) => firstSeed + index);
    const books = seeds.map((seed) => randomBook(seed, GOALS_PER_BOOK));
    for (const release of ["8.5", "8.7"]) goals[release] = goalsIn(release, books);
  });

  for (const release of ["8.5", "8.7"]) {
    it(`gives the term and verdict of ${release}, side-conditions included, on ${goalCount} goals`, () => {
      const all = goals[release];
      const proved = all.filter(({ real }) => isProof(real)).length;
      const stopped = all.filter(({ real }) => real === undefined).length;
      const differences = all
        .filter(({ real, ours }) => !isSame(ours.result, real) || isProof(real) !== (ours.status === "proved"))
        .map(
          ({ seed, form, real, ours }) =>
            `seed ${seed}: ${form}\n  real ${real}\n  ours ${ours.result} (${ours.status})`,
        )
        .sort((left, right) => left.length - right.length);
      console.log(
        `\n  ${JSON.stringify({ release, goals: all.length, proved, stopped, different: differences.length })}`,
      );
      assert.ok(proved > all.length / 10 && stopped < all.length / 5, "the goals should be varied");
      assert.equal(differences.length, 0, differences.slice(0, 8).join("\n"));
    });
  }

  it("has goals that tell the releases apart", () => {
    const older = new Map(goals["8.5"].map(({ seed, index, real }) => [`${seed} ${index}`, real]));
    const apart = goals["8.7"].filter(({ seed, index, real }) => real !== older.get(`${seed} ${index}`)).length;
    console.log(`\n  ${apart} goals tell the releases apart`);
    assert.ok(apart > goalCount / 25);
  });
});
