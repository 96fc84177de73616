import { type CertificationPlan, planCertification } from "../../acl2/certificates/plan";
import { booksUnder, isBookName } from "../../host/book-folders";
import { realPath } from "../../host/paths";
import { fileReferencesIn } from "../../syntax/file-references";
import type { JobContext } from "./messages";

/** A home folder is a workspace to some editors. */
const FOLDERS_PER_BOOK = 10;

/** The books in the workspace's folders. Undefined when there are more than `most`, or far more folders. */
export function workspaceBooks({ most }: { most: number }, { workspace }: JobContext): string[] | undefined {
  let foldersLeft = most * FOLDERS_PER_BOOK;
  const found = workspace.folders.flatMap((folder) => booksUnder(folder, () => --foldersLeft >= 0)).filter(isBookName);
  return found.length > most || foldersLeft < 0 ? undefined : [...new Set(found.map(realPath))];
}

/** Each book after those of the others that it includes. */
export function inDependencyOrder(
  { paths }: { paths: readonly string[] },
  { workspace: { host } }: JobContext,
): string[] {
  const [unvisited, ordered] = [new Set(paths), [] as string[]];
  function visit(path: string): void {
    if (!unvisited.delete(path)) return;
    for (const { written, extension, dir } of fileReferencesIn(host.read(path) ?? "")) {
      const included = host.resolve(written + extension, path, dir);
      if (included !== undefined) visit(host.realPathOf!(included));
    }
    ordered.push(path);
  }
  paths.forEach(visit);
  return ordered;
}

export function certificationPlan({ path }: { path: string }, { workspace }: JobContext): CertificationPlan {
  workspace.library.refresh();
  return planCertification([path], workspace.library, workspace.installed);
}
