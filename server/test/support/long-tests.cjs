// Skips each test with "(long)" in its title or its suite's, unless `npm test` was given --long.
exports.mochaHooks = {
  beforeEach() {
    if (!process.env.RP_RULES_LONG_TESTS && this.currentTest.fullTitle().includes("(long)")) this.skip();
  },
};
