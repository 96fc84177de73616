import type { Parsed } from "./builder";
import { readFormsWith, scanForm } from "./read";
import type { Form } from "./tree";

/** Reads successive versions of one book. A form whose text is unchanged keeps the same `node` object. */
export class DocumentReader {
  private parsedByText = new Map<string, Parsed>();

  read(text: string): Form[] {
    const previous = this.parsedByText;
    const current = (this.parsedByText = new Map());
    return readFormsWith(text, (formText) => {
      const parsed = previous.get(formText) ?? scanForm(formText);
      current.set(formText, parsed);
      return parsed;
    });
  }
}
