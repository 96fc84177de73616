import { formatMessage } from "../../logic/format";
import { pretty } from "../../logic/pretty";
import { print, type PrintOptions, quotedValue } from "../../logic/printer";
import type { Sym } from "../../logic/symbols";
import { untranslate } from "../../logic/untranslate";
import { cons, fromArray, isCallOf, nth, type Value } from "../../logic/values";
import { CONS } from "../../rewrite/names";
import type { World } from "../../world/world";
import { abridged, unwrapped } from "./terms";

const INLINE = { calls: 16, maxLength: 160 };
const BLOCK = { calls: 120, maxLength: 2400 };

/** Prints names and terms for people, in the package of a world. */
export class Display {
  private readonly options: PrintOptions;

  constructor({ packages, packageName }: Pick<World, "packages" | "packageName">) {
    this.options = { packages, packageName };
  }

  name(name: Sym): string {
    return print(name, this.options);
  }

  /** As "a", "a and b" or "a, b and c". */
  names(names: readonly Sym[]): string {
    const texts = names.map((name) => this.name(name));
    return texts.length < 2 ? texts.join("") : `${texts.slice(0, -1).join(", ")} and ${texts.at(-1)}`;
  }

  /** As it is, on one line. */
  value(value: Value): string {
    return print(value, this.options);
  }

  /** As it is, indented. */
  valueBlock(value: Value): string {
    return pretty(value, this.options);
  }

  /** Untranslated and whole, for writing into a book. */
  code(term: Value): string {
    return print(untranslate(term), this.options);
  }

  /** The same, indented. */
  wholeBlock(term: Value): string {
    return pretty(untranslate(term), this.options);
  }

  /** Untranslated, without wrappers, and short enough for a sentence. */
  term(term: Value): string {
    const shown = untranslate(abridged(term, INLINE.calls, unwrapped));
    return print(shown, { ...this.options, maxLength: INLINE.maxLength });
  }

  /** The text of a `hard-error`, whose `alist` is a term that pairs characters with terms. */
  message(template: string, alist: Value): string {
    const pairs: Value[] = [];
    for (let rest = unwrapped(alist); isCallOf(CONS, rest); rest = unwrapped(nth(2, rest))) {
      const pair = unwrapped(nth(1, rest));
      const shown = untranslate(abridged(nth(2, pair), INLINE.calls, unwrapped));
      pairs.push(isCallOf(CONS, pair) ? cons(nth(1, nth(1, pair)), shown) : nth(1, pair));
    }
    return formatMessage(template, quotedValue(alist) ?? fromArray(pairs), this.options);
  }

  /** Untranslated and indented, in a few dozen lines at most. */
  block(term: Value, { wrappers, iff }: { wrappers: boolean; iff?: boolean }): string {
    const shown = untranslate(abridged(term, BLOCK.calls, wrappers ? undefined : unwrapped), { iff });
    return pretty(shown, { ...this.options, maxLength: BLOCK.maxLength });
  }
}

export function indented(text: string): string {
  return text.replace(/^/gm, "  ");
}
