import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { Random } from "../../src/analysis/counterexamples/random";
import { findCounterexample } from "../../src/analysis/counterexamples/search";
import { inductionHypothesis } from "../../src/kernel/inferences";
import { call, FALSE, IS_ORDINAL, Term, termOf } from "../../src/kernel/terms";
import { InvalidProof, Theorem } from "../../src/kernel/theorem";
import { acl2 } from "../../src/logic/standard-packages";
import { NO_HINTS } from "../../src/prover/background";
import { Effort } from "../../src/prover/effort";
import { Knowledge } from "../../src/prover/knowledge";
import { Strategy } from "../../src/prover/strategy";
import { replaced, subtermsOf, valueOfTerm } from "../../src/prover/walks";
import { read, translate } from "../logic/lisp";
import { sample } from "../prover/support";

let given;
const term = (text) => termOf(translate(read(text, "ACL2"), given.world));
const step = (claim, rule, premises = [], more = {}) => ({
  claim: typeof claim === "string" ? term(claim) : claim,
  rule,
  premises,
  ...more,
});
const assume = (claim) => step(claim, "assume");
const proofOf = (formula) =>
  new Strategy(termOf(formula), NO_HINTS, new Knowledge(given.background, new Effort(60_000))).run()();

function accepts(proof, formula = valueOfTerm(proof.claim), theory = given.background) {
  try {
    return Theorem.establishes(Theorem.check(formula, proof, theory), formula);
  } catch (error) {
    if (error instanceof InvalidProof) return false;
    throw error;
  }
}

/** A proof of `(implies fact claim)` from a proof of the claim that may assume the fact. */
function discharged(fact, proof) {
  const claim = call(acl2("implies"), term(fact), proof.claim);
  const denial = assume(call(acl2("not"), term(fact)));
  return step(claim, "cases", [step(claim, "types", [proof]), step(claim, "types", [denial])], { test: term(fact) });
}

function stepsOf(root) {
  const steps = new Set([root]);
  for (const each of steps) each.premises.forEach((premise) => steps.add(premise));
  return [...steps];
}

function mapped(root, change) {
  const known = new Map();
  const visit = (each) =>
    known.get(each) ?? known.set(each, change({ ...each, premises: each.premises.map(visit) }, each)).get(each);
  return visit(root);
}

describe("the kernel", () => {
  before(() => (given = sample()));

  const substitution = (from, to) => new Map([[term(from), term(to)]]);
  const ordinal = (measure) => {
    const axiom = step("(implies (not (consp x)) (equal (o-p x) (natp x)))", "axiom", [], { name: "finite-ordinal" });
    const text = `(implies (not (consp ${measure})) (equal (o-p ${measure}) (natp ${measure})))`;
    return step(call(IS_ORDINAL, term(measure)), "types", [
      step(text, "instance", [axiom], { substitution: substitution("x", measure) }),
    ]);
  };
  const linear = (fact, weight) => discharged(fact, step(FALSE, "linear", [assume(fact)], { weights: [weight] }));
  const congruence = (fn) =>
    discharged("(iff x y)", step(`(equal (${fn} x) (${fn} y))`, "congruence", [assume("(iff x y)")]));
  const chain = (relation) => discharged("(iff x y)", step(`(${relation} y x)`, "chain", [assume("(iff x y)")]));
  const ring = (fact) => discharged(fact, step("(equal (+ 0 x) x)", "ring", [assume(fact)]));
  const instance = (text) =>
    step(text, "instance", [step("(equal x x)", "chain")], { substitution: substitution("x", "y") });
  const definition = (text, name) => step(text, "definition", [], { name: acl2(name) });

  // Each row: a rule, a use of it that is right, and one that is nearly the same.
  const PAIRS = [
    [
      "an assumption",
      () => discharged("(natp x)", assume("(natp x)")),
      () => discharged("(integerp x)", assume("(natp x)")),
    ],
    [
      "an axiom",
      ...["x", "y"].map((side) => () => step(`(equal (car (cons x y)) ${side})`, "axiom", [], { name: "car-cons" })),
    ],
    ["a definition", ...[2, 3].map((k) => () => definition(`(equal (carry a b c) (floor (+ a b c) ${k}))`, "carry"))],
    ["an evaluation", ...[6, 7].map((value) => () => step(`(equal (triangle 3) ${value})`, "evaluate"))],
    ["an instance", () => instance("(equal y y)"), () => instance("(equal y x)")],
    ["a chain", () => chain("iff"), () => chain("equal")],
    ["a congruence", () => congruence("not"), () => congruence("consp")],
    [
      "types",
      ...["rationalp", "acl2-numberp"].map(
        (p) => () => discharged(`(${p} x)`, step("(<= 0 (* x x))", "types", [assume(`(${p} x)`)])),
      ),
    ],
    ["a ring identity", () => ring("(integerp x)"), () => ring("(atom x)")],
    ["a linear certificate", () => linear("(< (+ 1 x) x)", 1), () => linear("(< x (+ 1 x))", -1)],
    ["a strict comparison", () => linear("(< x x)", 1), () => linear("(<= x x)", 1)],
  ];
  for (const [rule, right, wrong] of PAIRS)
    it(`tells a right use of ${rule} from a wrong one`, () =>
      assert.deepEqual(
        [right(), wrong()].map((proof) => accepts(proof)),
        [true, false],
      ));

  it("gives an induction hypothesis only below an ordinal, and with nothing else assumed", () => {
    const induction = (claim, measure, first, cases) =>
      step(claim, "induction", [first, cases], {
        measure: term(measure),
        substitutions: [substitution("x", "(cdr x)")],
      });
    const trivial = step("(natp (len x))", "types");
    assert.ok(accepts(induction("(natp (len x))", "(len x)", ordinal("(len x)"), trivial)));
    assert.ok(!accepts(induction("(natp (len x))", "(ifix x)", ordinal("(ifix x)"), trivial)));
    assert.ok(!accepts(induction("(natp (len x))", "(ifix x)", ordinal("(len x)"), trivial)));
    assert.ok(
      !accepts(discharged("(consp x)", induction("(consp x)", "(len x)", ordinal("(len x)"), assume("(consp x)")))),
    );
    const hypothesis = assume(inductionHypothesis(FALSE, term("(len x)"), substitution("x", "(cdr x)")));
    assert.ok(!accepts(induction(FALSE, "(len x)", ordinal("(len x)"), step(FALSE, "types", [hypothesis]))));
  });

  it("refuses a step that rests on itself, and a proof of another formula", () => {
    const circle = step(FALSE, "types");
    circle.premises.push(circle);
    assert.ok(!accepts(circle));
    assert.ok(!accepts(step("(equal x x)", "chain"), valueOfTerm(term("(equal x y)"))));
  });

  it("knows no definition or lemma that its theory withholds, nor the body of an inexact built-in", () => {
    const bare = { ...given.background, definitionOf: () => undefined };
    for (const proof of [PAIRS[2][1](), PAIRS[3][1]()]) assert.ok(!accepts(proof, undefined, bare));
    assert.ok(!accepts(step(FALSE, "lemma", [], { name: acl2("no-such-lemma") })));
    const { formals, body } = given.world.functionOf(acl2("round"));
    assert.ok(
      !accepts(
        definition(call(acl2("equal"), Term.call(acl2("round"), formals.map(Term.variable)), termOf(body)), "round"),
      ),
    );
  });

  it("alone can make a theorem", () => {
    const formula = valueOfTerm(term("(equal x x)"));
    const real = Theorem.check(formula, step("(equal x x)", "chain"), given.background);
    assert.throws(() => new Theorem(Symbol(), formula, [], []), /Only the kernel/);
    for (const forged of [{ ...real }, Object.create(real), Object.create(Theorem.prototype)])
      assert.ok(!Theorem.establishes(forged, formula));
    assert.ok(!Theorem.establishes(real, valueOfTerm(FALSE)));
  });

  it("refuses real proofs in which one step claims the opposite", () => {
    const random = new Random(5);
    for (const formula of given.formulas) {
      const proof = proofOf(formula);
      assert.ok(accepts(proof, formula));
      const steps = stepsOf(proof).filter(({ rule }) =>
        ["axiom", "definition", "evaluate", "instance", "ring", "chain", "induction"].includes(rule),
      );
      for (const victim of Array.from({ length: Math.min(5, steps.length) }, () => random.pick(steps))) {
        const corrupt = mapped(proof, (copy, old) =>
          old === victim ? { ...copy, claim: call(acl2("not"), copy.claim) } : copy,
        );
        assert.ok(!accepts(corrupt, formula), victim.rule);
      }
    }
  });

  it("accepts no false formula by a real proof that was changed throughout to fit it (long)", () => {
    const random = new Random(6);
    let falsehoods = 0;
    for (const formula of given.formulas) {
      const proof = proofOf(formula);
      const parts = [...subtermsOf([proof.claim])];
      for (let round = 0; round < 8; round++) {
        const change = new Map([[random.pick(parts), random.pick([...parts, ...[0, 1, 2].map(Term.constant)])]]);
        const inTerm = (each) => each && replaced(each, change);
        const inMap = (map) => map && new Map([...map].map(([variable, value]) => [variable, inTerm(value)]));
        const isFixed = ({ rule }) => rule === "axiom" || rule === "definition";
        const corrupt = mapped(proof, (copy) =>
          isFixed(copy)
            ? copy
            : { ...copy, claim: inTerm(copy.claim), test: inTerm(copy.test), substitution: inMap(copy.substitution) },
        );
        if (!findCounterexample(valueOfTerm(corrupt.claim), given.world)) continue;
        falsehoods++;
        assert.ok(!accepts(corrupt));
      }
    }
    assert.ok(falsehoods > 100, `only ${falsehoods} were false`);
  });

  it("is at most 1,500 lines, which import only values and the evaluator", () => {
    const texts = readdirSync("server/src/kernel").map((name) => readFileSync(`server/src/kernel/${name}`, "utf8"));
    assert.ok(texts.join("").split("\n").length <= 1500);
    assert.deepEqual([...new Set(texts.join("").match(/from "(?!\.\/)[^/]*\/[^/"]*/g))], ['from "../logic']);
  });
});
