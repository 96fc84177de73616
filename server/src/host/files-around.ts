import { join } from "node:path";
import type { Files, FolderEntry } from "../ide/files";
import { librariesAt } from "../libraries";
import type { BookHost } from "../world/including/book-host";
import { entriesIn } from "./book-folders";
import { isFolder } from "./files";

export function filesAround(host: BookHost): Files {
  const onDisk = (folder: string): FolderEntry[] =>
    (entriesIn(folder) ?? []).map((entry) => ({
      name: entry.name,
      isFolder: entry.isSymbolicLink() ? isFolder(join(folder, entry.name)) : entry.isDirectory(),
    }));
  return {
    host,
    entriesIn: (folder) => librariesAt(folder)?.map((name) => ({ name, isFolder: false })) ?? onDisk(folder),
  };
}
