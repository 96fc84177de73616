import type { TextEdit } from "../../analysis/report";
import { applyEdits } from "../../analysis/fixes/written";
import { symbol, type Sym } from "../../logic/symbols";
import { shiftedBy } from "../../syntax/nodes";
import { readForms } from "../../syntax/read";
import { scanForm } from "../../syntax/scan-form";
import type { Span } from "../../syntax/tree";
import { isConstantName } from "../../world/reading/forms";
import type { Mention } from "./mentions";
import type { Book, Location, Project } from "./project";
import {
  booksToSearch,
  MAX_BOOKS_SEARCHED,
  type Reference,
  referencesIn,
  referencesTo,
  type Target,
  targetAt,
} from "./references";
import { spell } from "../completion/signature";
import { meaningAt, mentionAt, mentionsIn, mentionsOf } from "./symbol-at";

export interface Refusal {
  readonly refusal: string;
}

export type Edit = Location & TextEdit;

/** The text that a rename at an offset would replace, or why it cannot be renamed. */
export function prepareRename(project: Project, book: Book, offset: number): Span | Refusal {
  const target = renameTarget(project, book, offset);
  if ("refusal" in target) return target;
  const { form, mention } = mentionAt(book.processed, offset)!;
  return shiftedBy(form.form.start, mention.nameSpan);
}

/** The edits, in every book, that give the name at an offset a new one. It refuses to change what a book means. */
export function rename(project: Project, book: Book, offset: number, written: string): Edit[] | Refusal {
  const target = renameTarget(project, book, offset);
  if ("refusal" in target) return target;
  const spelling = written.trim();
  const name = newName(spelling, target.symbol);
  if (typeof name !== "string") return name;
  const ids = booksToSearch(project, target);
  if (ids.length > MAX_BOOKS_SEARCHED) return { refusal: `More than ${MAX_BOOKS_SEARCHED} books have this name.` };
  const references = referencesTo(project, target, ids);
  const [first] = references;
  const renamed = intern(first, target.variable ? first.mention.packageName : target.symbol.packageName, name);
  if (renamed === target.symbol) return [];
  const editOf = (reference: Reference): TextEdit => respell(reference, renamed, spelling);
  const clash = target.variable ? variableClash(references, editOf) : globalClash(references, renamed);
  if (clash) return { refusal: `${spelling} ${clash}.` };
  return references.map((reference) => {
    const edit = editOf(reference);
    return { source: reference.book, text: edit.text, ...shiftedBy(reference.form.form.start, edit) };
  });
}

function renameTarget(project: Project, book: Book, offset: number): Target | Refusal {
  const target = targetAt(project, book, offset);
  if (!target) return { refusal: "There is no name here to rename." };
  const obstacle = obstacleTo(project, target);
  return obstacle ? { refusal: `${target.symbol.name.toLowerCase()} ${obstacle}.` } : target;
}

function obstacleTo(project: Project, target: Target): string | undefined {
  const { variable, home } = target;
  if (variable?.kind === "keyword-parameter") return "is a keyword parameter, so every call depends on its name";
  if (home && project.isLibrary(home.id)) return "belongs to an installed library";
  if (variable) return undefined;
  const definingBook = home && project.book(home.id);
  if (!definingBook) return "is built in, or is not defined in any book that this one includes";
  const isWritten = referencesIn(definingBook, target).some(({ form, mention }) => {
    const start = form.form.start + mention.start;
    return home.extent.start <= start && start < home.extent.end && mention.role !== "call";
  });
  return isWritten ? undefined : "is made by a macro, so there is no definition to edit";
}

/** The symbol name that `spelling` reads as, if it can stand where `old` does. */
function newName(spelling: string, old: Sym): string | Refusal {
  const [form] = readForms(spelling);
  const node = form?.text === spelling && !form.problem && !spelling.startsWith("#") ? form.node : undefined;
  if (node?.kind !== "symbol" || node.packageName !== undefined || /^(T|NIL|&.*)$/.test(node.name)) {
    return { refusal: "The new name must be one symbol, without a package, and not t, nil or a keyword." };
  }
  if (isConstantName(node) === isConstantName(old)) return node.name;
  return { refusal: "The name of a constant, and no other, starts and ends with *." };
}

function intern({ form }: Reference, packageName: string, name: string): Sym {
  return form.before.packages.intern(packageName, name) ?? symbol(packageName, name);
}

/** A package that imports the old name does not import the new one, which then needs its own package written. */
function respell(reference: Reference, renamed: Sym, spelling: string): TextEdit {
  const { form, mention } = reference;
  const old = form.form.text.slice(mention.nameSpan.start, mention.nameSpan.end);
  const keepsCapitals = /[A-Z]/.test(old) && !/[a-z]/.test(old) && !/[|\\]/.test(old + spelling);
  const text = keepsCapitals ? spelling.replace(/[a-z]/g, (letter) => letter.toUpperCase()) : spelling;
  if (intern(reference, mention.packageName, renamed.name) === renamed) return { ...mention.nameSpan, text };
  return { start: mention.start, end: mention.nameSpan.end, text: spell(renamed, form.before) };
}

function globalClash(references: readonly Reference[], renamed: Sym): string | undefined {
  if (renamed.packageName === "COMMON-LISP") return "is reserved by Common Lisp";
  const isTaken = ({ book, form, mention }: Reference): boolean =>
    meaningAt(book.processed, { form, mention: { ...mention, symbol: renamed } }) !== undefined;
  return references.some(isTaken) ? "is already defined" : undefined;
}

/** Reads each form again with the new name, to see whether every mention still has its binding. */
function variableClash(
  references: readonly Reference[],
  editOf: (reference: Reference) => TextEdit,
): string | undefined {
  for (const form of new Set(references.map((reference) => reference.form))) {
    const edits = references.filter((reference) => reference.form === form).map(editOf);
    const text = applyEdits(form.form.text, edits);
    const after = mentionsIn({ text, node: scanForm(text).node }, form.before);
    if (bindingPattern(after) !== bindingPattern(mentionsOf(form))) return "would be confused with another variable";
  }
  return undefined;
}

/** Which mentions share a variable, and which parameters repeat a name. */
function bindingPattern(mentions: readonly Mention[]): string {
  const numbers = new Map<Mention["variable"], number>();
  const pattern = mentions.map(({ variable, role, scope }) => {
    if (!numbers.has(variable)) numbers.set(variable, numbers.size);
    const repeats = role === "binding" && variable?.kind === "parameter" && scope.find(variable.symbol);
    return repeats ? "repeated" : numbers.get(variable);
  });
  return pattern.join();
}
