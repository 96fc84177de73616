import fc from "fast-check";
import { makeComplex, makeRational } from "../../src/logic/numbers";
import { rp, standardPackages } from "../../src/logic/standard-packages";
import { Char, fromArray, list, quote, toInteger } from "../../src/logic/values";

const nearLimit = fc.tuple(fc.constantFrom(0n, 2n ** 31n, 2n ** 53n, 2n ** 64n), fc.bigInt(-3n, 3n), fc.boolean());

/** Mostly near the sizes at which the representation changes. */
export const anyBigInt = fc.oneof(
  nearLimit.map(([limit, offset, negative]) => (negative ? offset - limit : offset + limit)),
  fc.bigInt(-(2n ** 54n), 2n ** 54n),
);

const rational = fc.tuple(anyBigInt, fc.bigInt(1n, 6n)).map((parts) => makeRational(...parts));
const text = fc.string({ maxLength: 4 });

const atom = fc.oneof(
  anyBigInt.map(toInteger),
  fc.tuple(rational, rational).map((parts) => makeComplex(...parts)),
  rational,
  fc.integer({ min: 32, max: 127 }).map(Char.of),
  text,
  fc
    .tuple(fc.constantFrom("RP", "ACL2", "KEYWORD"), fc.oneof(text, fc.stringMatching(/^[0-9A-E.+/-]{1,3}$/)))
    .map(([packageName, name]) => standardPackages.intern(packageName, name)),
);

export const anyValue = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    atom,
    tie("value").map(quote),
    fc.array(tie("value"), { maxLength: 4 }).map((items) => fromArray(items)),
    fc.tuple(fc.array(tie("value"), { maxLength: 2 }), atom).map((parts) => fromArray(...parts)),
  ),
})).value;

function nested(depth, leaf, wrap) {
  let term = leaf;
  for (let level = 0; level < depth; level++) term = wrap(term);
  return term;
}

export const deepTerm = (depth, leaf = rp("a"), fn = rp("f")) => nested(depth, leaf, (term) => list(fn, term));

/** Its tree has 2^depth leaves. */
export const sharedTerm = (depth, leaf = rp("a"), fn = rp("f")) => nested(depth, leaf, (term) => list(fn, term, term));
