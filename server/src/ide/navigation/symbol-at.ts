import type { Sym } from "../../logic/symbols";
import { shiftedBy } from "../../syntax/nodes";
import type { Form, Span, SyntaxNode } from "../../syntax/tree";
import type { ProcessedBook, ProcessedForm } from "../../world/book";
import type { Meaning, World } from "../../world/world";
import { type Mention, MentionList, type Reading } from "./mentions";
import { Scope } from "./scope";
import { lastStartingBy, spanAt, touches } from "./shapes";
import { TermWalker } from "./walk-terms";

const walked = new WeakMap<SyntaxNode, Reading & { readonly mentions: readonly Mention[] }>();

/** Every symbol of a form but the keywords, in order. */
export function mentionsIn({ node, text }: Pick<Form, "node" | "text">, reading: Reading): readonly Mention[] {
  if (!node) return [];
  const { packageName, packages } = reading;
  const known = walked.get(node);
  if (known?.packageName === packageName && known.packages === packages) return known.mentions;
  const found = new MentionList(text, reading);
  new TermWalker(found).term(node, Scope.TOP);
  const mentions = found.mentions.sort((first, second) => first.start - second.start);
  walked.set(node, { packageName, packages, mentions });
  return mentions;
}

export function mentionsOf({ form, before }: ProcessedForm): readonly Mention[] {
  return mentionsIn(form, before);
}

export interface MentionInForm {
  readonly form: ProcessedForm;
  readonly mention: Mention;
}

export function formAt(book: ProcessedBook, offset: number): ProcessedForm | undefined {
  const found: ProcessedForm | undefined = book.forms[lastStartingBy(book.forms, ({ form }) => form, offset)];
  return found && touches(found.form, offset) ? found : undefined;
}

export function mentionAt(book: ProcessedBook, offset: number): MentionInForm | undefined {
  const form = formAt(book, offset);
  const mention = form && spanAt(mentionsOf(form), offset - form.form.start);
  return mention && { form, mention };
}

export function isLocal({ variable, role }: Mention): boolean {
  return variable !== undefined || role === "instance";
}

/** The world at an offset in a form: after the event there, so with the local events before it. */
export function worldIn({ steps, before }: ProcessedForm, offset: number): World {
  return steps[lastStartingBy(steps, ({ event }) => event.span, offset)]?.after ?? before;
}

/** What a global name means where it is mentioned. A macro or a mutual recursion may mention a later one. */
export function meaningAt(book: ProcessedBook, { form, mention }: MentionInForm): Meaning | undefined {
  const { symbol, start } = mention;
  return worldIn(form, start).meaningOf(symbol) ?? form.after.meaningOf(symbol) ?? book.world.meaningOf(symbol);
}

/** The global name at an offset; undefined on a local variable. */
export function symbolAt(book: ProcessedBook, offset: number): { symbol: Sym; span: Span; world: World } | undefined {
  const found = mentionAt(book, offset);
  if (!found || isLocal(found.mention)) return undefined;
  const { form, mention } = found;
  return { symbol: mention.symbol, span: shiftedBy(form.form.start, mention), world: worldIn(form, mention.start) };
}
