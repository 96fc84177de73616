// The bundler imports these files as text; tests run the sources unbundled.
const { readFileSync } = require("node:fs");

for (const extension of [".lisp", ".ohm", ".txt"]) {
  require.extensions[extension] = (module, path) => {
    module.exports = readFileSync(path, "utf8");
  };
}
