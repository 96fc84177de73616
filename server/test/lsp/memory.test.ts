import assert from "node:assert/strict";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { readSettings } from "../../src/lsp/settings";
import { Workspace } from "../../src/lsp/worker/workspace";

const FORMS = 30;
const MEGABYTE = 2 ** 20;

function liveBytes() {
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

describe("a worker's memory", () => {
  it("holds no old version of a book, however many of its forms were edited", () => {
    const workspace = new Workspace();
    const settings = readSettings({}, assert.fail);
    const form = (n, edited) =>
      `(defthmrp theorem-number-${n} (equal (car (cons ${edited ? "y" : "x"} "a string cut from the text")) x))`;
    function proveVersion(revision) {
      const forms = Array.from({ length: FORMS }, (_, n) => form(n, n < revision));
      const text = `;${"-".repeat(MEGABYTE)}\n${forms.join("\n")}`;
      workspace.update({
        settings,
        folders: [],
        diskRevision: 0,
        books: [{ uri: "untitled:a", revision, version: revision, text }],
      });
      workspace.analysis("untitled:a").run({ only: 0 });
    }
    proveVersion(1);
    const before = liveBytes();
    for (let revision = 2; revision <= FORMS; revision++) proveVersion(revision);
    const growth = (liveBytes() - before) / MEGABYTE;
    assert.ok(growth < FORMS / 4, `it grew by ${growth} MB`);
  });
});
