import { equal } from "../../logic/equality";
import type { Value } from "../../logic/values";
import { itemsOf, wordOf } from "../../syntax/nodes";
import type { SyntaxNode } from "../../syntax/tree";
import type { BookWorld } from "../model/book-world";
import { lazyTerm } from "../translation/translate";

// A form may spell out several theorems of one name, as the alternatives of a `make-event` do. ACL2 keeps only one.

/** Each `(def... name` inside a form, by the name. */
export function definingForms(node: SyntaxNode): Map<string, SyntaxNode[]> {
  const forms = new Map<string, SyntaxNode[]>();
  const pending = [node];
  for (const list of pending) {
    const name = itemsOf(list)[1];
    if (name?.kind === "symbol" && wordOf(list).startsWith("def"))
      forms.set(name.name, [...(forms.get(name.name) ?? []), list]);
    for (const item of "operand" in list ? [list.operand] : itemsOf(list)) pending.push(item);
  }
  return forms;
}

/**
 * The one of some places that states `formula`, if only one can. `writtenAt` gives the formula that stands in a place,
 * where we can tell.
 */
export function placeStating<Place>(
  formula: Value,
  places: readonly Place[],
  writtenAt: (place: Place) => Value | undefined,
  world: BookWorld,
): Place | undefined {
  const terms = places
    .map(writtenAt)
    .map((written) => (written === undefined ? undefined : lazyTerm(written, world)()));
  const fitting = places.filter((_, index) => terms[index] === undefined || equal(terms[index], formula));
  return fitting.length === 1 ? fitting[0] : undefined;
}
