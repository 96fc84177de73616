const { availableParallelism } = require("node:os");

module.exports = {
  // Files start in this order, and those that drive VS Code take longest.
  spec: ["client/test/**/*.test.ts", "server/test/**/*.test.ts"],
  require: ["tsx/cjs", "./server/test/support/text-imports.cjs"],
  "node-option": ["stack-size=3900"],
  parallel: true,
  jobs: Math.min(availableParallelism(), 4),
  timeout: 300_000,
  exit: true,
  reporter: "dot",
};
