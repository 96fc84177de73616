import type { Sym } from "../../logic/symbols";
import { bindingOf, type Home, homeOf, instanceLemma, locate, sameHome } from "./definition";
import type { Mention } from "./mentions";
import type { Book, Location, Project } from "./project";
import type { Variable } from "./scope";
import { isLocal, mentionAt, type MentionInForm, mentionsOf } from "./symbol-at";

/** A search processes each book whose text has the name, and stops after this many. */
export const MAX_BOOKS_SEARCHED = 300;

export interface Reference extends MentionInForm {
  readonly book: Book;
}

/** A global name, or a local variable, as something to search for. */
export interface Target {
  readonly symbol: Sym;
  readonly variable: Variable | undefined;
  /** Of a global name, or of the function or theorem that owns the variable. */
  readonly home: Home | undefined;
  /** Where the search started. */
  readonly book: Book;
}

export function targetAt(project: Project, book: Book, offset: number): Target | undefined {
  const found = mentionAt(book.processed, offset);
  if (!found) return undefined;
  const { symbol } = found.mention;
  if (!isLocal(found.mention)) return { symbol, variable: undefined, home: homeOf(book, found), book };
  const [owningBook, binding] = bindingOf(project, book, found) ?? [];
  if (!owningBook || !binding) return undefined;
  const { form, mention } = binding;
  const owner = mentionsOf(form).findLast(
    (other) => other.role === "definition" && other.symbol === mention.variable?.owner && other.start < mention.start,
  );
  const home = owner && homeOf(owningBook, { form, mention: owner });
  return { symbol, variable: mention.variable, home, book: owningBook };
}

function refersTo(target: Target, book: Book, found: MentionInForm): boolean {
  const { mention } = found;
  if (!target.variable) return !isLocal(mention) && sameHome(target.home, homeOf(book, found));
  if (mention.role !== "instance") return mention.variable === target.variable;
  const lemma = target.home && mention.instanceOf === target.variable.owner && instanceLemma(found);
  return lemma ? sameHome(target.home, homeOf(book, lemma)) : false;
}

export function referencesIn(book: Book, target: Target): Reference[] {
  return book.processed.forms.flatMap((form) =>
    mentionsOf(form)
      .filter((mention) => mention.symbol === target.symbol && refersTo(target, book, { form, mention }))
      .map((mention) => ({ book, form, mention })),
  );
}

/** The books that may refer to a target: those whose text has its name, or its owner's. */
export function booksToSearch(project: Project, { book, home, symbol, variable }: Target): string[] {
  if (variable && !home) return [book.id];
  const included = [...book.processed.dependencies()].filter((id) => !project.isLibrary(id));
  const ids = new Set([book.id, ...(home ? [home.id] : []), ...included, ...project.ids()]);
  const name = (variable?.owner ?? symbol).name;
  const spelling = new RegExp(name.replace(/\W/g, "\\$&"), "i");
  const matching: string[] = [];
  for (const id of ids) {
    if (id === book.id || spelling.test(project.source(id)?.text ?? "")) matching.push(id);
    if (matching.length > MAX_BOOKS_SEARCHED) break;
  }
  return matching;
}

export function referencesTo(project: Project, target: Target, ids: readonly string[]): Reference[] {
  return ids.flatMap((id) => {
    const book = id === target.book.id ? target.book : project.book(id);
    return book ? referencesIn(book, target) : [];
  });
}

export function declares({ role }: Mention): boolean {
  return role === "definition" || role === "binding";
}

export interface Use extends Location {
  readonly declares: boolean;
}

function useOf(reference: Reference): Use {
  return { ...locate(reference.book, reference), declares: declares(reference.mention) };
}

/** Every use, in any book, of the name at an offset. */
export function referencesAt(project: Project, book: Book, offset: number): Use[] {
  const target = targetAt(project, book, offset);
  return target ? referencesTo(project, target, booksToSearch(project, target)).map(useOf) : [];
}

/** Every use in the same book. */
export function highlightsAt(project: Project, book: Book, offset: number): Use[] {
  const target = targetAt(project, book, offset);
  return target ? referencesIn(book, target).map(useOf) : [];
}
