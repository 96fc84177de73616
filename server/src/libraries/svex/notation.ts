import type { Packages } from "../../logic/definitions";
import { print, quotedValue } from "../../logic/printer";
import { NIL, QUOTE, symbol, T } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import { Labels } from "../../syntax/labels";
import { readFormsWith } from "../../syntax/read";
import { scanForm } from "../../syntax/scan-form";
import type { Form, SyntaxNode } from "../../syntax/tree";
import { valueOf } from "../../world/reading/read-values";
import { bindingsOf, expressionsIn, SvexError, svexOf } from "./svex";

const IN_EVERY_PACKAGE = new Map([NIL, T, QUOTE].map((known) => [known.name, known]));

/** Every package exists and imports next to nothing, so a symbol is printed just as it was written. */
const packages: Packages = {
  intern: (packageName, name) => (packageName !== "KEYWORD" && IN_EVERY_PACKAGE.get(name)) || symbol(packageName, name),
  importsOf: () => [],
};

/** How a file of expressions is read and printed. No prefix can name its own package. */
export const FILE_NOTATION = { packages, packageName: "" };

/** Nothing walks these forms as trees, so their labels may repeat any amount of text. */
export function readSvexForms(text: string): Form[] {
  return readFormsWith(text, (formText) => scanForm(formText, new Labels(Infinity)));
}

/** A quote before the expression is dropped. */
export function readSvex(node: SyntaxNode): Value {
  const value = valueOf(node, FILE_NOTATION.packageName, {
    packages,
    constant(name) {
      throw new SvexError("A file of expressions has no constant for #. to name", name);
    },
    unknownPackage() {},
  });
  return quotedValue(value) ?? value;
}

/** In full, with each call that occurs twice labelled `#1=` and then written `#1#`, which ACL2 reads back. */
export function printSvex(root: Value): string {
  const bindings = bindingsOf(root);
  const printer = new SharingPrinter(expressionsIn(root));
  if (!bindings) return printer.textOf(root);
  return `(${bindings.map((pair) => `(${printWhole(pair.car)} . ${printer.textOf(pair.cdr)})`).join("\n ")})`;
}

function printWhole(value: Value): string {
  return print(value, { ...FILE_NOTATION, maxLength: Infinity });
}

class SharingPrinter {
  private readonly shared = new Set<Value>();
  private readonly labels = new Map<Value, number>();

  constructor(roots: readonly Value[]) {
    const seen = new Set<Value>();
    for (const pending = [...roots]; pending.length > 0;) {
      const value = pending.pop()!;
      const svex = svexOf(value);
      if (svex.kind !== "call") continue;
      if (seen.has(value)) this.shared.add(value);
      else for (const operand of svex.operands) pending.push(operand);
      seen.add(value);
    }
  }

  textOf(root: Value): string {
    const pieces: string[] = [];
    this.write(root, pieces);
    return pieces.join("");
  }

  private write(value: Value, pieces: string[]): void {
    const svex = svexOf(value);
    if (svex.kind !== "call" || this.labels.has(value)) {
      pieces.push(svex.kind === "call" ? `#${this.labels.get(value)}#` : printWhole(value));
      return;
    }
    if (this.shared.has(value)) pieces.push(`#${this.labels.set(value, this.labels.size + 1).size}=`);
    pieces.push(`(${printWhole(svex.operator)}`);
    for (const operand of svex.operands) {
      pieces.push(" ");
      this.write(operand, pieces);
    }
    pieces.push(")");
  }
}
