import { pretty } from "../logic/pretty";
import { print, type PrintOptions } from "../logic/printer";
import type { Sym } from "../logic/symbols";
import { untranslate } from "../logic/untranslate";
import type { Value } from "../logic/values";
import type { World } from "../world/world";
import { abridged, unwrapped } from "./terms";

const INLINE = { calls: 16, maxLength: 160 };
const BLOCK = { calls: 120, maxLength: 2400 };

/** Prints names and terms for people, in the package of a world. */
export class Display {
  private readonly options: PrintOptions;

  constructor({ packages, packageName }: World) {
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

  /** Untranslated and indented, in a few dozen lines at most. */
  block(term: Value, { wrappers }: { wrappers: boolean }): string {
    const shown = untranslate(abridged(term, BLOCK.calls, wrappers ? undefined : unwrapped));
    return pretty(shown, { ...this.options, maxLength: BLOCK.maxLength });
  }
}

export function indented(text: string): string {
  return text.replace(/^/gm, "  ");
}
