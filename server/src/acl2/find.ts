import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder } from "../host/cache-folder";
import { digest } from "../host/digest";
import { statsOf } from "../host/files";
import { findCommand } from "./command";
import { Acl2Failure } from "./failure";

/** An ACL2 that nobody named. It may be run only with the user's consent. */
export interface FoundAcl2 {
  /** With the program as an absolute path. */
  readonly command: string;
  /** Where it was found, in words that follow "the ACL2". */
  readonly source: string;
  /** The books of a checkout. */
  readonly systemBooks?: string;
}

/** Looks in the variable ACL2, on the PATH, and for a checkout above a book. Nothing is run. */
export function findAcl2(book: string | undefined): FoundAcl2 | undefined {
  const candidates: FoundAcl2[] = [
    { command: process.env.ACL2 ?? "", source: "named in the environment" },
    ...["acl2", "saved_acl2"].map((command) => ({ command, source: "on the PATH" })),
    ...foldersAbove(book).map((folder) => ({
      command: join(folder, "saved_acl2"),
      source: "in a folder above this book",
      systemBooks: statsOf(join(folder, "books"))?.isDirectory() ? join(folder, "books") : undefined,
    })),
  ];
  for (const candidate of candidates) {
    try {
      const { program, args } = findCommand(candidate.command);
      return { ...candidate, command: args.length === 0 ? program : [program, ...args].map(quoted).join(" ") };
    } catch (error) {
      if (!(error instanceof Acl2Failure)) throw error;
    }
  }
  return undefined;
}

function quoted(word: string): string {
  return !/[\s"']/.test(word) ? word : word.includes('"') ? `'${word}'` : `"${word}"`;
}

function foldersAbove(path: string | undefined): string[] {
  return path === undefined || dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];
}

/** The user's word on running one ACL2 for the books of one folder. It is kept where no workspace can write it. */
export class Consent {
  private readonly file: string;

  constructor(folder: string, { command }: FoundAcl2) {
    this.file = join(cacheFolder("consent"), digest(JSON.stringify([1, folder, command])));
  }

  /** Undefined until it is given or refused. */
  get given(): boolean | undefined {
    try {
      return readFileSync(this.file, "utf8") === "yes";
    } catch {
      return undefined;
    }
  }

  record(given: boolean): void {
    try {
      mkdirSync(dirname(this.file), { recursive: true });
      writeFileSync(this.file, given ? "yes" : "no");
    } catch {
      // Then the next session asks again.
    }
  }
}
