import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { grammars } from "ohm-js";

const SOURCES = ["acl2.ohm", "rp-rules.ohm"];

/** Code that makes a grammar, and asks for the grammar that it extends by name. */
function makerOf(grammar) {
  const parent = grammar.superGrammar.isBuiltIn() ? undefined : `grammarNamed("${grammar.superGrammar.name}")`;
  return `${grammar.name}: () => makeRecipe(${grammar.toRecipe(parent)})`;
}

/** An esbuild plugin that compiles the Ohm grammars at build time, in place of at each start of a worker. */
export const precompileGrammar = {
  name: "precompile-grammar",
  setup(build) {
    // Ohm makes these two grammars when it is loaded. It needs the first only to compile others.
    build.onLoad({ filter: /ohm-js[/\\]dist[/\\]ohm-grammar\.js$/ }, () => ({ contents: "export default undefined;" }));
    build.onLoad({ filter: /ohm-js[/\\]src[/\\]IndentationSensitive\.js$/ }, () => ({
      contents: "export const IndentationSensitive = undefined;",
    }));
    build.onLoad({ filter: /[/\\]syntax[/\\]compiled-grammar\.ts$/ }, async ({ path }) => {
      const watchFiles = SOURCES.map((name) => join(dirname(path), name));
      const texts = await Promise.all(watchFiles.map((file) => readFile(file, "utf8")));
      const contents = `import { makeRecipe } from "ohm-js";
        const makers = { ${Object.values(grammars(texts.join("\n")))
          .map(makerOf)
          .join(",")} };
        const made = {};
        export function grammarNamed(name) { return (made[name] ??= makers[name]()); }`;
      return { contents, watchFiles };
    });
  },
};
