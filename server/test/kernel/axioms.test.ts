import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { describeWith, environment87, tools } from "../support/tools";
import { beliefs } from "./beliefs";

const byComplement = (fn) => `("Goal" :cases ((equal (${fn} x (+ -1 (- x))) (${fn} x (lognot x)))))
  ("Subgoal 2" :in-theory '(lognot ifix commutativity-of-+))`;

const HINTS = {
  "count-of-nthcdr": '("Goal" :induct (nthcdr i x))',
  "expt-two-grows": `("Goal" :induct (expt 2 i) :in-theory (enable expt)) (and stable-under-simplificationp '(:cases ((equal i 1))))`,
  "logand-complement": byComplement("logand"),
  "logior-complement": byComplement("logior"),
  "logbitp-of-logxor": '("Goal" :in-theory (enable b-xor bool->bit))',
  "recognizer acl2-numberp": '("Goal" :cases ((acl2-numberp x)))',
};

/** Each round has books of its own, and tries what the rounds before it left. */
const ROUNDS = [
  { books: [], steps: 5000 },
  {
    books: ["centaur/bitops/ihsext-basics", "centaur/bitops/equal-by-logbitp"],
    steps: 20_000,
    more: "(bitops::logbitp-reasoning)",
  },
  { books: ["arithmetic-5/top"], steps: 200_000, more: '("Goal" :nonlinearp t)' },
];

/** A definition is proved by opening its left side. */
function hintsFor(name, formula) {
  const [, call] = name.startsWith("definition") ? /^\(equal (\([^()]*\))/.exec(formula) : [];
  return HINTS[name] ?? (call ? `("Goal" :expand (${call}) :in-theory (enable eqlablep zbp bfix))` : "");
}

/** The names of the formulas that ACL2 does not prove. */
function unproved(formulas, release) {
  const [command, env] = release === "8.7" ? [tools.acl287, environment87] : [tools.acl2, process.env];
  let left = formulas;
  for (const { books, steps, more } of ROUNDS) {
    const attempts = left.map(([name, formula], index) =>
      [hintsFor(name, formula), ...(more ? [more] : [])].reduceRight(
        (
          otherwise,
          hints,
        ) => `(mv-let (failed value state) (with-prover-step-limit ${steps} (thm ${formula} :hints (${hints})))
          (declare (ignore value)) (if failed ${otherwise} (value (cw "~%@@${index}@@~%"))))`,
        "(value nil)",
      ),
    );
    const input = [
      `(in-package "ACL2") (set-inhibit-output-lst (remove1 'comment *valid-output-names*))`,
      ...["ihs/basic-definitions", ...books].map((book) => `(include-book "${book}" :dir :system)`),
      ...attempts,
      "(good-bye)",
    ].join("\n");
    const { stdout } = spawnSync(command, { input, env, encoding: "latin1", maxBuffer: 1 << 28, timeout: 280_000 });
    left = left.filter((_, index) => !stdout.includes(`\n@@${index}@@\n`));
  }
  return left.map(([name]) => name);
}

for (const [release, tool] of [
  ["8.5", "acl2"],
  ["8.7", "acl287"],
]) {
  describeWith([tool], `what the kernel takes for granted, in real ACL2 ${release}`, () => {
    it("is proved, and a false formula among it is not", function () {
      this.timeout(0);
      assert.deepEqual(unproved([...beliefs(release), ["false", "(equal (car x) x)"]], release), ["false"]);
    });
  });
}
