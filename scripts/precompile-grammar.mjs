import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { grammar } from "ohm-js";

/** An esbuild plugin that compiles the Ohm grammar at build time, in place of at each start of a worker. */
export const precompileGrammar = {
  name: "precompile-grammar",
  setup(build) {
    build.onLoad({ filter: /[/\\]syntax[/\\]compiled-grammar\.ts$/ }, async ({ path }) => {
      const source = join(dirname(path), "acl2.ohm");
      const recipe = grammar(await readFile(source, "utf8")).toRecipe();
      const contents = `import { makeRecipe } from "ohm-js"; export const acl2 = makeRecipe(${recipe});`;
      return { contents, watchFiles: [source] };
    });
  },
};
