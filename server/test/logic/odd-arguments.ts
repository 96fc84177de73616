import fc from "fast-check";
import { isInteger, isNumeric } from "../../src/logic/numbers";
import { toArray } from "../../src/logic/values";
import { read } from "./lisp";

const ODD_VALUES = toArray(
  read(`(0 1 -1 2 3 -2 7 -8 10 16 255 256 1/2 -7/2 5/2 #c(0 1) #c(3/2 -1) #c(-1 2)
    2147483648 -2147483649 9007199254740991 9007199254740992 -9007199254740993 1180591620717411303425
    #\\a #\\A #\\7 #\\Space #\\Rubout "" "a" "ab" "AB" "abcab" "KEYWORD" nil t a b :k list string quote equal car acl2::a ||
    (a) (a b) (b a b) (a . b) (a b . c) (nil) (1 2 3) (3 1/2 -1 3) (#\\a #\\B) (#\\7) ("a" "b") (:k 1 :j 2) ((a) (b c))
    ((a . 1) (b . 2) (a . 3)) (("a" . a) (2 . b)) (a (a . 1) nil (nil . 2) . end) ((#\\a . a)) ((1 . 2) . 3)
    (lambda (x) (cons x '1)) (lambda (x y) (binary-+ y x)) (lambda (x) y) 't 'nil '3 '(a . 1) ('1 '2) (f a '3) (f (g a) b) (if a b 'nil) (not a) (equal a 'nil) (hide a) (list a b)
    ((lambda (x) (f x)) a) (rp 'p a) (rp 'p (rp 'q (f a '3))) (f (rp 'p a) '3) (rp 'rp a) (p (rp 'p a))
    (cons a b) (falist '((k . a)) (cons (cons 'k a) 'nil)) (falist '((k . '1)) '((k . 1))) (falist '((k . b)) a))`),
);

const DRAWS = 1500;
const KEPT_WITHIN_GUARD = 250;
const KEPT_OUTSIDE_GUARD = 120;

const isHuge = (value) => isInteger(value) && (value > 1000 || value < -1000);
const drawn = new Map();

function draws(arity) {
  const tuples = fc.array(fc.nat(ODD_VALUES.length - 1), { minLength: arity, maxLength: arity });
  const seed = Number(process.env.SEED ?? 1);
  const sample = fc.sample(tuples, { seed, numRuns: DRAWS * arity || 1, unbiased: true });
  // Neighbours in the list are of one kind, which is what most guards ask for.
  const alike = sample.map((indices) => indices.map((index) => (indices[0] + (index % 5)) % ODD_VALUES.length));
  const distinct = new Map(sample.flatMap((indices, at) => [indices, alike[at]]).map((tuple) => [`${tuple}`, tuple]));
  return [...distinct.values()].map((indices) => indices.map((index) => ODD_VALUES[index]));
}

/** Seeded argument lists: some that meet the guard, and some that do not. */
export function oddArguments(arity, meetsGuard) {
  if (!drawn.has(arity)) drawn.set(arity, draws(arity));
  const [within, outside] = [[], []];
  for (const args of drawn.get(arity)) {
    if (within.length >= KEPT_WITHIN_GUARD) break;
    const isMet = meetsGuard(args);
    // ACL2 would count up to a huge number, or raise 2 to it, in functions that take other things too.
    if (args.some(isHuge) && !(isMet && args.every(isNumeric))) continue;
    (isMet ? within : outside).push(args);
  }
  return [...within, ...outside.slice(0, KEPT_OUTSIDE_GUARD)];
}
