import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { CacheFile } from "../host/cache-file";
import { digest } from "../host/digest";
import type { Answers, HostRecord } from "../host/host-record";
import { realPath } from "../host/paths";
import type { ReleaseChoice } from "../releases/names";
import type { CheckedFile, CheckOptions } from "./checked-file";

const MOST_FILES = 400;
/** A report rests on all that its worker has read. After thousands of books that is too much to write for each. */
const MOST_ANSWERS = 20_000;
/** These change how a report is made or shown, and not what it says. Any other option is part of the key. */
const IDLE_OPTIONS = { json: undefined, sarif: undefined, verbose: undefined, jobs: undefined };

interface Entry {
  readonly file: CheckedFile;
  readonly answers: Answers;
}

/**
 * Keeps the report of a book that has no error. It is given again only to the same build of this program, for the same
 * text and options, when every file that the check read or looked for is as it was.
 */
export class ReportCache {
  private readonly circumstances: string;

  constructor(
    private readonly record: HostRecord,
    private readonly options: CheckOptions,
    installed: ReleaseChoice | undefined,
  ) {
    // The build leaves its large tables beside the bundle.
    const tables = readdirSync(__dirname).filter((name) => name.endsWith(".txt"));
    const program = [__filename, ...tables.sort().map((name) => join(__dirname, name))].map((path) =>
      readFileSync(path),
    );
    this.circumstances = digest(JSON.stringify([process.version, process.platform, installed]), ...program);
  }

  find(path: string, text: string): CheckedFile | undefined {
    const content = this.fileFor(path, text).read();
    const entry: Entry | undefined = content && JSON.parse(content.toString());
    return entry && this.record.agreesWith(entry.answers) ? entry.file : undefined;
  }

  keep(file: CheckedFile, text: string): void {
    // A limit or an explanation of a failure may depend on how busy the machine was.
    if (file.diagnostics.some(({ severity, code }) => severity === "error" || code === "limit")) return;
    const answers = this.record.answers();
    if (!answers || answers.length > MOST_ANSWERS) return;
    this.fileFor(file.path, text).write(() => Buffer.from(JSON.stringify({ file, answers } satisfies Entry)));
  }

  /** A book has one file for each set of options, which its next text replaces. */
  private fileFor(path: string, text: string): CacheFile {
    const options = Object.entries({ ...this.options, ...IDLE_OPTIONS }).filter(([, value]) => value !== undefined);
    const name = digest(JSON.stringify([path, realPath(resolve(path)), options.sort()]));
    return new CacheFile("reports", name, digest(name, this.circumstances, text), MOST_FILES);
  }
}
