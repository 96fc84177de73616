import { type Parsed, TreeBuilder } from "./builder";
import type { Labels } from "./labels";
import { Scanner, Token } from "./tokens";

/** Parses the text of one top-level form. A form that `#+` or `#-` drops has neither node nor problem. */
export function scanForm(text: string, labels?: Labels): Parsed {
  const scanner = new Scanner(text);
  const builder = new TreeBuilder(text, labels);
  for (let token = scanner.next(); token !== Token.End; token = scanner.next()) {
    builder.add(token, scanner.start, scanner.end);
  }
  return builder.finish();
}
