import assert from "node:assert/strict";
import { audit } from "../../src/analysis/audit/audit";
import { libraryText, nativesOf } from "../../src/libraries";
import { check } from "../support/check";
import { booksFor, checkBooks, designChecker, KINDS, multiplierDesign } from "./designs";

const INCLUDE = '(include-book "multiplier" :dir :rp-rules)';
const statuses = ({ theorems }) => theorems.map(({ name, status }) => `${name} ${status}`);

function withOutputsSwapped(design, bit) {
  const { bits } = design.modules.multiplier.ports.product;
  [bits[bit], bits[bit + 1]] = [bits[bit + 1], bits[bit]];
  return design;
}

describe("multiplier proofs", () => {
  const checkDesign = designChecker();

  function assertProved(kind) {
    const { theorems, diagnostics } = checkDesign(multiplierDesign(kind), kind);
    assert.deepEqual(diagnostics, [], JSON.stringify(kind));
    assert.deepEqual(new Set(theorems.map(({ status }) => status)), new Set(["proved"]));
    assert.ok(theorems.at(-1).rulesUsed.includes("adder-adds"));
  }

  for (const adder of KINDS.adder) {
    it(`proves every kind of tree and of products with a ${adder} adder`, () => {
      // Each pair of kinds is signed with every other adder.
      const pairs = KINDS.products.flatMap((products) => KINDS.tree.map((tree) => ({ products, tree })));
      pairs.forEach((pair, index) => {
        const signed = (index + KINDS.adder.indexOf(adder)) % 2 === 1;
        assertProved({ bits: signed ? 9 : 10, ...pair, adder, signed });
      });
    });
  }

  it("proves flat designs with each kind of final adder, whole and their high half", () => {
    KINDS.adder.forEach((adder, at) => {
      const kind = {
        bits: 13,
        adder,
        tree: KINDS.tree[at % 2],
        products: KINDS.products[(at >> 1) % 2],
        signed: at > 1,
      };
      for (const spec of [undefined, "product[25:13] = (a * b)[25:13]"]) {
        const { status, diagnostics } = checkDesign(multiplierDesign({ ...kind, flat: true }), { ...kind, spec });
        assert.deepEqual({ status, diagnostics }, { status: "proved", diagnostics: [] }, `${adder} ${spec}`);
      }
    });
  });

  it("proves unequal widths, and products that are cut short or extended", () => {
    for (const signed of [false, true]) {
      assertProved({ bits: 3, otherBits: 11, signed, products: "booth" });
      const narrow = checkDesign(multiplierDesign({ bits: 12, outputBits: 7, signed }), { signed });
      assert.equal(narrow.status, "proved");
      assert.match(narrow.message, /^product has 7 bits, and the value may need 24: only its low 7 bits are proved/);
      assertProved({ bits: 5, outputBits: 14, signed });
      assertProved({ bits: 2, otherBits: 1, signed });
    }
  });

  it("proves 64 bits, with no lemma assumed but the library's", () => {
    const kind = { bits: 64, products: "booth", adder: "han-carlson", signed: true };
    const { status, assumes } = checkDesign(multiplierDesign(kind), kind).theorems.at(-1);
    const library = libraryText("rp-rules:/multiplier.lisp");
    assert.equal(status, "proved");
    assert.deepEqual(
      assumes.filter((name) => !library.includes(` ${name}`)),
      ["bit-blast"],
    );
  });

  it("refutes a signed claim about an unsigned design", () => {
    const { status, message } = checkDesign(multiplierDesign({ bits: 4 }), { signed: true });
    assert.equal(status, "refuted");
    assert.equal(
      message,
      "Bit 4 of product is the first that is wrong.\nFor a = #x8 and b = #x1, product is #x8 and should be #xf8.\nSimulation disagrees with the claim, but agrees with it without --signed.",
    );
  });

  it("shows a fault of a wide design on small inputs", () => {
    const { message } = checkDesign(withOutputsSwapped(multiplierDesign({ bits: 32 }), 4));
    assert.match(message, /^Bit 4 of product is the first that is wrong.\nFor a = #x\w\w? and b = #x\w\w?,/);
  });

  it("takes no lemma from a module's name", () => {
    const design = multiplierDesign({ bits: 4 });
    Object.values(design.modules.fa.cells).at(-1).type = "$_AND_";
    assert.match(booksFor(design).book, /; fa\(x, y, z -> s, c\) is no adder/);
    assert.equal(checkDesign(design).status, "refuted");
  });

  it("refutes the lemma of an adder that is wrong on one input in 2^64, and proves nothing from it", () => {
    const design = multiplierDesign({ bits: 16, adder: "brent-kung" });
    const { ports, cells } = design.modules.adder;
    const inputs = [...ports.x.bits, ...ports.y.bits];
    cells.rare = { type: "$eq", connections: { A: inputs, B: inputs.map((_, bit) => `${bit % 2}`), Y: [9000] } };
    cells.flip = { type: "$xor", connections: { A: [ports.sum.bits[20]], B: [9000], Y: [9001] } };
    ports.sum.bits[20] = 9001;
    const result = checkDesign(design);
    assert.deepEqual(statuses(result).slice(-2), ["adder-adds refuted", "multiplier-correct proved"]);
    // The multiplier ties the top bit of y to 0, so its gates are right all the same.
    assert.equal(Object.values(design.modules.multiplier.cells).at(-1).connections.y[31], "0");
    assert.ok(!result.theorems.at(-1).rulesUsed.includes("adder-adds"));
    assert.match(result.diagnostics[0].message, /^Bit 20 of sum is wrong.\nFor x = #xaaaaaaaa and y = #xaaaaaaaa,/);
  });

  it("proves nothing from a lemma when its module has changed in the netlist", () => {
    const { book, netlist } = booksFor(multiplierDesign({ bits: 6 }));
    const result = checkBooks({ book, netlist: netlist.replace(/\(:or (\d+)/, "(:and $1") });
    assert.ok(statuses(result).includes("fa-adds refuted"));
    assert.equal(result.theorem("multiplier-correct").status, "refuted");
  });

  it("finds the inputs of a fault that simulation cannot find (long)", () => {
    const design = multiplierDesign({ bits: 32 });
    const { ports, cells } = design.modules.multiplier;
    const pattern = ports.a.bits.map((_, bit) => `${bit % 2}`);
    cells.rare = { type: "$eq", connections: { A: ports.a.bits, B: pattern, Y: [90000] } };
    cells.flip = { type: "$xor", connections: { A: [ports.product.bits[41]], B: [90000], Y: [90001] } };
    ports.product.bits[41] = 90001;
    const { status, message } = checkDesign(design);
    assert.equal(status, "refuted");
    assert.match(message, /^Bit 41 of product is the first that is wrong.\nFor a = #xaaaaaaaa and/);
  });
});

describe("the multiplier library", () => {
  it("has no error, and no counterexample to any identity (long)", () => {
    const { diagnostics, theorems } = check(libraryText("rp-rules:/multiplier.lisp"), { lemmas: false });
    assert.deepEqual(diagnostics, []);
    assert.deepEqual(new Set(theorems.map(({ status }) => status)), new Set(["assumed"]));
  });

  it("would have a false identity refuted (long)", () => {
    const text = libraryText("rp-rules:/multiplier.lisp").replace("(- (c (+ x y)) (c x))", "(c (+ x y))");
    assert.equal(check(text).theorem("c-of-s").status, "refuted");
  });

  it("passes the audit on a multiplier (long)", () => {
    const kind = { bits: 3, products: "booth", tree: "wallace", adder: "han-carlson", signed: true };
    assert.deepEqual(audit(checkBooks(booksFor(multiplierDesign(kind), kind)).analysis), []);
  });

  it("passes the audit on sums that are no multiplier's", () => {
    const bits = [
      "(s (+ (s (+ x y)) (s (+ x y)) -3 (xor-gate x z) (c (+ x z))))",
      "(s (+ (c (+ x y)) (mux-gate x y (not-gate z)) (and-gate (s (+ y z)) x)))",
      "(or-gate x x)",
      "(s (+ 1/2 w (s (+ w w))))",
    ];
    const queries = bits.map((_, first) => {
      const list = `(list ${[...bits.slice(first), ...bits.slice(0, first)].join(" ")})`;
      return `(rp-thm (implies (and (bitp x) (bitp y) (bitp z)) (equal (normal-bits ${list}) other)))`;
    });
    assert.deepEqual(audit(check([INCLUDE, ...queries].join("\n")).analysis), []);
  });

  it("lends its native code to no other function of the same name", () => {
    const nativesAfter = (text) => [...nativesOf(check(`${text} (rp-thm t)`).analysis.outline.theorems[0].step.before)];
    assert.equal(nativesAfter(INCLUDE).length, 5);
    assert.deepEqual(nativesAfter("(defun normal-bits-meta (term) term)"), []);
    assert.equal(nativesAfter(`(defun c (x) x) ${INCLUDE}`).length, 1);
  });
});
