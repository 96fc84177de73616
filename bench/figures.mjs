// Redraws the plots in docs/performance.md: the paper's Figure 1, and the contrast of its Table 1.
import { writeFileSync } from "node:fs";
import { hasRealRp, runOurs, runReal } from "./measure.mjs";
import { plot } from "./plot.mjs";
import { workloadBook } from "./workloads.mjs";

if (!hasRealRp) throw new Error("The plots need real RP-Rewriter: set ACL2 (see docs/development.md).");

const withSideConditions = (leaves) => workloadBook("tree", Math.log2(leaves));
const withBackchaining = (leaves) =>
  withSideConditions(leaves).replace(/\(rp-attach-sc .*/, "(add-rp-rule wide-is-integer)");
const forAcl2 = (leaves) =>
  withSideConditions(leaves)
    .replace(
      /\(rp-attach-sc .*/,
      "(in-theory (union-theories '(integerp-of-leaf mix-to-wide wide-is-integer) (theory 'acl2::minimal-theory)))",
    )
    .replace("`(defthmrp", "`(defthm");

const withFastAlists = (gates) => workloadBook("wires", gates);
const withPlainAlists = (gates) =>
  withFastAlists(gates).replace(
    "(defthmrp main-goal",
    `(disable-meta-rules hons-acons-meta hons-get-meta)
(def-rp-rule hons-acons-opens (equal (hons-acons key value alist) (cons (cons key value) alist)))
(def-rp-rule hons-get-opens
  (equal (hons-get key (cons (cons other value) alist)) (if (equal key other) (cons other value) (hons-get key alist))))
(defthmrp main-goal`,
  );

function draw(name, title, sizeLabel, sizes, contenders) {
  const series = contenders.map(([label, run, book]) => {
    const points = sizes.map((size) => [size, run(book(size)).seconds]);
    console.log(`${label}: ${points.map(([size, seconds]) => `${size}: ${seconds.toFixed(2)} s`).join(", ")}`);
    return { label, points };
  });
  writeFileSync(`docs/images/${name}.svg`, plot({ title, sizeLabel, series }));
}

draw(
  "side-conditions",
  "Side-conditions against backchaining",
  "leaves of each tree",
  [2 ** 10, 2 ** 12, 2 ** 14, 2 ** 16, 2 ** 18],
  [
    ["RP Rules, side-conditions", runOurs, withSideConditions],
    ["RP Rules, backchaining", runOurs, withBackchaining],
    ["RP-Rewriter, side-conditions", runReal, withSideConditions],
    ["ACL2's rewriter, backchaining", runReal, forAcl2],
  ],
);
draw(
  "fast-alists",
  "Fast alists on and off",
  "gates",
  [500, 1000, 2000, 4000],
  [
    ["RP Rules, on", runOurs, withFastAlists],
    ["RP Rules, off", runOurs, withPlainAlists],
    ["RP-Rewriter, on", runReal, withFastAlists],
    ["RP-Rewriter, off", runReal, withPlainAlists],
  ],
);
