import js from "@eslint/js";
import globals from "globals";
import ts from "typescript-eslint";

// A folder of server/src may import only from the rows above its own. See docs/architecture.md.
const PURE_LAYERS = [
  "releases",
  "syntax",
  "logic",
  "kernel",
  "prover",
  "world",
  "rewrite",
  "libraries",
  "analysis",
  "ide",
];
const OUTER_LAYERS = ["host", "acl2", "lsp", "cli"];
const LAYERS = [...PURE_LAYERS, ...OUTER_LAYERS];

const noInputOrOutput = {
  regex: "^(node:)?(fs|child_process|worker_threads|net|http|https|os|process)(/|$)|^vscode",
  message: "Only host/, acl2/, lsp/ and cli/ may do I/O or speak a protocol.",
};

function importRules(layer, index) {
  const below = LAYERS.slice(index + 1);
  const patterns = [
    ...(below.length ? [{ regex: `^(\\.\\./)+(${below.join("|")})/`, message: "Imports point up the layers." }] : []),
    ...(PURE_LAYERS.includes(layer) ? [noInputOrOutput] : []),
  ];
  return { files: [`server/src/${layer}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

export default ts.config(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["**/test/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  {
    files: ["server/src/**/*.ts", "client/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
      eqeqeq: "error",
    },
  },
  LAYERS.map(importRules),
);
