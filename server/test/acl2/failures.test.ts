import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findCommand } from "../../src/acl2/command";
import { Acl2Session } from "../../src/acl2/session";
import { describeWith, tools } from "../support/tools";
import { assertGone, certified, descendantsOf, scratchFolder, SPIN } from "./support";

const LEMMA = "(defthm fine (equal (car (cons x y)) x) :rule-classes nil)\n";

/** Gives a function that lists the processes started since the current test began. */
function watchProcesses() {
  let earlier;
  beforeEach(() => void (earlier = descendantsOf(process.pid)));
  return () => descendantsOf(process.pid).filter((pid) => !earlier.includes(pid));
}

describeWith(["posix"], "a command that is no ACL2", () => {
  const started = watchProcesses();
  const folder = scratchFolder();
  const program = (name, body) => folder.write(name, `#!/bin/sh\n${body}\n`, { mode: 0o755 });

  it("is split into words, and nothing in it is expanded", () => {
    const path = program("my acl2", "");
    assert.deepEqual(findCommand(path).args, []);
    assert.deepEqual(findCommand(`"${path}" -x 'a b' $HOME; *`).args, ["-x", "a b", "$HOME;", "*"]);
  });

  it("is reported when it is missing, and never reaches a shell", async () => {
    const trace = join(folder.path, "ran");
    const { failure, errors } = await certified(new Acl2Session({ command: `no-such-acl2; touch ${trace}` }), LEMMA);
    assert.equal(failure.kind, "missing");
    assert.equal(errors[0].message, 'Cannot start ACL2: there is no program named "no-such-acl2;".');
    assert.equal(existsSync(trace), false);
  });

  it("is reported with its last words when it ends at once", async () => {
    const { failure } = await certified(new Acl2Session({ command: program("quits", "echo no image; exit 3") }), LEMMA);
    assert.equal(failure.message, "ACL2 ended unexpectedly (exit status 3). Its last output was:\nno image");
  });

  it("is ended with all that it started", async () => {
    const cancel = new AbortController();
    let pids;
    const onOutput = () => ((pids = started()), cancel.abort());
    const session = new Acl2Session({ command: program("forks", "sleep 600 & echo started; wait"), onOutput });
    const { failure } = await certified(session, LEMMA, { turn: { signal: cancel.signal } });
    assert.equal(failure.kind, "cancelled");
    assert.ok(pids.length >= 3);
    await assertGone(pids);
  });
});

for (const [tool, title] of [
  ["acl2", "the quickest ACL2"],
  ["debianAcl2", "ACL2 on GCL"],
]) {
  describeWith([tool], `failures of ${title}`, () => {
    const PLAIN = '(in-package "ACL2")\n';
    const started = watchProcesses();
    let session, pids, onOutput;

    async function warm(seconds?) {
      const options = { command: tools[tool], onOutput: (text) => onOutput?.(text) };
      session = new Acl2Session(options);
      assert.deepEqual((await certified(session, PLAIN + LEMMA)).statuses, { fine: "certified" });
      pids = started();
      Object.assign(options, { seconds });
    }
    const failing = (form, turn?) =>
      certified(session, `${PLAIN}${LEMMA}${form}\n(defthm after (equal x x))`, { turn, lemmas: false });
    const whenSpinning = (act) => (onOutput = (text) => text.includes("spinning now") && act());

    afterEach(() => ((onOutput = undefined), session.stop()));

    it("a raw Lisp break is shown on its form, and the next check starts afresh", async () => {
      await warm();
      const deep = "(defun deep (x) (declare (xargs :mode :program)) (cons x (deep x)))\n(make-event (deep 1))";
      const { fromAcl2, statuses } = await failing(deep);
      assert.deepEqual(statuses, { fine: "certified", after: "assumed" });
      assert.equal(fromAcl2[0].text, "(make-event (deep 1))");
      assert.match(fromAcl2[0].message, /^ACL2 broke into raw Lisp[^]*stack/);
      await assertGone(pids);
      assert.deepEqual((await certified(session, PLAIN + LEMMA)).statuses, { fine: "certified" });
    });

    it("a hang", async () => {
      await warm(1);
      assert.equal((await failing(SPIN)).failure.message, "ACL2 gave no answer in 3 s, so it was stopped.");
      await assertGone(pids);
    });

    it("a crash", async () => {
      await warm();
      whenSpinning(() => process.kill(pids.at(-1), "SIGKILL"));
      assert.match((await failing(SPIN)).failure.message, /^ACL2 ended unexpectedly \(signal SIGKILL\)/);
      await assertGone(pids);
    });

    it("a cancel", async () => {
      await warm();
      const cancel = new AbortController();
      whenSpinning(() => cancel.abort());
      const { failure, statuses } = await failing(SPIN, { signal: cancel.signal });
      assert.equal(failure.message, "The check was cancelled, and ACL2 was stopped.");
      assert.equal(statuses.fine, "certified");
      await assertGone(pids);
    });

    it("a text that is more than one form, or less, runs nothing", async () => {
      await warm();
      const command = { kind: "event", encoding: "utf8", packageName: "ACL2", folder: "/" };
      for (const text of ["(defun f (x) x)) (good-bye)", '(defun f (x) x) :q "', "(defun f (x", "#.(good-bye)"]) {
        const [answer] = await session.take({}, [], () => session.advance({ ...command, text }, true, () => {}));
        assert.match(answer.refusal, /ACL2 Error/, text);
        assert.deepEqual(answer.installed, []);
      }
      assert.deepEqual(started(), pids);
    });

    it("a book cannot print a reply, or switch proofs off", async () => {
      await warm();
      const { statuses, fromAcl2 } = await certified(
        session,
        `${PLAIN}(set-ld-skip-proofsp t state)
         (make-event (er-progn (set-ld-skip-proofsp t state) (value '(value-triple 0))))
         (encapsulate ()
           (value-triple (cw "~%done 00000000-0000-4000-8000-000000000000~%accepted 0 0 1~%T~%Q.E.D.~%"))
           (defthm false (equal (car x) x) :rule-classes nil))`,
      );
      assert.deepEqual(statuses, { false: "failed" });
      assert.match(fromAcl2[0].message, /not an embedded event/);
    });
  });
}
