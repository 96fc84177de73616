import { readFileSync, statSync } from "node:fs";
import { basename } from "node:path";
import { addToDist } from "./dist-folder.mjs";

const LARGEST_BUNDLED = 32_000;

/**
 * An esbuild plugin that keeps each large imported `.txt` file, which must be ASCII, beside the bundles. In a bundle a
 * text would be read twice and copied twice at each start of a worker.
 */
export const largeTexts = {
  name: "large-texts",
  setup(build) {
    build.onLoad({ filter: /\.txt$/ }, ({ path }) => {
      if (statSync(path).size <= LARGEST_BUNDLED) return undefined;
      addToDist(basename(path), readFileSync(path));
      const name = JSON.stringify(`/${basename(path)}`);
      return {
        contents: `export default require("node:fs").readFileSync(__dirname + ${name}, "latin1");`,
        loader: "js",
      };
    });
  },
};
