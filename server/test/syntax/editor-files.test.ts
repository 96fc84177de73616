import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import configuration from "../../../syntaxes/language-configuration.json";
import snippets from "../../../syntaxes/snippets.json";
import { readForms } from "../../src/syntax/read";

describe("the files in syntaxes/", () => {
  it("give each piece of a book its scope", () => {
    const runner = require.resolve("vscode-tmgrammar-test/dist/unit.js");
    const args = [runner, "-g", "syntaxes/acl2.tmLanguage.json", "test-fixtures/highlighting/scopes.lisp"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8" });
    assert.equal(status, 0, stdout + stderr);
    assert.match(stdout, /run successfuly/);
  });

  it("take a whole Lisp symbol as one word", () => {
    const words = "(acl2::binary-+ ,@*xs* '4vec-p)".match(new RegExp(configuration.wordPattern, "g"));
    assert.deepEqual(words, ["acl2::binary-+", "*xs*", "4vec-p"]);
  });

  it("hold snippets that read without error", () => {
    for (const [name, { body }] of Object.entries(snippets)) {
      const forms = readForms(body.join("\n").replace(/\$\{\d:([^}]*)\}|\$0/g, "$1"));
      assert.ok(forms.length > 0 && forms.every((form) => !form.problem), name);
    }
  });
});
