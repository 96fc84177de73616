import { conflictMarkers } from "./conflicts";
import { editBetween } from "./edit";
import { type Earlier, parseForm, type Tokens } from "./grammar";
import { MAX_BOOK_SIZE } from "./limits";
import { shiftedBy } from "./nodes";
import { readFormsWith } from "./read";
import { scanForm } from "./scan-form";
import { splitForms } from "./split";
import type { Form, SyntaxNode } from "./tree";

// Ohm is twenty times slower than the scanner. These bound what it adds to a keystroke, and to opening a book.
const MAX_OHM_FORM_LENGTH = 12_000;
const MAX_OHM_LENGTH_PER_READ = 400_000;

type Kept = Pick<Form, "text" | "node" | "problem">;

/**
 * Reads successive versions of the book at hand. The Ohm grammar parses each new form, and the scanner
 * takes those that are broken, large or deep. A form whose text is unchanged keeps the same `node` object.
 */
export class DocumentReader {
  private text = "";
  private forms: Form[] = [];
  /** Of the forms that Ohm parsed. */
  private readonly tokens = new WeakMap<SyntaxNode, Tokens>();
  private allowance = 0;

  read(text: string): Form[] {
    this.allowance = MAX_OHM_LENGTH_PER_READ;
    this.forms = this.readEditedForm(text) ?? this.readAll(text);
    this.text = text;
    return this.forms;
  }

  /** Most edits lie inside one list, and leave it whole. Then all other forms are as they were. */
  private readEditedForm(text: string): Form[] | undefined {
    const { forms } = this;
    if (text.length > MAX_BOOK_SIZE || forms.some(({ problem }) => problem)) return undefined;
    if (text === this.text) return forms;
    const { start, end, growth } = editBetween(this.text, text);
    const index = forms.findIndex((form) => form.start < start && end < form.end);
    const old = forms[index];
    if (!old?.text.startsWith("(")) return undefined;
    const slice = text.slice(old.start, old.end + growth);
    if (splitForms(slice)[0].end !== slice.length || conflictMarkers(slice).length > 0) return undefined;
    const tokens = this.tokens.get(old.node!);
    const kept = this.parse(slice, tokens && { tokens, edit: { ...shiftedBy(-old.start, { start, end }), growth } });
    if (kept.problem) return undefined;
    return forms.map((form, at) => {
      if (at < index) return form;
      const { text, node, problem } = at === index ? kept : form;
      return { start: at === index ? form.start : form.start + growth, end: form.end + growth, text, node, problem };
    });
  }

  private readAll(text: string): Form[] {
    // Two forms with one text must not share a node, since work is cached on it.
    const unused = new Map<string, Kept[]>();
    for (const form of this.forms.toReversed()) {
      if (form.problem) continue;
      if (!unused.has(form.text)) unused.set(form.text, []);
      unused.get(form.text)!.push(form);
    }
    return readFormsWith(text, (slice) => unused.get(slice)?.pop() ?? this.parse(slice));
  }

  private parse(slice: string, earlier?: Earlier): Kept {
    // A slice of a string holds on to the whole, so each form would keep alive the version in which it was typed.
    const text = structuredClone(slice);
    if (text.length > Math.min(MAX_OHM_FORM_LENGTH, this.allowance)) return { text, ...scanForm(text) };
    this.allowance -= text.length;
    const { parsed = scanForm(text), tokens } = parseForm(text, earlier) ?? {};
    if (parsed.node && tokens) this.tokens.set(parsed.node, tokens);
    return { text, ...parsed };
  }
}
