import type { Sym } from "../../logic/symbols";
import { shiftedBy } from "../../syntax/nodes";
import { fromBytes } from "../../syntax/bytes";
import type { Span } from "../../syntax/tree";
import type { ProcessedBook } from "../../world/book";
import type { Meaning, World } from "../../world/world";
import type { Files } from "../files";
import { entryFor } from "./entry";
import { codeBlock, codeSpan } from "../markup";
import type { Parameter } from "./doc";
import { signatureOfShape } from "./hint-docs";
import type { Reading } from "../navigation/mentions";
import type { Book } from "../navigation/project";
import { itemsOf, pathTo, spanAt, asWord } from "../navigation/shapes";
import { isKeywordParameter, type Signature, signatureOf, spell, usageOf } from "../completion/signature";
import { formAt, isLocal, meaningAt, mentionAt } from "../navigation/symbol-at";

export interface Description {
  readonly span: Span;
  readonly markdown: string;
}

const MAX_VALUE_LENGTH = 400;
const MAX_DOC_LENGTH = 2000;

/** What the name or keyword at an offset means: our own words, its definition and its xdoc topic. */
export function describeAt(book: Book, offset: number, files: Files): Description | undefined {
  const found = mentionAt(book.processed, offset);
  if (!found) return describeKeyword(book.processed, offset);
  if (isLocal(found.mention)) return undefined;
  const { form, mention } = found;
  const markdown = describeName(
    book,
    mention.symbol,
    meaningAt(book.processed, found),
    form.before,
    files,
    mention.role === "definition",
  );
  return markdown ? { span: shiftedBy(form.form.start, mention), markdown } : undefined;
}

/** @param isInSight whether the reader has the definition in front of them */
function describeName(
  book: Book,
  name: Sym,
  meaning: Meaning | undefined,
  world: World,
  files: Files,
  isInSight: boolean,
): string {
  const signature = signatureOf(name, meaning, world);
  if (!meaning) return signature?.summary ? describeDocumented(signature) : "";
  const usage = signature && usageOf(signature.name, signature.parameters);
  const { short, definition, long, path } = entryFor(book, meaning, world, files, usage);
  const doc = !short && !path && meaning.doc ? codeBlock(fromBytes(meaning.doc).slice(0, MAX_DOC_LENGTH).trim()) : "";
  const parts = signature?.summary
    ? [describeDocumented(signature), (short || long) && "---", short, long]
    : [
        meaning.kind !== "theorem" && codeBlock(usage ?? describeValue(meaning, world)),
        short || doc,
        describeOrigin(meaning, path),
        !isInSight && definition,
        long,
      ];
  return parts.filter(Boolean).join("\n\n");
}

function describeValue(meaning: Meaning, reading: Reading): string {
  const name = spell(meaning.name, reading);
  if (meaning.kind !== "constant" || meaning.value === undefined) return name;
  return `${name} = ${spell(meaning.value, reading, MAX_VALUE_LENGTH)}`;
}

function describeOrigin({ kind, word, origin }: Meaning, writtenIn: string | undefined): string {
  const what = kind === "unknown" ? "name" : kind;
  const nameOf = (path: string): string => codeSpan(path.split(/[/\\]/).at(-1)!);
  if (!origin) return `A built-in ${what}${writtenIn ? `, from ${nameOf(writtenIn)}` : ""}.`;
  return `A ${what} from ${codeSpan(word)} in ${origin.path === undefined ? "this book" : nameOf(origin.path)}.`;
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
  const signature =
    signatureOfShape(call) ?? (head && signatureOf(head.mention.symbol, meaningAt(book, head), head.form.before));
  const parameter = signature?.parameters.find(({ name, doc }) => doc && name === asWord(keyword));
  return parameter && { span: shiftedBy(form.start, keyword!), markdown: describeParameter(parameter) };
}
