import { Sym } from "../logic/symbols";
import type { Value } from "../logic/values";
import { spanOf } from "../syntax/nodes";
import type { SyntaxNode } from "../syntax/tree";
import type { Context } from "./context";
import { show } from "./evaluation";
import { Fault, unknownName } from "./faults";
import { valueOf } from "./read-values";
import { doubleFault } from "./releases/foreign";

/** Reads a top-level form in the current package. Gives the first fault too, after which the value is a best guess. */
export function readTopLevel(node: SyntaxNode, context: Context): { value: Value; fault: Fault | undefined } {
  const { packages, packageName, gap } = context.world;
  let fault: Fault | undefined;
  const value = valueOf(node, packageName, {
    packages,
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
