import { basename, dirname, isAbsolute, join, posix, relative, sep } from "node:path";
import { inRealFolder, isInside } from "../../../host/paths";
import type { Project, Source } from "../../../ide/navigation/project";
import type { Edit } from "../../../ide/navigation/rename";
import { formAt } from "../../../ide/navigation/symbol-at";
import { type FileReference, fileReferencesIn } from "../../../syntax/file-references";
import type { BookHost } from "../../../world/including/book-host";

/** Of a file, or of a folder with all that is in it. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

/** The edits after which each `include-book` and its kin still finds its file, once the moves are made. */
export function editsForMoves(project: Project, host: BookHost, moves: readonly Move[]): Edit[] {
  function moved(path: string): string {
    const move = moves.find(({ from }) => isInside(from, path));
    return move ? move.to + path.slice(move.from.length) : path;
  }

  function editOf(source: Source, reference: FileReference): Edit[] {
    const { extension, start, end } = reference;
    const written = reference.written.replace(/(?<=.)\/$/, "");
    const base = baseOf(project, host, source, reference);
    const named = base && host.resolve(written + extension, join(base, "book"));
    if (!named) return [];
    const target = inRealFolder(named);
    const newTarget = moved(target);
    const newFolder = reference.dir ? moved(base) : dirname(moved(source.id));
    if (newTarget === target && newFolder === base) return [];
    const isFromRoot = isAbsolute(written) || written.startsWith("~");
    const staysPut = dirname(newTarget) === dirname(target) && (isFromRoot || newFolder === base);
    const way = staysPut
      ? written.slice(0, written.lastIndexOf("/") + 1) + basename(newTarget)
      : (isFromRoot ? newTarget : relative(newFolder, newTarget) || ".").replaceAll(sep, "/");
    if (!way.endsWith(extension) || posix.normalize(way) === posix.normalize(written + extension)) return [];
    const name = way.slice(0, way.length - extension.length);
    return [{ source, start, end, text: `"${name.replace(/["\\]/g, "\\$&")}"` }];
  }

  const books = [...project.ids()].filter((id) => isAbsolute(id));
  const files = new Set([...books, ...books.flatMap((id) => host.portcullisOf(id).map(({ path }) => path))]);
  return [...files].flatMap((id) => {
    const source = project.source(id);
    return source ? fileReferencesIn(source.text).flatMap((reference) => editOf(source, reference)) : [];
  });
}

/** The folder from which a reference counts. */
function baseOf(project: Project, host: BookHost, source: Source, reference: FileReference): string | undefined {
  const { dir, written, start } = reference;
  const known = host.resolve(".", source.id, dir);
  if (known !== undefined || dir === "SYSTEM") return known && isAbsolute(known) ? known : undefined;
  // An event has named this folder.
  const form = formAt(project.book(source.id)!.processed, start);
  for (const { event } of form?.steps ?? []) {
    if (event.kind !== "include" || !event.path || form!.form.start + event.nameSpan.start !== start) continue;
    if (!written.includes("..")) return join(event.path, ...written.split("/").map(() => ".."));
  }
  return undefined;
}
