import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CODES } from "../../src/analysis/codes";

describe("docs/diagnostics.md", () => {
  const page = readFileSync(join(__dirname, "..", "..", "..", "docs", "diagnostics.md"), "utf8");
  const captured = (pattern) => [...page.matchAll(pattern)].map(([, code]) => code);

  it("has a section for each code, and for no other", () => assert.deepEqual(captured(/^### (.*)$/gm), CODES));

  it("lists each code in its table of contents", () => assert.deepEqual(captured(/\[([a-z\d-]+)\]\(#\1\)/g), CODES));
});
