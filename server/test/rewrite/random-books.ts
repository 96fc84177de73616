// Seeded rule books for comparing with real RP-Rewriter. The rules are arbitrary and need not be true. A right side
// calls only functions listed before its left side's, so most books terminate; those that don't test the limits.

const FUNCTIONS = [
  ["f0", 1],
  ["f1", 2],
  ["f2", 1],
  ["f3", 2],
  ["f4", 1],
  ["f5", 2],
];
const PREDICATES = [
  ["p0", 1],
  ["p1", 1],
  ["p2", 1],
  ["r0", 2],
];
const UNARY_PREDICATES = ["p0", "p1", "p2", "integerp"];
const CONSTANTS = ["0", "1", "nil", "t", "'k", "'(1 2)"];

/** Both releases accept the book, and may rewrite its goals differently. */
export function randomBook(seed, goalCount) {
  const generator = new Generator(seed);
  const stubs = [...FUNCTIONS, ...PREDICATES, ["out", 1]].map(
    ([name, arity]) => `(defstub ${name} (${["x", "y"].slice(0, arity).join(" ")}) t)`,
  );
  const rules = Array.from({ length: 4 + generator.below(8) }, (_, index) => generator.rule(`rule-${index}`));
  const limit = ["(set-rp-backchain-limit-throws-error nil)", `(set-rp-backchain-limit ${generator.below(5)})`];
  const goals = Array.from({ length: goalCount }, (_, index) => generator.goal(`goal-${index}`));
  return [...stubs, "(defstub whole (x y z) t)", ...rules.flat(), ...(generator.below(4) ? [] : limit), ...goals];
}

class Generator {
  /** Each rule's formula, as a function of its variables' values. */
  formulas = [];

  constructor(seed) {
    this.state = Math.imul(seed + 1, 0x9e3779b1);
  }

  below(bound) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) % bound;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Runs one of several `[weight, make]` choices. */
  choose(...choices) {
    let ticket = this.below(choices.reduce((sum, [weight]) => sum + weight, 0));
    return choices.find(([weight]) => (ticket -= weight) < 0)[1]();
  }

  call([name, arity], makeArgument) {
    return `(${name} ${Array.from({ length: arity }, makeArgument).join(" ")})`;
  }

  /** `scope.calls` collects the calls made, so that side-conditions and goals can mention them again. */
  term(scope, depth) {
    const inner = () => this.term(scope, depth - 1);
    const remember = (call) => (scope.calls.push(call), call);
    if (depth <= 0) return this.below(7) === 0 ? this.pick(CONSTANTS) : this.pick(scope.variables);
    return this.choose(
      [4, () => this.term(scope, 0)],
      [scope.functions.length && 10, () => remember(this.call(this.pick(scope.functions), inner))],
      [scope.calls.length && 4, () => this.pick(scope.calls)],
      [3, () => `(if ${this.test(scope, depth - 1)} ${inner()} ${inner()})`],
      [
        1,
        () =>
          this.call(
            this.pick([
              ["cons", 2],
              ["car", 1],
              ["cdr", 1],
              ["+", 2],
              ["len", 1],
              ["or", 2],
            ]),
            inner,
          ),
      ],
      [scope.isGoal ? 1 : 0, () => this.oddTerm(scope, inner, depth)],
    );
  }

  oddTerm(scope, inner, depth) {
    const key = () => this.pick(["'k", "0", "1"]);
    return this.choose(
      [1, () => `(hide ${inner()})`],
      [1, () => `(mv-nth ${this.below(3)} (list ${inner()} ${inner()}))`],
      [1, () => `(cdr (hons-get ${key()} (hons-acons ${key()} ${inner()} (hons-acons ${key()} ${inner()} nil))))`],
      [1, () => `(assoc-equal ${key()} (cons (cons ${key()} ${inner()}) (cons (cons ${key()} a) ${inner()})))`],
      [1, () => `(let ((a ${inner()})) (f1 a ${inner()}))`],
      [2, () => this.test(scope, depth - 1)],
    );
  }

  test(scope, depth) {
    const term = () => this.term(scope, Math.min(depth, 1 + this.below(2)));
    const inner = () => this.test(scope, depth - 1);
    const remember = (test) => (scope.tests.push(test), test);
    const compound = depth > 0 ? 1 : 0;
    return this.choose(
      [8, () => remember(this.call(this.pick(scope.predicates), term))],
      [scope.tests.length && 7, () => this.pick(scope.tests)],
      [3, () => remember(`(equal ${term()} ${term()})`)],
      [1, () => remember(term())],
      [
        scope.isGoal ? compound : 0,
        () =>
          this.pick([(test) => `(hide ${test})`, (test) => `(equal ${test} t)`, (test) => `(equal t ${test})`])(
            inner(),
          ),
      ],
      [1, () => remember(this.call([this.pick(["consp", "atom", "integerp", "null"]), 1], term))],
      [3 * compound, () => `(not ${inner()})`],
      [5 * compound, () => this.call([this.pick(["and", "and", "or"]), 2 + this.below(2)], inner)],
      [
        2 * compound,
        () =>
          this.call(
            this.pick([
              ["if", 3],
              ["implies", 2],
              ["iff", 2],
            ]),
            inner,
          ),
      ],
    );
  }

  pattern(depth) {
    return this.choose(
      [6, () => this.pick(["x", "y", "z"])],
      [1, () => this.pick(CONSTANTS)],
      [depth && 4, () => this.call(this.pick([...FUNCTIONS, ["cons", 2]]), () => this.pattern(depth - 1))],
    );
  }

  hypothesis(scope) {
    const variable = () => this.pick(scope.variables);
    const unary = UNARY_PREDICATES.filter(
      (name) => name === "integerp" || scope.predicates.some(([other]) => other === name),
    );
    return this.choose(
      [10, () => `(${this.pick(unary)} ${this.pick([variable(), ...scope.calls])})`],
      [4, () => this.test(scope, 1)],
      [
        2,
        () =>
          `(syntaxp ${this.pick([`(atom ${variable()})`, `(quotep ${variable()})`, `(lexorder ${variable()} ${variable()})`])})`,
      ],
    );
  }

  rule(name) {
    const isPredicate = this.below(4) === 0;
    const rank = this.below((isPredicate ? PREDICATES : FUNCTIONS).length);
    const [fn, arity] = (isPredicate ? PREDICATES : FUNCTIONS)[rank];
    const args = Array.from({ length: arity }, () => this.pattern(isPredicate ? 2 : 1));
    const variables = [...new Set(args.join(" ").match(/\b[xyz]\b/g))];
    if (variables.length === 0) return this.rule(name);
    const lhs = `(${fn} ${args.join(" ")})`;
    // Real RP-Rewriter never comes back from some hypotheses that lead to their own left side.
    const mayRecur = isPredicate && args.some((arg) => variables.includes(arg));
    const scope = {
      variables,
      functions: isPredicate ? [] : FUNCTIONS.slice(0, rank),
      predicates: mayRecur ? [["integerp", 1], ...PREDICATES.slice(0, rank)] : PREDICATES,
      calls: [],
      tests: [],
    };
    const calls = isPredicate ? [] : args.filter((arg) => arg.startsWith("("));
    const hypotheses = Array.from({ length: this.pick([0, 0, 1, 1, 2]) }, () => this.hypothesis({ ...scope, calls }));
    const hasLet = !isPredicate && this.below(6) === 0;
    const rhs = () => (hasLet ? this.binding(scope) : this.term(scope, 2));
    const earlierTest = () =>
      this.call(this.pick([["integerp", 1], ...PREDICATES.slice(0, rank)]), () => this.pick(variables));
    const conclusion = isPredicate
      ? this.pick([lhs, lhs, `(equal ${lhs} nil)`, `(iff ${lhs} ${earlierTest()})`])
      : `(equal ${lhs} ${rhs()})`;
    const direction = this.pick(["", "", "", "", "", " :rw-direction :outside-in", " :rw-direction :both"]);
    const facts = hypotheses.filter((hypothesis) => !hypothesis.includes("syntaxp"));
    this.formulas.push(implication(facts, conclusion));
    const subjects =
      isPredicate || hasLet
        ? []
        : [...scope.calls, ...scope.calls, this.pick(variables)].filter((subject) => conclusion.includes(subject));
    const lemmas = Array.from({ length: subjects.length && this.below(3) }, (_, index) => {
      const plainFacts = facts.filter((fact) => /^\((p\d|integerp) /.test(fact) && this.below(2));
      const formula = implication(plainFacts, `(${this.pick(UNARY_PREDICATES.slice(0, 3))} ${this.pick(subjects)})`);
      return [
        `(skip-proofs (defthm ${name}-sc-${index} ${formula} :rule-classes nil))`,
        `(rp-attach-sc ${name} ${name}-sc-${index})`,
      ];
    });
    const formula = (hasLet || lemmas.length > 0 ? implication : this.pick(SHAPES))(hypotheses, conclusion);
    const classes = hasLet ? ":disabled-for-acl2 t" : ":rule-classes nil";
    return [`(skip-proofs (def-rp-rule ${name} ${formula} ${classes}${direction}))`, ...lemmas.flat()];
  }

  binding(scope) {
    const body = this.term({ ...scope, variables: [...scope.variables, "v"], calls: [], tests: [] }, 2);
    return `(let ((v ${this.term(scope, 2)})) (cons v ${body}))`;
  }

  goal(name) {
    const scope = {
      variables: ["a", "b", "c"],
      functions: FUNCTIONS,
      predicates: PREDICATES,
      calls: [],
      tests: [],
      isGoal: true,
    };
    const instance = () => {
      const values = { x: this.term(scope, 1), y: this.term(scope, 1), z: this.term(scope, 2) };
      return this.pick(this.formulas).replace(/\b[xyz]\b/g, (variable) => values[variable]);
    };
    if (this.below(8) === 0) {
      const rhs = this.below(2) ? this.binding(scope) : this.term(scope, 3);
      return `(encapsulate () (local (defthmrp ${name} (implies ${this.test(scope, 1)} (equal (whole a b c) ${rhs})))))`;
    }
    const conjecture = this.choose(
      [4, instance],
      [2, () => `(implies ${this.test(scope, 2)} ${instance()})`],
      [5, () => `(implies (and ${this.test(scope, 1)} ${this.test(scope, 2)}) ${this.test(scope, 2)})`],
      [3, () => this.test(scope, 3)],
      [3, () => `(out ${this.term(scope, 4)})`],
    );
    return `(rp-thm ${conjecture})`;
  }
}

function implication(hypotheses, conclusion) {
  return hypotheses.length === 0 ? conclusion : `(implies (and ${hypotheses.join(" ")}) ${conclusion})`;
}

/** Ways to write one rule, which the releases take apart differently. */
const SHAPES = [
  implication,
  implication,
  implication,
  (hypotheses, conclusion) => hypotheses.reduceRight((rest, first) => `(implies ${first} ${rest})`, conclusion),
  (hypotheses, conclusion) => implication([`(and ${hypotheses.join(" ")} (syntaxp t))`, "(syntaxp t)"], conclusion),
  (hypotheses, conclusion) =>
    implication(hypotheses, `(and (and (equal (out 'z) 0) ${conclusion}) (equal (out 'w) 1))`),
  (hypotheses, conclusion) => implication(hypotheses, `(prog2$ nil ${conclusion})`),
];
