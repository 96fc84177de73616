import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contributes } from "../../package.json";
import { readSettings } from "../../server/src/lsp/settings";

const manual = readFileSync(join(__dirname, "../../docs/editor.md"), "utf8");
const { properties } = contributes.configuration;

describe("the extension's manifest", () => {
  it("has each command and setting in the manual", () => {
    const names = [...contributes.commands.map(({ command }) => command), ...Object.keys(properties)];
    assert.deepEqual(
      names.filter((name) => !manual.includes(`\`${name}\``)),
      [],
    );
  });

  it("declares each setting that the server reads, with a default that it accepts", () => {
    const keys = Object.keys(readSettings({}, assert.fail));
    readSettings(Object.fromEntries(keys.map((key) => [key, properties[`rpRules.${key}`].default])), assert.fail);
  });
});
