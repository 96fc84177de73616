import { readFileSync } from "node:fs";

const PICTURE = /^!\[(.*)\]\(\.\.\/(.*\.png)\)\n/gm;

/**
 * The extension's page, by file name, in the two forms that vsce is given. The Marketplace takes only pictures that have
 * an https address, which vsce derives from the manifest's `repository`; with none, it would refuse to package them.
 * A package that is installed by hand needs no address, as its page can hold the pictures themselves.
 */
export function extensionPages({ repository }) {
  const page = readFileSync("client/README.md", "utf8");
  const withPictures = (addressOf) => page.replace(PICTURE, (_, text, path) => `![${text}](${addressOf(path)})\n`);
  return {
    "marketplace.md": repository ? withPictures((path) => path) : page.replace(PICTURE, ""),
    "self-contained.md": withPictures((path) => `data:image/png;base64,${readFileSync(path, "base64")}`),
  };
}
