import type { Parsed } from "./builder";
import { readFormsWith } from "./read";
import { scanForm } from "./scan-form";
import type { Form } from "./tree";

// Ohm is twenty times slower than the scanner. These bound what it adds to a keystroke, and to opening a book.
const MAX_OHM_FORM_LENGTH = 12_000;
const MAX_OHM_LENGTH_PER_READ = 400_000;

/** Loads Ohm on first use, so that a thread that never reads a book does not pay for it. */
function parseWithOhm(text: string): Parsed | undefined {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (require("./grammar") as typeof import("./grammar")).parseForm(text);
}

type Kept = Parsed & { readonly text: string };

/**
 * Reads successive versions of the book at hand. The Ohm grammar parses each new form, and the scanner
 * takes those that are broken, large or deep. A form whose text is unchanged keeps the same `node` object.
 */
export class DocumentReader {
  /** A list, since two forms with one text must not share a node: work is cached on it. */
  private parsedByText = new Map<string, Kept[]>();

  read(text: string): Form[] {
    const previous = this.parsedByText;
    const current = (this.parsedByText = new Map<string, Kept[]>());
    let allowance = MAX_OHM_LENGTH_PER_READ;

    const parse = (formText: string): Parsed => {
      if (formText.length > Math.min(MAX_OHM_FORM_LENGTH, allowance)) return scanForm(formText);
      allowance -= formText.length;
      return parseWithOhm(formText) ?? scanForm(formText);
    };

    // A slice of a string holds on to the whole, so each form would keep alive the version in which it was typed.
    const keep = (slice: string): Kept => {
      const copy = structuredClone(slice);
      return { ...parse(copy), text: copy };
    };

    return readFormsWith(text, (formText) => {
      const twins = current.get(formText) ?? [];
      const kept = previous.get(formText)?.[twins.length] ?? keep(formText);
      if (twins.push(kept) === 1) current.set(kept.text, twins);
      return kept;
    });
  }
}
