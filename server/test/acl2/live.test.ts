import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { findAcl2 } from "../../src/acl2/find";
import { EXTENSION, LspClient } from "../support/lsp-client";
import { describeWith, tools } from "../support/tools";
import { descendantsOf, scratchCache, SPIN } from "./support";

const START = `(in-package "ACL2")
(defun count-down (n) (declare (xargs :guard (natp n))) (if (zp n) n (and (count-down (- n 1)) (count-down (- n 1)))))
(defthm one (equal (append nil x) x))
`;
const LAST = "(defthm last-one (equal (cdr (cons x y)) y) :rule-classes nil)\n";
/** ACL2 says so when it starts on this proof, which outlasts any test. */
const SLOW = `(defthm slow (equal (count-down 99) 0) :rule-classes nil
  :hints ((prog2$ (cw "slow ~s0~%~%" "begins") nil)))\n`;

/** Sets variables for the suite in which it is called, and for the servers that it starts. */
function withEnvironment(variables) {
  const outer = { ...process.env };
  before(() => void Object.assign(process.env, variables()));
  after(() =>
    Object.keys(variables()).forEach((name) =>
      name in outer ? (process.env[name] = outer[name]) : delete process.env[name],
    ),
  );
}

const outputOf = (client) => client.all("rpRules/acl2Output").reduce((all, { text }) => all + text, "");

function stagesBecome(book, expected) {
  return book.client.until(() => {
    const { version, forms } = book.client.all("rpRules/acl2Progress").findLast(({ uri }) => uri === book.uri) ?? {};
    return version === book.version && forms.map(({ stage }) => stage).join(" ") === expected;
  });
}

describe("looking for ACL2", () => {
  const home = mkdtempSync(join(tmpdir(), "rp-rules-find-"));
  const program = (...parts) => {
    mkdirSync(join(home, ...parts.slice(0, -1)), { recursive: true });
    writeFileSync(join(home, ...parts), "", { mode: 0o755 });
    return join(home, ...parts);
  };
  withEnvironment(() => ({ ACL2: "", PATH: join(home, "bin") }));
  after(() => rmSync(home, { recursive: true }));

  it("takes the variable, then the PATH, then a checkout above the book", () => {
    const book = program("check out", "books", "mine", "book.lisp");
    assert.equal(findAcl2(book), undefined);
    const inCheckout = program("check out", "saved_acl2");
    assert.deepEqual(
      [findAcl2(book).command, findAcl2(book).systemBooks],
      [inCheckout, join(home, "check out", "books")],
    );
    assert.equal(program("bin", "acl2"), findAcl2(book).command);
    process.env.ACL2 = `"${inCheckout}" --flag`;
    assert.equal(findAcl2(book).command, process.env.ACL2);
  });
});

describeWith(["bareAcl287"], "an ACL2 that was found", () => {
  const clients = [];
  scratchCache();
  withEnvironment(() => ({ ACL2: tools.bareAcl287, ACL2_SYSTEM_BOOKS: tools.books87 }));
  afterEach(() => Promise.all(clients.splice(0).map((client) => client.stop())));

  async function openIn(folder, choice, options) {
    const rootUri = pathToFileURL(join(tmpdir(), folder)).href;
    const answers = { "window/showMessageRequest": ({ actions }) => actions[choice] ?? null };
    clients.push(await LspClient.start({ capabilities: EXTENSION, rootUri, answers, ...options }));
    const book = await clients.at(-1).open(START);
    await book.diagnostics();
    return book;
  }
  const questionsTo = ({ client }) => client.all("window/showMessageRequest");
  async function assertUnused(book, questions) {
    await book.save();
    assert.equal((await book.client.request("rpRules/goal", { uri: book.uri })).hasAcl2, false);
    assert.deepEqual([questionsTo(book).length, descendantsOf(book.client.process.pid)], [questions, []]);
  }

  it("is used after one yes, in later sessions too, but not in an untrusted workspace", async () => {
    const first = await openIn("allowed", 0);
    await stagesBecome(first, "accepted accepted");
    assert.ok(questionsTo(first)[0].message.includes(tools.bareAcl287));
    const second = await openIn("allowed", 1);
    await stagesBecome(second, "");
    assert.equal(questionsTo(second).length, 0);
    await assertUnused(await openIn("allowed", 0, { settings: { findAcl2: false } }), 0);
  });

  it("is not run after a no, nor asked about again until a command needs it", async () => {
    const first = await openIn("refused", 1);
    await first.client.until(() => questionsTo(first).length > 0);
    await assertUnused(first, 1);
    const second = await openIn("refused", 0);
    await assertUnused(second, 0);
    await second.run("rp-rules.certifyBook");
    await stagesBecome(second, "accepted accepted");
  });

  it("is not offered unasked to a client that knows no trust", async () => {
    await assertUnused(await openIn("plain", 0, { capabilities: {} }), 0);
  });
});

for (const [tool, books, survives] of [
  ["bareAcl287", "books87", true],
  ["debianAcl2", "books", false],
]) {
  describeWith([tool], `interrupting ${tool}`, () => {
    withEnvironment(() => ({ ACL2_SYSTEM_BOOKS: tools[books] }));

    it(`goes on through an edit below, gives up the form that is edited, and ${survives ? "redoes nothing above" : "starts afresh"}`, async () => {
      const client = await LspClient.start({ capabilities: EXTENSION, settings: { acl2: tools[tool] } });
      try {
        const book = await client.open(START + SLOW + LAST);
        await book.save();
        await client.until(() => outputOf(client).includes("slow begins"));
        await stagesBecome(book, "accepted accepted running waiting");
        const mentions = () => outputOf(client).match(/DEFTHM ONE\b/g).length;
        const [processes, mentionsBefore] = [descendantsOf(client.process.pid), mentions()];

        await book.replace("last-one", "final-one");
        await book.splice(0, 0, "; A comment moves every form.\n");
        await stagesBecome(book, "accepted accepted running");
        await book.replace("99", "9");
        await stagesBecome(book, "accepted accepted");
        await book.save();
        await stagesBecome(book, "accepted accepted accepted accepted");
        await client.until(() => outputOf(client).includes("DEFTHM FINAL-ONE"));
        assert.equal(mentions() === mentionsBefore, survives);
        assert.equal(String(descendantsOf(client.process.pid)) === String(processes), survives);
      } finally {
        await client.stop();
      }
    });
  });
}

describeWith(["bareAcl287"], "live ACL2 8.7", () => {
  let client;
  scratchCache();
  withEnvironment(() => ({ ACL2_SYSTEM_BOOKS: tools.books87 }));
  before(async () => {
    client = await LspClient.start({
      capabilities: EXTENSION,
      settings: { acl2: tools.bareAcl287, liveAcl2: "onType" },
    });
  });
  after(() => client.stop());

  it("checks while typing, stops at a form that is being written, and gives checkpoints as terms", async () => {
    const book = await client.open(START + LAST);
    await book.replace(LAST, `(defthm two (equal (count-dow x) 0))\n${LAST}`);
    await stagesBecome(book, "accepted accepted");
    await book.replace(
      "(defthm two (equal (count-dow x) 0))",
      "(defstub f (x) t) (defthm two (implies (consp x) (equal (f x) (f (car x)))))",
    );
    await stagesBecome(book, "accepted accepted accepted refused accepted");
    const goal = await client.request("rpRules/goal", { uri: book.uri, name: "two" });
    const { blocks } = goal.sections.find(({ title }) => title.startsWith("ACL2's checkpoint"));
    assert.deepEqual(
      blocks.map(({ label }) => label),
      ["given", "left", "right"],
    );
    assert.match(goal.verdict, /ACL2 refused it/);
    await book.close();
  });

  it("gives up an import that an edit takes back", async () => {
    const book = await client.open(START + SPIN);
    await client.until(() => outputOf(client).includes("spinning now"));
    await book.replace(SPIN, LAST);
    await stagesBecome(book, "accepted accepted accepted");
    await book.close();
  });

  it("answers any form at the console, in the world at the cursor, and keeps none of them", async () => {
    const book = await client.open(START + LAST);
    const say = async (term, needle = "(defthm last-one", more = {}) => {
      const { by, blocks } = await client.request("rpRules/console", {
        uri: book.uri,
        position: book.positionOf(needle),
        term,
        ...more,
      });
      return `${by}: ${blocks[0].text}`;
    };
    assert.equal(await say("(count-down 3) ; a comment"), "acl2: 0");
    assert.equal(await say("(count-down 3)", undefined, { by: "ours" }), "ours: 0");
    assert.match(await say(":pe one"), /^acl2: +\d+\S* *\(DEFTHM ONE/);
    assert.match(await say(":pe one", "(defthm one"), /ACL2 Error/);
    assert.match(
      await say("(defaxiom wrong nil :rule-classes nil) (set-ld-skip-proofsp t state) :pe wrong"),
      /DEFAXIOM WRONG/,
    );
    assert.match(await say(":pe wrong"), /ACL2 Error/);
    await assert.rejects(say("(count-down"), /clos/);
    await book.replace(LAST, "(defstub f (x) t) (defthm false (equal (f x) 3))");
    await stagesBecome(book, "accepted accepted accepted refused");
  });
});

describeWith(["acl287"], "live ACL2 8.7 with RP-Rewriter", () => {
  let client;
  withEnvironment(() => ({ ACL2_SYSTEM_BOOKS: tools.books87 }));
  before(async () => (client = await LspClient.start({ capabilities: EXTENSION, settings: { acl2: tools.acl287 } })));
  after(() => client.stop());

  it("certifies nothing over a side-condition lemma that only we proved", async () => {
    const book = await client.open(`(defund small (x) (min 1 (nfix x))) (defund also-small (x) (small x))
      (def-rp-rule small-is-also (equal (small x) (also-small x)) :hints (("Goal" :in-theory (enable also-small))))
      (defthmd bit-of-also (bitp (also-small x)))
      (rp-attach-sc small-is-also bit-of-also)
      (defthmrp uses-it (bitp (small x)) :rule-classes nil)`);
    await book.save();
    await stagesBecome(book, "accepted accepted accepted refused accepted resting");
    assert.doesNotMatch((await book.status()).theorems.at(-1).summary, /certified/);
  });

  it("leaves a counterexample as the one error of a theorem that ACL2 refuses too", async () => {
    const book = await client.open("(defthm wrong (equal (car x) x) :rule-classes nil)");
    await book.save();
    await stagesBecome(book, "refused");
    const diagnostics = await book.diagnostics((found) => found.length === 2);
    assert.deepEqual(
      diagnostics.filter(({ severity }) => severity === 1).map(({ code }) => code),
      ["counterexample"],
    );
    assert.match((await book.status()).theorems[0].summary, /refuted/);
  });
});
