const { availableParallelism } = require("node:os");

// The processes that run the tests see the environment, and not the arguments.
if (process.argv.includes("--long")) process.env.RP_RULES_LONG_TESTS = "1";
else if (!process.env.RP_RULES_LONG_TESTS && !process.execArgv.length)
  console.log("The long tests are skipped. `npm test -- --long` runs them too.");

module.exports = {
  // Files start in this order, and those that drive VS Code take longest.
  spec: ["client/test/**/*.test.ts", "server/test/**/*.test.ts"],
  require: ["tsx/cjs", "./server/test/support/text-imports.cjs", "./server/test/support/long-tests.cjs"],
  "node-option": ["stack-size=3900"],
  parallel: true,
  jobs: Math.min(availableParallelism(), 4),
  timeout: 300_000,
  exit: true,
  reporter: "dot",
};
