import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { claimOf, survey } from "../../../src/analysis/counterexamples/claim";
import { Sampler } from "../../../src/analysis/counterexamples/sampler";
import { findCounterexample } from "../../../src/analysis/counterexamples/search";
import { Tester } from "../../../src/analysis/counterexamples/tester";
import { Conversion } from "../../../src/libraries/svex/conversion";
import { FILE_NOTATION } from "../../../src/libraries/svex/notation";
import { Evaluator } from "../../../src/logic/evaluator";
import { print } from "../../../src/logic/printer";
import { rp } from "../../../src/logic/standard-packages";
import { NIL } from "../../../src/logic/symbols";
import { describeWith, tools } from "../../support/tools";
import * as svex from "./support";

const { callOf, constantAmount, environment, expressions, libraryWorld, read, SIGNATURES, simplified, vector } = svex;
const seed = Number(process.env.SEED ?? 1);
const scale = Number(process.env.SCALE ?? 1);

describe("the SVEX rules", () => {
  const lemmas = () =>
    [...libraryWorld().meanings()].filter(({ kind, origin }) => kind === "theorem" && origin?.path.includes("svex"));

  it("have no counterexample among values of every kind (long)", () => {
    assert.ok(lemmas().length > 90);
    const refuted = lemmas().filter(({ formula }) => findCounterexample(formula, libraryWorld()));
    assert.deepEqual(
      refuted.map(({ name }) => name.name),
      [],
    );
  });

  it("each hold on hundreds of four-valued vectors (long)", () => {
    const candidates = fc.sample(fc.oneof(vector, constantAmount), { seed, numRuns: 80 }).map(read);
    for (const { name, formula } of lemmas()) {
      const { hypotheses, conclusion } = claimOf(formula);
      const tester = new Tester(libraryWorld(), 100_000);
      const { variables, functions } = survey([formula], Infinity);
      const sampler = new Sampler(variables, hypotheses, [...candidates, read("(-1 . 0)")], tester, seed);
      const holds = tester.probe(sampler.variables, conclusion);
      const samples = Array.from({ length: 400 * scale }, () => sampler.draw()).filter(Boolean);
      const values = samples.map(holds);
      const failing = samples[values.indexOf(NIL)];
      assert.equal(failing?.map((value) => print(value)).join(), undefined, name.name);
      if (!functions.includes(rp("svex-other"))) assert.ok(values.filter(Boolean).length >= 40, name.name);
    }
  });

  it("keep the value of random expressions, X and Z too (long)", () => {
    const evaluator = new Evaluator(libraryWorld(), { guards: false, fuel: Infinity });
    const valueOf = (text, env) => {
      const term = new Conversion(libraryWorld(), FILE_NOTATION).termOf(read(text));
      return print(evaluator.evaluate(term, new Map([[rp("env"), read(env)]])));
    };
    const environments = fc.array(environment, { minLength: 6, maxLength: 6 });
    const property = fc.property(expressions({ passingThrough: false }), environments, (input, envs) => {
      const output = simplified(input);
      for (const env of envs) assert.equal(valueOf(output, env), valueOf(input, env), output);
    });
    fc.assert(property, { seed, numRuns: 500 * scale });
  });
});

describeWith(["debianAcl2"], "simplified expressions under ACL2's sv::svex-eval", () => {
  it("have the values of their inputs", function () {
    this.timeout(600_000);
    const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns });
    // A call on constants is simplified by running our definition, so these compare the definitions themselves.
    const constantCalls = SIGNATURES.flatMap((signature) =>
      sample(callOf(signature, vector, constantAmount), 60 * scale),
    );
    const inputs = [...constantCalls, ...sample(expressions({ passingThrough: true }), 1000 * scale)];
    const pairs = [...inputs.map((input) => [input, simplified(input)]), ["(bitand a a)", "a"]];
    const input = `
      (include-book "centaur/sv/svex/eval" :dir :system)
      (in-package "SV")
      (defconst *envs* '(${sample(environment, 24).join(" ")}))
      (defun agree (x y envs)
        (declare (xargs :mode :program))
        (or (atom envs)
            (let ((env (make-fast-alist (car envs))))
              (and (equal (svex-eval x env) (svex-eval y env)) (agree x y (cdr envs))))))
      ${pairs.map(([x, y]) => `(cw "~%@@~x0~%" (agree '${x} '${y} *envs*))`).join("\n")}`;
    const { stdout } = spawnSync(tools.debianAcl2, { input, encoding: "latin1", maxBuffer: 1 << 28, timeout: 500_000 });
    const answers = [...stdout.matchAll(/^@@(\w+)/gm)].map(([, answer]) => answer);
    assert.equal(answers.length, pairs.length, stdout.slice(-1000));
    // The last pair differs on Z, which shows that the comparison can fail.
    assert.deepEqual(
      pairs.filter((_, index) => answers[index] !== "T"),
      pairs.slice(-1),
    );
  });
});
