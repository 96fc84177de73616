import assert from "node:assert/strict";
import { Worker } from "node:worker_threads";
import { JobFailure, Thread } from "../../src/lsp/thread";

const SCRIPT = `
const { parentPort, threadId, workerData: cancelFlag } = require("node:worker_threads");
parentPort.on("message", ({ name, workspace }) => {
  if (name === "exit") process.exit(1);
  if (name === "throw") throw new Error("boom");
  if (name === "spin" || name === "poll") parentPort.postMessage({ kind: "progress" });
  while (name === "spin" || (name === "poll" && !Atomics.load(cancelFlag, 0)));
  parentPort.postMessage({ kind: "done", output: { threadId, texts: workspace.books.map((book) => book.text) } });
});`;

describe("a thread of the server", () => {
  let thread, book;

  beforeEach(() => {
    book = { uri: "a", revision: 1, text: "one" };
    const cancelFlag = new Int32Array(new SharedArrayBuffer(4));
    thread = new Thread(
      () => ({ worker: new Worker(SCRIPT, { eval: true, workerData: cancelFlag, execArgv: [] }), cancelFlag }),
      () => ({ books: [book] }),
    );
  });
  afterEach(() => thread.stop());

  /** Cancels a job once it has begun, and tells whether the next one ran in the same worker. */
  async function survivesCancelling(name) {
    const { threadId } = await thread.run("echo");
    const run = new AbortController();
    await assert.rejects(thread.run(name, {}, { signal: run.signal, onProgress: () => run.abort() }), {
      name: "AbortError",
    });
    return (await thread.run("echo")).threadId === threadId;
  }

  it("sends each revision of a text once", async () => {
    assert.deepEqual((await thread.run("echo")).texts, ["one"]);
    assert.deepEqual((await thread.run("echo")).texts, [undefined]);
    book = { ...book, revision: 2, text: "two" };
    assert.deepEqual((await thread.run("echo")).texts, ["two"]);
  });

  for (const [death, message] of [
    ["exit", /stopped before it finished/],
    ["throw", /boom/],
  ]) {
    it(`replaces a worker that dies by ${death}, and runs the jobs that waited`, async () => {
      const [fatal, next] = [thread.run(death), thread.run("echo")];
      await assert.rejects(fatal, (error) => error instanceof JobFailure && message.test(error.message));
      assert.deepEqual((await next).texts, ["one"]);
    });
  }

  it("keeps a worker that heeds a cancellation", async () => assert.equal(await survivesCancelling("poll"), true));

  it("replaces a worker that does not", async () => assert.equal(await survivesCancelling("spin"), false));

  it("stops a job that outlasts its time", async () => {
    await assert.rejects(thread.run("spin", {}, { seconds: 0.2 }), (error) => error.problem.code === "limit");
    assert.deepEqual((await thread.run("echo")).texts, ["one"]);
  });
});
