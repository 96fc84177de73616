import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { describeWith, environment87, tools } from "../support/tools";
import { beliefs } from "./beliefs";

const STEPS = 100_000;

/** Each round brings the books that it names, and tries what the rounds before it left. */
const ROUNDS = [
  { books: ["ihs/basic-definitions"], hints: ["", `("Goal" :expand ((:free (x) (hide x))) :in-theory (enable if*))`] },
  {
    books: ["centaur/bitops/ihsext-basics", "centaur/bitops/equal-by-logbitp"],
    hints: ["", "(bitops::logbitp-reasoning)"],
  },
  { books: ["arithmetic-5/top"], hints: ["", `("Goal" :nonlinearp t)`] },
];

/** The names of the formulas that ACL2 does not prove. */
function unproved(formulas, release) {
  const [command, env] = release === "8.7" ? [tools.acl287, environment87] : [tools.acl2, process.env];
  let left = formulas;
  for (const { books, hints } of ROUNDS) {
    const attempts = left.map(([, formula], index) => {
      const thms = hints.map((hint) => `(with-prover-step-limit ${STEPS} (thm ${formula} :hints (${hint})))`);
      const first = thms.reduceRight(
        (rest, thm) =>
          `(mv-let (failed v state) ${thm} (declare (ignore v)) (if failed ${rest} (value (cw "~%@@${index}@@~%"))))`,
        "(value nil)",
      );
      return first;
    });
    const input = [
      '(in-package "ACL2") (set-inhibit-output-lst (remove1 (quote comment) *valid-output-names*))',
      ...["ihs/basic-definitions", ...books].map((book) => `(include-book "${book}" :dir :system)`),
      ...attempts,
      "(good-bye)",
    ].join("\n");
    const { stdout } = spawnSync(command, { input, env, encoding: "latin1", maxBuffer: 1 << 28, timeout: 100_000 });
    left = left.filter((_, index) => !stdout.includes(`\n@@${index}@@\n`));
  }
  return left.map(([name]) => name);
}

for (const [release, tool] of [
  ["8.5", "acl2"],
  ["8.7", "acl287"],
]) {
  describeWith([tool], `what the kernel takes for granted, in real ACL2 ${release}`, () => {
    it("is proved, and a false formula among it is not", () => {
      const formulas = [...beliefs(release), ["false", "(equal (floor x 1) x)"]];
      assert.deepEqual(unproved(formulas, release), ["false"]);
    });
  });
}
