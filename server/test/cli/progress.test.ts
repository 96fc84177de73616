import assert from "node:assert/strict";
import { mock } from "node:test";
import { Progress } from "../../src/cli/progress";

/** What the progress line writes, after a long wait, to a terminal of this width. */
function shownAt(columns) {
  const { stdout, stderr } = process;
  const before = [{ isTTY: stdout.isTTY }, { columns: stderr.columns }];
  const write = mock.method(stderr, "write", () => true);
  mock.method(globalThis, "setTimeout", (callback, delay) => ({ unref: () => delay > 100 && callback() }));
  Object.assign(stdout, { isTTY: true });
  Object.assign(stderr, { columns });
  try {
    const progress = new Progress();
    progress.show("book.lisp: a-long-theorem");
    progress.hide();
    return write.mock.calls.map((call) => call.arguments[0]).join("");
  } finally {
    mock.restoreAll();
    Object.assign(stdout, before[0]);
    Object.assign(stderr, before[1]);
  }
}

describe("the progress line", () => {
  it("is cut to the terminal's width", () => assert.match(shownAt(20), /book\.lisp: a-long(?!-)/));

  it("stays away from a terminal that reports no width", () => assert.equal(shownAt(0), ""));
});
