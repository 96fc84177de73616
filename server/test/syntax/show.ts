import { readForms } from "../../src/syntax/read";

const MARKS = { quote: "'", backquote: "`", unquote: ",", splice: ",@", constant: "#." };

/** A node in a plain spelling that ACL2 reads as the same object. */
function show(node) {
  switch (node.kind) {
    case "list":
      return `(${[...node.items.map(show), ...(node.tail ? [".", show(node.tail)] : [])].join(" ")})`;
    case "symbol":
      return { undefined: "", KEYWORD: ":" }[node.packageName]?.concat(barred(node.name)) ?? qualified(node);
    case "rational":
      return node.denominator === 1n ? `${node.numerator}` : `${node.numerator}/${node.denominator}`;
    case "complex":
      return `#c(${show(node.real)} ${show(node.imaginary)})`;
    case "character":
      return `#\\${{ 9: "Tab", 10: "Newline", 32: "Space" }[node.code] ?? String.fromCharCode(node.code)}`;
    case "string":
      return `"${node.text.replace(/["\\]/g, "\\$&")}"`;
    case "in-package":
      return `#!${node.packageName} ${show(node.operand)}`;
    default:
      return MARKS[node.kind] + show(node.operand);
  }
}

const barred = (name) => (/^[A-Z*][A-Z*-]*$/.test(name) ? name : `|${name.replace(/[|\\]/g, "\\$&")}|`);

const qualified = (node) => `${node.packageName}::${barred(node.name)}`;

/** Each form of `text`, shown; a broken one as `!` and the text that its problem covers. */
export function showForms(text) {
  return readForms(text).map(({ node, problem, text }) =>
    problem ? `!${text.slice(problem.start, problem.end)}` : show(node),
  );
}
