import type { Sym } from "../../logic/symbols";
import { shiftedBy } from "../../syntax/nodes";
import type { Span } from "../../syntax/tree";
import type { Mention } from "./mentions";
import type { Book, Location, Project } from "./project";
import { touches } from "./shapes";
import { formAt, isLocal, meaningAt, mentionAt, type MentionInForm, mentionsOf } from "./symbol-at";
import { definitionsIn } from "./symbols";

/** Where a global name is defined. Namesakes, such as the local lemmas of two `encapsulate`s, have different homes. */
export interface Home {
  readonly id: string;
  readonly nameSpan: Span;
  /** The top-level form, or in an included book the event. It holds both a signature and its local witness. */
  readonly extent: Span;
}

/** Undefined for a name that is built in or undefined. */
export function homeOf(book: Book, found: MentionInForm): Home | undefined {
  const meaning = meaningAt(book.processed, found);
  const place = meaning && book.processed.placeOf(meaning);
  if (place?.path !== undefined) return { id: place.path, nameSpan: place.nameSpan, extent: place.span };
  if (meaning?.origin && place) {
    return {
      id: book.id,
      nameSpan: place.nameSpan,
      extent: formAt(book.processed, place.span.start)?.form ?? place.span,
    };
  }
  return meaning ? undefined : writtenHome(book, found.mention.symbol);
}

const writtenHomes = new WeakMap<Book["processed"], Map<Sym, Home>>();

/** A definition that gave no meaning, since its form is broken or the file is no ACL2 book. */
function writtenHome({ id, processed }: Book, symbol: Sym): Home | undefined {
  let homes = writtenHomes.get(processed);
  if (!homes) {
    writtenHomes.set(processed, (homes = new Map()));
    for (const processedForm of processed.forms.toReversed()) {
      const { form } = processedForm;
      for (const mention of mentionsOf(processedForm).filter(({ role }) => role === "definition")) {
        homes.set(mention.symbol, { id, nameSpan: shiftedBy(form.start, mention), extent: form });
      }
    }
  }
  return homes.get(symbol);
}

export function sameHome(first: Home | undefined, second: Home | undefined): boolean {
  if (!first || !second) return first === second;
  return first.id === second.id && first.extent.start < second.extent.end && second.extent.start < first.extent.end;
}

export function locate(book: Book, { form, mention }: MentionInForm): Location {
  return { source: book, ...shiftedBy(form.form.start, mention) };
}

/** The mention of the lemma in `(:instance lemma (x a))`, given that of `x`. */
export function instanceLemma({ form, mention }: MentionInForm): MentionInForm | undefined {
  const isLemma = ({ symbol, start, role }: Mention): boolean =>
    role === "name" && symbol === mention.instanceOf && start < mention.start;
  const lemma = mentionsOf(form).findLast(isLemma);
  return lemma && { form, mention: lemma };
}

/** The mention that binds a local variable. For one in an `:instance` hint it lies in the lemma, maybe in another book. */
export function bindingOf(project: Project, book: Book, found: MentionInForm): [Book, MentionInForm] | undefined {
  const { variable, symbol, instanceOf } = found.mention;
  const lemma = variable ? undefined : instanceLemma(found);
  const home = lemma && homeOf(book, lemma);
  const owner = home && home.id !== book.id ? project.book(home.id) : book;
  const form = variable ? found.form : home && owner && formAt(owner.processed, home.nameSpan.start);
  const binds = (other: Mention): boolean =>
    variable ? other.variable === variable : other.symbol === symbol && other.variable?.owner === instanceOf;
  const mention = form && mentionsOf(form).find((other) => other.role === "binding" && binds(other));
  return mention && [owner!, { form, mention }];
}

/** Where the name at an offset is defined or bound, or the book that an `include-book` there names. */
export function definitionAt(project: Project, book: Book, offset: number): Location | undefined {
  const found = mentionAt(book.processed, offset);
  if (!found) return includedBookAt(project, book, offset);
  if (isLocal(found.mention)) {
    const binding = bindingOf(project, book, found);
    return binding && locate(...binding);
  }
  const home = homeOf(book, found);
  if (!home) return meaningAt(book.processed, found) && rewriterSource(project, found.mention.symbol);
  const source = project.source(home.id);
  return source && { source, start: home.nameSpan.start, end: home.nameSpan.end };
}

function rewriterSource(project: Project, { packageName, name }: Sym): Location | undefined {
  if (packageName !== "RP") return undefined;
  for (const id of project.rewriterBooks()) {
    const source = project.source(id);
    if (!source?.text.toUpperCase().includes(name)) continue;
    const found = definitionsIn(source.text).find(
      (symbol) => symbol.kind !== "other" && symbol.name.toUpperCase() === name,
    );
    if (found) return { source, ...found.nameSpan };
  }
  return undefined;
}

function includedBookAt(project: Project, book: Book, offset: number): Location | undefined {
  const processed = formAt(book.processed, offset);
  for (const { event } of processed?.steps ?? []) {
    if (event.kind !== "include" || !event.path || !touches(event.nameSpan, offset - processed!.form.start)) continue;
    const source = project.source(event.path);
    return source && { source, start: 0, end: 0 };
  }
  return undefined;
}
