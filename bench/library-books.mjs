// Writes the designs of multiplier-designs.mjs as books over RP-Rewriter's own multiplier library.
import { multiplierDesign } from "./multiplier-designs.mjs";

/** By release: the books to include, and the term for bit `n` of `word`. */
const LIBRARIES = {
  8.5: {
    includes: `(include-book "projects/rp-rewriter/lib/mult3/svl-top" :dir :system)`,
    bit: "(bit-of word n)",
  },
  // These are the parts of svl-top that need no raw Lisp file, which Debian does not ship.
  8.7: {
    includes: `(include-book "projects/vescmul/svl-spec" :dir :system)
(include-book "projects/vescmul/meta-top" :dir :system)
(include-book "projects/vescmul/mult-rules" :dir :system)
(include-book "projects/vescmul/adder-rules" :dir :system)
(include-book "centaur/svl/top-bare" :dir :system)
(attach-meta-fncs multiplier-metas)`,
    bit: "(logbit n word)",
  },
};

const A = "(net-value a nets)";
const B = "(net-value b nets)";
const C = "(net-value c nets)";

/** For each kind of cell, its operands and the nets after it. */
const CELLS = {
  not: ["out a", `(hons-acons out (binary-not ${A}) nets)`],
  and: ["out a b", `(hons-acons out (binary-and ${A} ${B}) nets)`],
  andnot: ["out a b", `(hons-acons out (binary-and ${A} (binary-not ${B})) nets)`],
  or: ["out a b", `(hons-acons out (binary-or ${A} ${B}) nets)`],
  xor: ["out a b", `(hons-acons out (binary-xor ${A} ${B}) nets)`],
  ha: ["out carry a b", `(put-both out carry (s-c-spec (list ${A} ${B})) nets)`],
  fa: ["out carry a b c", `(put-both out carry (s-c-spec (list ${A} ${B} ${C})) nets)`],
};

const byDefinition = (name) => `:hints (("Goal" :in-theory '(${name} car-cons cdr-cons (:e equal))))`;

function cellMeaning([kind, [operands, after]]) {
  const bindings = operands
    .split(" ")
    .map((name, at) => `(${name} (ca${"d".repeat(Math.min(at, 3))}r ${at > 3 ? "(cdr args)" : "args"}))`);
  return `((equal kind :${kind}) (let (${bindings.join(" ")}) ${after}))`;
}

function cellRule([kind, [operands, after]]) {
  return `(def-rp-rule run-${kind}-cell
  (equal (run-cell :${kind} (list ${operands}) nets) ${after})
  ${byDefinition("run-cell")})`;
}

/** A simulator of flat netlists, whose nets are a fast alist, and the rules that open it. */
export function libraryPreamble(release) {
  const { includes, bit } = LIBRARIES[release];
  return `(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
${includes}
(set-rw-step-limit 100000000)

(defund net-value (net nets) (cdr (hons-get net nets)))
(add-rp-rule net-value)
(defund put-both (out carry both nets) (hons-acons out (car both) (hons-acons carry (cadr both) nets)))
(add-rp-rule put-both)

(defund put-word (names n word nets)
  (if (atom names) nets (put-word (cdr names) (+ 1 n) word (hons-acons (car names) ${bit} nets))))
(def-rp-rule put-word-opens
  (and (equal (put-word nil n word nets) nets)
       (equal (put-word (cons name names) n word nets) (put-word names (+ 1 n) word (hons-acons name ${bit} nets))))
  ${byDefinition("put-word")})

(defund get-word (names nets)
  (if (atom names) 0 (svl::4vec-concat$ 1 (net-value (car names) nets) (get-word (cdr names) nets))))
(def-rp-rule get-word-opens
  (and (equal (get-word nil nets) 0)
       (equal (get-word (cons name names) nets) (svl::4vec-concat$ 1 (net-value name nets) (get-word names nets))))
  ${byDefinition("get-word")})

(defund run-cell (kind args nets)
  (cond ${Object.entries(CELLS).map(cellMeaning).join("\n        ")}
        (t nets)))
${Object.entries(CELLS).map(cellRule).join("\n")}

(defund run-cells (cells nets)
  (if (atom cells) nets (run-cells (cdr cells) (run-cell (caar cells) (cdar cells) nets))))
(def-rp-rule run-cells-opens
  (and (equal (run-cells nil nets) nets)
       (equal (run-cells (cons (cons kind args) cells) nets) (run-cells cells (run-cell kind args nets))))
  ${byDefinition("run-cells")})
`;
}

/** The nets 0 and 1 hold those constants. The final adder becomes a chain of full adders. */
function flatCells({ type, connections: { A, B = [], Y, x, y, z = [], s, c, sum } }) {
  if (type === "ha" || type === "fa") return [[type, s, c, x, y, ...z]];
  if (type !== "adder") return [[type.slice(2, -1).toLowerCase(), Y, A, ...B]];
  return x.map((_, bit) => ["fa", sum[bit], -bit - 1, x[bit], y[bit], -bit]);
}

/** The theorem `main-goal`: that a design of `multiplierDesign` multiplies. `alter` may change its cells. */
export function libraryGoal(design, alter = (cells) => cells) {
  const { ports, cells } = multiplierDesign(design).modules.multiplier;
  const rows = alter(Object.values(cells).flatMap(flatCells)).map(([kind, ...nets]) => `(:${kind} ${nets.join(" ")})`);
  const names = (port) => `'(${ports[port].bits.join(" ")})`;
  const operand = (word) => `(${design.signed ? "acl2::logext" : "loghead"} ${design.bits} ${word})`;
  return `(defconst *cells* '(${rows.join("\n")}))
(defthmrp main-goal
  (implies (and (integerp x) (integerp y))
           (equal (get-word ${names("product")}
                            (run-cells *cells*
                                       (put-word ${names("a")} 0 x
                                                 (put-word ${names("b")} 0 y (hons-acons 0 0 (hons-acons 1 1 nil))))))
                  (loghead ${2 * design.bits} (* ${operand("x")} ${operand("y")}))))
  :rule-classes nil)
`;
}
