import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { EvaluationError, Evaluator } from "../../src/logic/evaluator";
import { print } from "../../src/logic/printer";
import { acl2 } from "../../src/logic/standard-packages";
import { keyword, NIL } from "../../src/logic/symbols";
import { fromArray, list, toArray } from "../../src/logic/values";
import { describeWith, environment87, tools } from "../support/tools";
import { preludeDefinitions, read, translate, worldOf } from "./lisp";
import computations from "./computations.lisp";
import macroCalls from "./macro-calls.lisp";
import { oddArguments } from "./odd-arguments";

// Each case carries our answer. ACL2 works out its own, and prints the cases where the two differ.
const JUDGE = `
(include-book "projects/rp-rewriter/top" :dir :system)
(include-book "ihs/basic-definitions" :dir :system)
(include-book "std/strings/istrprefixp" :dir :system)
(program)
(set-state-ok t)
(set-ignore-ok t)
(set-slow-alist-action nil)
(defun outcome (fn args state)
  (mv-let (failed value) (magic-ev-fncall fn args state t nil) (if failed :error (list value))))
(defun report (what ours theirs) (if (equal ours theirs) (cw "+") (cw "~%@@ ~X03 is ~X13 here and ~X23 in ACL2 @@~%" what ours theirs nil)))
(defun judge-calls (fn cases state)
  (and cases (prog2$ (report (cons fn (caar cases)) (cadar cases) (outcome fn (caar cases) state))
                     (judge-calls fn (cdr cases) state))))
(defun judge-translation (form ours state)
  (mv-let (failed term state) (translate form t nil t 'top (w state) state)
    (value (report form ours (if failed :error term)))))
(cw "~%@@START~%")
`;

const COMPUTATIONS_87 = `(from-df (df/ 1 3)) (from-df (df+ (to-df 1/10) (to-df 1/5))) (from-df (df* (df/ 3) (df/ -3 7) 11))
  (from-df (to-df 9007199254740993)) (from-df (to-df 9007199254740995)) (from-df (to-df (expt 10 308)))
  (from-df (to-df (expt 10 -307))) (from-df (df/ -7)) (dfp 1/3) (dfp 3/4) (df< 1/4 1/4) (df<= 1/4 1/4)`;
const MACRO_CALLS_87 = `(df+) (df*) (df+ 1) (df* 2) (df+ 1 2 (to-df x)) (df- 1) (df- 1 2) (df/ 2) (df/ 1 2) (df< 1 2) (df> 1 2)
  (df<= 1 2) (df>= 1 2) (df= 1 2) (df/= 1 2) (list$ a b) (warrant car binary-append sum$)`;

const show = (value) => print(value, { packageName: "ACL2", maxLength: Infinity });

function assertAgreement(script, count, release) {
  const more = release === "8.7" ? '(include-book "std/strings/dec-digit-char-listp" :dir :system)' : "";
  const input = `${more}${JUDGE}${script.join("\n")}\n(good-bye)\n`;
  const options = { input: Buffer.from(input, "latin1"), encoding: "latin1", maxBuffer: 1 << 30, timeout: 120_000 };
  const [command, env] = release === "8.7" ? [tools.acl287, environment87] : [tools.acl2, process.env];
  const output = spawnSync(command, { ...options, env })
    .stdout.split("@@START\n")
    .at(-1);
  const differences = [...output.matchAll(/^@@([^]*?)@@$/gm)].map(([, text]) => text.replace(/\s+/g, " "));
  const examples = differences.filter((text, index) => text.split(" ")[1] !== differences[index - 2]?.split(" ")[1]);
  assert.equal(examples.join("\n"), "");
  assert.equal(
    output.split("+").length - 1,
    count,
    `ACL2 did not judge every case:\n${output.replace(/(\+|NIL|ACL2 p!>|; Hons-Note.*|\s)+/g, " ")}`,
  );
  console.log(`      ${count} cases agree`);
}

/** Undefined where only ACL2 could tell, or where it would run for too long. */
function outcome(evaluator, fn, args) {
  evaluator.refuel();
  try {
    const value = evaluator.call(fn, args);
    return show(value).length < 2000 ? list(value) : undefined;
  } catch (error) {
    if (!(error instanceof EvaluationError)) throw error;
    return error.kind === "limit" || error.kind === "unknown" ? undefined : keyword("error");
  }
}

const NEEDS_ACL2_ITSELF = ["state", "state-state", "mfc", "w", "wrld", "world-alist"].map(acl2);
/** They print, end in a raw Lisp error, or differ on purpose as docs/lisp.md says. */
const NOT_COMPARED =
  /^(IF|REWRITE-RULE-TERM|WITH-EMPTY-TTREE|FMT-TO-COMMENT-WINDOW!?|RETURN-LAST|THROW-NONEXEC-ERROR|TYPESPEC-CHECK|UNARY-DF\/|PKG-.*)$/;

/** With guards checked, 8.7 stops where the function that they apply gives no number or list. We give the logic's value. */
const STRICTER_IN_87 = /^(SUM|APPEND)\$\+?$/;

function callsToJudge(guards, release) {
  const world = worldOf("", release);
  const evaluator = new Evaluator(world, { guards, hardErrorReturnsNil: true, fuel: 20_000 });
  const logic = new Evaluator(world, { guards: false, fuel: 20_000 });
  return preludeDefinitions(release)
    .filter(({ kind }) => kind === "function")
    .map(({ definition }) => definition)
    .filter(({ name }) => !name.name.startsWith("PRELUDE-") && !NOT_COMPARED.test(name.name))
    .filter(({ name }) => !(guards && release === "8.7" && STRICTER_IN_87.test(name.name)))
    .filter(({ mode, formals }) => mode === "logic" && !formals.some((formal) => NEEDS_ACL2_ITSELF.includes(formal)))
    .map(({ name, formals, guard }) => {
      const test = logic.functionOfTerm(formals, guard);
      const cases = oddArguments(formals.length, (args) => (logic.refuel(), test(...args) !== NIL))
        .map((args) => [fromArray(args), outcome(evaluator, name, args)])
        .filter(([, ours]) => ours !== undefined);
      return { name, cases: cases.map((parts) => fromArray(parts)) };
    });
}

describeWith(["acl2"], "built-in functions and macros against real ACL2 8.5", () => compareWith("8.5"));
describeWith(["acl287"], "built-in functions and macros against real ACL2 8.7", () => compareWith("8.7"));

function compareWith(release) {
  const formsOf = (common, of87) => toArray(read(`(${common} ${release === "8.7" ? of87 : ""})`, "ACL2"));
  const translated = (form) => translate(form, worldOf("", release));

  for (const guards of [true, false]) {
    it(`gives ACL2's values on odd arguments, ${guards ? "checking guards" : "in the logic"}`, () => {
      const functions = callsToJudge(guards, release);
      const script = functions.map(
        ({ name, cases }) => `(judge-calls '${show(name)} '${show(fromArray(cases))} state)`,
      );
      const count = functions.reduce((sum, { cases }) => sum + cases.length, 0);
      assertAgreement([`(set-guard-checking ${guards ? "t" : "nil"})`, ...script], count, release);
    });
  }

  it("computes what ACL2 does in chosen cases", () => {
    const evaluator = new Evaluator(worldOf("", release), { guards: true });
    const forms = formsOf(computations, COMPUTATIONS_87);
    const ours = (form) => show(evaluator.evaluate(translated(form)));
    const script = forms.map((form) => `(report '${show(form)} '${ours(form)} ${show(form)})`);
    assertAgreement(script, forms.length, release);
  });

  it("expands macros to the terms that ACL2 does", () => {
    const forms = formsOf(macroCalls, MACRO_CALLS_87);
    const script = forms.map((form) => `(judge-translation '${show(form)} '${show(translated(form))} state)`);
    assertAgreement(script, forms.length, release);
  });
}
