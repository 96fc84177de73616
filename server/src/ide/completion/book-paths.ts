import type { Files } from "../files";
import type { Completion, Completions } from "./completion";
import type { Source } from "../navigation/project";

// The string is often unclosed while it is typed, so it is found by its text and not in a tree.
const BEFORE = /\(\s*(?:\w+::)?include-book\s+"((?:[^"\n]*\/)?)([^"\n/]*)$/i;
const AFTER = /^([^"\n]*")(?:[^()"]*?:dir\s+:([^\s()]+))?/i;
/** The id of an unsaved buffer is its URI. */
const NO_FILE = /^[\w+.-]{2,}:/;
const REACH = 1000;

/** The books and folders that can follow what is typed in the string of an `include-book`. Undefined elsewhere. */
export function bookPathsAt({ id, text }: Source, offset: number, files: Files): Completions | undefined {
  const typed = BEFORE.exec(text.slice(Math.max(0, offset - REACH), offset));
  if (!typed) return undefined;
  const [, folder, name] = typed;
  const [, rest, dir] = AFTER.exec(text.slice(offset, offset + REACH)) ?? [];

  function itemsIn(keyword: string | undefined): Completion[] {
    const path = files.host.resolve(folder || ".", NO_FILE.test(id) ? undefined : id, keyword);
    return (path === undefined ? [] : files.entriesIn(path)).flatMap(({ name: entry, isFolder }): Completion[] => {
      if (/["\\]/.test(entry)) return [];
      if (isFolder) return [{ label: `${entry}/`, kind: "folder" }];
      const isOtherBook = entry.endsWith(".lisp") && files.host.resolve(folder + entry, id, keyword) !== id;
      return isOtherBook ? [{ label: entry.slice(0, -".lisp".length), kind: "book" }] : [];
    });
  }

  // The path is typed before its `:dir`, so the system books are offered too, and bring that with them.
  const mayBeSystem = rest !== undefined && dir === undefined && !/^[.~/]|:/.test(folder);
  const end = offset + (rest?.length ?? 0);
  const ofSystem = (mayBeSystem ? itemsIn("SYSTEM") : []).map((item): Completion => ({
    ...item,
    detail: ":dir :system",
    alsoEdits: { start: end, end, text: " :dir :system" },
  }));
  return {
    span: { start: offset - name.length, end: offset },
    items: [...itemsIn(dir?.toUpperCase()), ...ofSystem],
    snippets: [],
  };
}
