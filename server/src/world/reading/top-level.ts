import { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { spanOf } from "../../syntax/nodes";
import type { SyntaxNode } from "../../syntax/tree";
import type { Context } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import { valueOf } from "./read-values";
import { doubleFault } from "../releases/foreign";

const GUESSED_FEATURE = "This test depends on the Lisp, the system or the release that runs the book.";

/** Reads a top-level form in the current package. Gives the first fault too, after which the value is a best guess. */
export function readTopLevel(node: SyntaxNode, context: Context): { value: Value; fault: Fault | undefined } {
  const { packages, packageName, gap } = context.world;
  let fault = node.guess && new Fault("unchecked", GUESSED_FEATURE, { span: node.guess });
  const value = valueOf(node, packageName, {
    packages,
    encoding: () => context.encoding(),
    misencoded(written) {
      const details = { span: spanOf(written) };
      fault ??=
        written.kind === "character"
          ? new Fault(
              "syntax",
              "In UTF-8 this character is two bytes, which ACL2 cannot read. Use `code-char`.",
              details,
            )
          : new Fault("unchecked", "The file is saved as Latin-1, which cannot hold this string.", details);
    },
    unknownPackage(name, written) {
      const message = `There is no package "${name}".`;
      fault ??= unknownName(gap, "unknown-package", message, { span: spanOf(written), packageName: name });
    },
    double(written) {
      fault ??= doubleFault(context.world.release)?.at(spanOf(written));
    },
    constant(name, written) {
      const meaning = name instanceof Sym ? context.meaningOf(name) : undefined;
      if (meaning?.kind === "constant" && meaning.value !== undefined) return meaning.value;
      const details = { span: spanOf(written) };
      const shown = show(name, context.world);
      fault ??= meaning
        ? new Fault("unchecked", `The value of ${shown} is known only to ACL2.`, { ...details, cause: shown })
        : unknownName(gap, "unknown-constant", `\`#.\` needs a constant, and there is no constant ${shown}.`, details);
      return name;
    },
  });
  return { value, fault };
}
