import { type Doc, doc, docTable, parameter } from "./doc";

const BOOLEAN = ["t", "nil"];
const DIRECTIONS = [":inside-out", ":outside-in", ":both"];

const NAME = parameter("name", "new-name");
const FORMULA = parameter("formula", "term");
const EVENTS = parameter("event...", "event");
const HINTS = parameter(":hints", undefined, "Advice for ACL2's own prover.");
const RULE_CLASSES = parameter(
  ":rule-classes",
  ["nil", ":rewrite", ":definition", ":type-prescription", ":forward-chaining", ":linear", ":meta"],
  "How ACL2 stores the theorem; `nil` makes no rule.",
);
const RULESET = parameter(":ruleset", undefined, "The table of rules to change; `rp-rules` by default.");
const DISABLED = parameter(":disabled", BOOLEAN, "Add it switched off.");
const DIRECTION = parameter(":rw-direction", DIRECTIONS, "Try it after the arguments are rewritten, before, or both.");

const RULE_OPTIONS = [
  HINTS,
  RULE_CLASSES,
  parameter(":disabled", BOOLEAN, "Switch it off in both rewriters."),
  parameter(":disabled-for-rp", BOOLEAN, "Switch it off in RP-Rewriter only."),
  parameter(":disabled-for-acl2", BOOLEAN, "Switch it off in ACL2's rewriter only."),
  DIRECTION,
];

const PROOF_OPTIONS = [
  parameter(":enable-rules", "rule", "Rules to switch on for this proof: an expression such as `'(a b)`."),
  parameter(":disable-rules", "rule", "Rules to switch off for this proof: an expression such as `'(a b)`."),
  parameter(":enable-meta-rules", "meta", "Meta functions to switch on for this proof, in an unquoted list."),
  parameter(":disable-meta-rules", "meta", "Meta functions to switch off for this proof, in an unquoted list."),
  parameter(":runes", "theorem", "Use these rules in place of the current ones."),
  parameter(":runes-outside-in", "theorem", "Use these as the rules that are tried before the arguments."),
  parameter(":new-synps", "rule", "Pairs of a rule and a further `syntaxp` test for it."),
];

const RP_THEOREM = [
  NAME,
  FORMULA,
  RULE_CLASSES,
  ...PROOF_OPTIONS,
  parameter(":cases", "term", "A list of terms to split the proof on."),
];

const META_OPTIONS = [
  parameter(":formula-checks", undefined, "The name given to `def-formula-checks`."),
  parameter(":valid-syntaxp", BOOLEAN, "Whether ACL2 is to prove that every result is an `rp-termp`."),
  parameter(":disabledp", BOOLEAN, "Add it switched off."),
  HINTS,
  parameter(":cl-name-prefix", undefined, "Also run `attach-meta-fncs`, with this prefix."),
];

const RULES = parameter("rules", "rule", "An expression that gives a list of names or runes, such as `'(a b)`.");
const RULE = parameter("rule", "rule", "A name or a rune.");
const META_FUNCTIONS = parameter("meta-function...", "meta");
const FUNCTION = parameter("function", "function");
const PROCESSOR = parameter(":processor-fnc", "function", "A function from a term to a term.");

const RP_EVENTS: Record<string, Doc> = {
  "def-rp-rule": doc(
    "States a lemma, which ACL2's own prover proves, and makes it a rule of RP-Rewriter. The latest rule is tried first. A `let` on the right side is split as by `defthm-lambda`.",
    NAME,
    FORMULA,
    ...RULE_OPTIONS,
  ),
  "defthm-lambda": doc(
    "States a rule whose right side binds variables. Each lambda becomes a function with a rule of its own, so a bound term is rewritten once, however often it is used.",
    NAME,
    FORMULA,
    ...RULE_OPTIONS,
  ),
  "add-rp-rule": doc(
    "Makes an existing theorem or definition a rule of RP-Rewriter. Until then, RP-Rewriter does not know a `defthm` or a `defun`.",
    parameter("name", "theorem", "A theorem or a function."),
    DISABLED,
    parameter(":beta-reduce", BOOLEAN, "Split the lambdas of the formula, as `defthm-lambda` does."),
    HINTS,
    DIRECTION,
    RULESET,
  ),
  "rp-attach-sc": doc(
    "Attaches a side-condition to a rule. Where the lemma concludes `(p x)` and `x` occurs on the rule's right side, the rule gives `(rp 'p x)`. The property stays with the term and later relieves hypotheses without backchaining.",
    parameter("rule", "rule", "The rule whose result is to carry the property."),
    parameter("lemma", "theorem", "It concludes unary properties, under no hypothesis that the rule lacks."),
  ),
  defthmrp: doc("Proves a theorem by rewriting it to true with RP-Rewriter, then adds it as a rule.", ...RP_THEOREM),
  "def-rp-thm": doc("Another name for `defthmrp`: proves a theorem with RP-Rewriter and adds it.", ...RP_THEOREM),
  "defthmrp-then-fgl": doc("Rewrites a theorem with RP-Rewriter and leaves the rest to FGL.", ...RP_THEOREM),
  "rp-thm": doc(
    "Rewrites a term with RP-Rewriter and shows the result. It is a query: it adds no theorem and no rule.",
    parameter("term", "term"),
    ...PROOF_OPTIONS,
    parameter(":untranslate", BOOLEAN, "Whether ACL2 prints the result with macros."),
    parameter(":time", BOOLEAN, "Whether ACL2 prints the time taken."),
    parameter(":not-simplified-action", [":warning", ":error", ":none"], "What ACL2 does if the result is not true."),
  ),
  "def-rw-opener-error": doc(
    "Adds a rule that stops the proof with an error when a term matches. State it before the rules that should have rewritten such a term, so that it is tried last.",
    NAME,
    parameter("pattern", "term"),
    parameter(":do-not-print", undefined, "Variables of the pattern to leave out of the message."),
    DISABLED,
    parameter(":message", undefined, "Text to add to the error."),
  ),
  "enable-rules": doc("Switches rules on. Their order stays as it is.", RULES, RULESET),
  "disable-rules": doc("Switches rules off until they are enabled again.", RULES, RULESET),
  "disable-all-rules": doc("Switches off the rules added so far."),
  "bump-rule": doc("Moves a rule to the front, so that it is tried first.", RULE),
  "bump-rules": doc("Bumps each rule in turn, so that the last one is tried first.", { ...RULE, name: "rule..." }),
  "bump-down-rule": doc("Moves a rule to the back, so that it is tried last.", RULE, RULESET),
  "enable-exc-counterpart": doc("Lets the rewriter evaluate calls of a function on constants again.", FUNCTION),
  "disable-exc-counterpart": doc("Stops the rewriter from evaluating calls of a function on constants.", FUNCTION),
  "add-meta-rule": doc(
    "Adds a rule that is a program: on each call of the trigger function, the rewriter passes the term to the meta function and goes on with its result. Side-conditions reach it as `rp` wrappers.",
    parameter(":meta-fnc", "function", "The function that rewrites the term."),
    parameter(":trig-fnc", "function", "The function whose calls it rewrites."),
    parameter(":returns", ["term", "(mv term dont-rw)"], "Its results. `dont-rw` marks the parts to leave alone."),
    DIRECTION,
    ...META_OPTIONS,
  ),
  "enable-meta-rules": doc("Switches on the meta rules of these meta functions.", META_FUNCTIONS),
  "disable-meta-rules": doc("Switches off the meta rules of these meta functions.", META_FUNCTIONS),
  "enable-all-meta-rules": doc("Switches on every meta rule."),
  "disable-all-meta-rules": doc("Switches off every meta rule, the built-in ones too."),
  "bump-all-meta-rules": doc("Moves the meta rules in front of the rewrite rules."),
  "add-preprocessor": doc("Runs a function on each conjecture before rewriting.", PROCESSOR, ...META_OPTIONS),
  "add-postprocessor": doc("Runs a function on what is left after rewriting.", PROCESSOR, ...META_OPTIONS),
  "enable-preprocessor": doc("Switches a preprocessor on.", FUNCTION),
  "disable-preprocessor": doc("Switches a preprocessor off.", FUNCTION),
  "enable-postprocessor": doc("Switches a postprocessor on.", FUNCTION),
  "disable-postprocessor": doc("Switches a postprocessor off.", FUNCTION),
  "def-formula-checks": doc(
    "Defines a test that these functions still have their present definitions. ACL2's proof of a meta rule assumes it.",
    NAME,
    parameter("functions", "function", "An unquoted list."),
  ),
  "create-regular-eval-lemma": doc(
    "Proves how RP-Rewriter's evaluator treats calls of a function, for use in the proof of a meta rule.",
    FUNCTION,
    parameter("arity"),
    parameter("formula-checks"),
  ),
  "attach-meta-fncs": doc(
    "Links the meta functions added so far into RP-Rewriter. ACL2 needs it between `add-meta-rule` and the next proof.",
    parameter("prefix", "new-name", "A fresh symbol for the names that it generates."),
    parameter(":skip-cycle-checks", BOOLEAN, "Passed on to `defattach`."),
  ),
  "set-rw-step-limit": doc("Bounds the depth of rewriting. The default is 100,000.", parameter("limit")),
  "set-rp-backchain-limit": doc("Bounds the depth of rewriting in a hypothesis. The default is 1,000.", {
    name: "limit",
  }),
  "set-rp-backchain-limit-throws-error": doc(
    "Chooses whether reaching the backchain limit ends the proof, or only leaves the hypothesis unrelieved.",
    parameter("flag", BOOLEAN),
  ),
  "set-not-simplified-action": doc(
    "Chooses what ACL2 does when a conjecture is not rewritten to true.",
    parameter("action", [":error", ":warning", ":none"]),
  ),
  "show-rules": doc(
    "Makes ACL2 print the rules that each proof used; with `:cnt`, how often too.",
    parameter("flag", [...BOOLEAN, ":cnt"]),
  ),
};

const FORMALS = parameter("formals", "new-name");
const BODY = parameter("body...", "term");

const ACL2_EVENTS: Record<string, Doc> = {
  defthm: doc(
    "States a theorem for ACL2's own prover. RP-Rewriter uses it only after `add-rp-rule` or `rp-attach-sc`.",
    NAME,
    FORMULA,
    HINTS,
    RULE_CLASSES,
  ),
  defthmd: doc("A `defthm` that ACL2's rewriter leaves switched off.", NAME, FORMULA, HINTS, RULE_CLASSES),
  defun: doc("Defines a function. RP-Rewriter opens it only after `add-rp-rule`.", NAME, FORMALS, BODY),
  defund: doc("A `defun` that ACL2's rewriter leaves closed.", NAME, FORMALS, BODY),
  defstub: doc("Declares a function about which nothing is known.", NAME, FORMALS, parameter("result", ["t"])),
  defevaluator: doc(
    "Defines an evaluator of terms, with which a theorem of class `:meta` says that its function keeps a term's value.",
    NAME,
    parameter("list-evaluator", "new-name"),
    parameter("calls", "function", "A call on distinct variables of each function that it knows."),
  ),
  defmacro: doc("Defines a macro: its body computes the form that a call stands for.", NAME, FORMALS, BODY),
  defconst: doc("Names a value. The name starts and ends with `*`.", NAME, parameter("value", "term")),
  "in-package": doc("Names the package in which the book's symbols are read.", parameter("package")),
  "include-book": doc(
    "Brings in the events of another book, except its local ones.",
    parameter("book", undefined, "Its path from this book's folder, without `.lisp`."),
    parameter(
      ":dir",
      [":system", ":rp-rules"],
      "Look elsewhere: `:system` is the community books, and `:rp-rules` the libraries that are built in here.",
    ),
  ),
  encapsulate: doc(
    "Runs events, then forgets the local ones. A function in the signatures keeps only the theorems stated about it.",
    parameter("signatures", "new-name"),
    EVENTS,
  ),
  local: doc("Limits an event to the `encapsulate` or book around it.", parameter("event", "event")),
  progn: doc("Runs events in order, as one.", EVENTS),
  "skip-proofs": doc("Accepts an event without proof. What uses it rests on it.", parameter("event", "event")),
  "must-fail": doc("Succeeds if the event fails, and keeps nothing of it.", parameter("event", "event")),
  "must-succeed": doc("Succeeds if the event does, and keeps nothing of it.", parameter("event", "event")),
};

export const EVENT_DOCS: Readonly<Record<string, Doc>> = { ...RP_EVENTS, ...ACL2_EVENTS };

export const eventDocOf = docTable(EVENT_DOCS);
