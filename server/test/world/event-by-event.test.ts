import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { equal } from "../../src/logic/equality";
import { print } from "../../src/logic/printer";
import { acl2 } from "../../src/logic/standard-packages";
import { NIL } from "../../src/logic/symbols";
import { car, fromArray, nth, toArray } from "../../src/logic/values";
import { RELEASES } from "../../src/releases/releases";
import { conjunctsOf } from "../../src/rewrite/rules/formula-walks";
import { readForms } from "../../src/syntax/read";
import { Library } from "../../src/world/including/library";
import { valueOf } from "../../src/world/reading/read-values";
import { describeWith, environment87, tools } from "../support/tools";
import samples from "./event-samples.lisp";
import { editorOf, memoryHost } from "./support";

// After each event, ACL2 prints a row for every name that is new: its kind, its formula and its guard.
const REPORTER = `
(include-book "projects/rp-rewriter/top" :dir :system)
(include-book "std/util/defrule" :dir :system)
(in-package "RP")
(set-fmt-hard-right-margin 1000000 state)
(set-fmt-soft-right-margin 1000000 state)
(set-ld-skip-proofsp t state)
(defun report-row (name state)
  (declare (xargs :stobjs state :mode :program))
  (cond ((function-symbolp name (w state))
         (list name 'function (meta-extract-formula name state) (guard name nil (w state))))
        ((getpropc name 'acl2::theorem) (list name 'theorem (getpropc name 'acl2::theorem)))
        ((getpropc name 'acl2::const) (list name 'constant (cadr (getpropc name 'acl2::const))))
        (t (list name 'macro))))
(defun report-rows (triples count state)
  (declare (xargs :stobjs state :mode :program))
  (if (zp count)
      nil
    (let ((rest (report-rows (cdr triples) (- count 1) state)))
      (if (member (cadar triples) '(acl2::formals acl2::theorem acl2::const acl2::macro-body acl2::symbol-class))
          (add-to-set-equal (report-row (caar triples) state) rest)
        rest))))
`;

const REPORT = `(pprogn (fms "@@ROWS ~X01 @@END~%" (list (cons #\\0 (report-rows (w state) (- (len (w state)) (@ known)) state)) (cons #\\1 nil))
  *standard-co* state nil) (f-put-global 'known (len (w state)) state))`;

/** For each event, its rows, or what ACL2 printed in refusing it. */
function askAcl2(command, env, events) {
  const input = [
    REPORTER,
    "(assign known (len (w state)))",
    '(cw "@@START")',
    ...events.flatMap((event) => [event, REPORT]),
  ].join("\n");
  const { stdout } = spawnSync(command, { input, env, encoding: "latin1", maxBuffer: 1 << 30, timeout: 280_000 });
  const answers = [
    ...stdout
      .split("@@START")
      .at(-1)
      .matchAll(/([^]*?)@@ROWS([^]*?)@@END/g),
  ];
  assert.equal(answers.length, events.length, stdout.slice(-2000));
  return answers.map(([, output, rows]) => ({ refusal: /ACL2 Error[^]*/.exec(output)?.[0], rows }));
}

/** In any order. Our stand-in for the state is never tested. */
function testsIn(guard) {
  const parts = conjunctsOf(guard);
  const tests = parts.length > 1 ? parts.flatMap((part) => toArray(testsIn(part))) : parts;
  const stated = tests.filter((test) => car(test) !== acl2("state-p") && print(test) !== "'t");
  return fromArray(stated.sort((first, second) => print(first).localeCompare(print(second))));
}

function differencesIn({ before, after, problems }, { refusal, rows: text }) {
  if (refusal) return [`ACL2 refuses it: ${refusal}`];
  const rows = toArray(valueOf(readForms(text)[0].node, "RP", { packages: after.packages })).map(toArray);
  const found = problems.map(({ message }) => message);
  const compare = (name, what, ours, theirs) => {
    if (ours !== undefined && !equal(ours, theirs))
      found.push(`${print(name)} has the ${what}\n${print(ours)} here, and\n${print(theirs)} in ACL2`);
    compared.count += Number(ours !== undefined);
  };
  for (const [name, kind, formula = NIL, guard] of rows) {
    const ours = after.meaningOf(name);
    if (!ours) found.push(`we lack the ${print(kind)} ${print(name)}`);
    else if (ours.guessed) continue;
    else if (ours.kind !== print(kind)) found.push(`${print(name)} is a ${ours.kind} here`);
    // A rule in the author's own words is a lemma here, and no part of a defun-sk's definition.
    else if (print(name) === "worded") compare(name, "formula", ours.formula, nth(1, formula));
    else compare(name, "formula", ours.kind === "constant" ? ours.value : ours.formula, formula);
    if (ours?.kind === "function" && ours.definition.body !== undefined)
      compare(name, "guard", testsIn(ours.definition.guard), testsIn(guard));
  }
  for (const { name, guessed } of after.parts.own.values())
    if (!guessed && !before.meaningOf(name) && !rows.some(([theirs]) => theirs === name))
      found.push(`ACL2 lacks ${print(name)}`);
  return found;
}

const compared = { count: 0 };

for (const [release, tool, env] of [
  ["8.5", "acl2", process.env],
  ["8.7", "acl287", environment87],
]) {
  describeWith([tool], `events against ACL2 ${release}, one by one`, () => {
    it("make the same names, with the same formulas and guards", () => {
      const events = readForms(samples).map(({ text }) => text);
      const theirs = askAcl2(tools[tool], env, events);
      const { forms } = editorOf(new Library(memoryHost({}), RELEASES[release]))(samples).book;
      compared.count = 0;
      const differences = forms.flatMap((form, index) =>
        differencesIn(form, theirs[index]).map((text) => `${events[index].slice(0, 30)}: ${text}`),
      );
      assert.ok(differences.length === 0, differences.join("\n\n"));
      assert.ok(compared.count > events.length, `only ${compared.count} terms were compared`);
    });
  });
}
