import { shiftedBy } from "../../syntax/nodes";
import { fromBytes } from "../../syntax/bytes";
import type { Span } from "../../syntax/tree";
import type { ProcessedBook } from "../../world/book";
import type { Meaning } from "../../world/world";
import { codeBlock, codeSpan } from "../markup";
import type { Parameter } from "./doc";
import type { Reading } from "./mentions";
import { itemsOf, pathTo, spanAt, asWord } from "./shapes";
import { isKeywordParameter, type Signature, signatureOf, spell, usageOf } from "./signature";
import { formAt, isLocal, meaningAt, mentionAt, type MentionInForm } from "./symbol-at";

export interface Description {
  readonly span: Span;
  readonly markdown: string;
}

const MAX_VALUE_LENGTH = 400;
const MAX_DOC_LENGTH = 2000;

/** Documentation of the event, keyword, function, macro or constant at an offset. */
export function describeAt(book: ProcessedBook, offset: number): Description | undefined {
  const found = mentionAt(book, offset);
  if (!found) return describeKeyword(book, offset);
  if (isLocal(found.mention)) return undefined;
  const markdown = describeName(book, found);
  return markdown ? { span: shiftedBy(found.form.form.start, found.mention), markdown } : undefined;
}

function describeName(book: ProcessedBook, found: MentionInForm): string | undefined {
  const meaning = meaningAt(book, found);
  const reading = found.form.before;
  const signature = signatureOf(found.mention.symbol, meaning, reading);
  if (signature?.summary) return describeDocumented(signature);
  // A theorem has a hover of its own.
  if (!meaning || meaning.kind === "theorem") return undefined;
  const heading = signature ? usageOf(signature.name, signature.parameters) : describeValue(meaning, reading);
  const doc = meaning.doc ? [codeBlock(fromBytes(meaning.doc).slice(0, MAX_DOC_LENGTH).trim())] : [];
  return [codeBlock(heading), describeOrigin(meaning), ...doc].join("\n\n");
}

function describeValue(meaning: Meaning, reading: Reading): string {
  const name = spell(meaning.name, reading);
  if (meaning.kind !== "constant" || meaning.value === undefined) return name;
  return `${name} = ${spell(meaning.value, reading, MAX_VALUE_LENGTH)}`;
}

function describeOrigin({ kind, word, origin }: Meaning): string {
  const what = kind === "unknown" ? "name" : kind;
  if (!origin) return `A built-in ${what}.`;
  const where = origin.path === undefined ? "this book" : codeSpan(origin.path.split(/[/\\]/).at(-1)!);
  return `A ${what} from ${codeSpan(word)} in ${where}.`;
}

function describeDocumented({ name, parameters, summary }: Signature): string {
  const inOrder = parameters.filter((parameter) => !isKeywordParameter(parameter));
  const usage = usageOf(
    name,
    inOrder.length < parameters.length ? [...inOrder, { name: ":keyword value ..." }] : inOrder,
  );
  const details = parameters.filter(({ doc }) => doc).map((parameter) => `- ${describeParameter(parameter)}`);
  return [codeBlock(usage), summary, details.join("\n")].join("\n\n").trim();
}

function describeParameter({ name, doc }: Parameter): string {
  return `${codeSpan(name)}: ${doc}`;
}

function describeKeyword(book: ProcessedBook, offset: number): Description | undefined {
  const form = formAt(book, offset)?.form;
  if (!form) return undefined;
  const call = pathTo(form.node, offset - form.start).at(-2);
  const keyword = spanAt(itemsOf(call), offset - form.start);
  const head = keyword && mentionAt(book, form.start + itemsOf(call)[0].start);
  const signature = head && signatureOf(head.mention.symbol, meaningAt(book, head), head.form.before);
  const parameter = signature?.parameters.find(({ name, doc }) => doc && name === asWord(keyword));
  return parameter && { span: shiftedBy(form.start, keyword!), markdown: describeParameter(parameter) };
}
