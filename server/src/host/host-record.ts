import type { BookHost } from "../world/including/book-host";
import { digest } from "./digest";

/** What a host of plain files can be asked. A new method of `BookHost` fails to compile until `GISTS` has it. */
type Method = Exclude<keyof BookHost, "factsOf" | "natives">;
type Question = readonly [method: Method | "bytes", ...args: (string | undefined)[]];

/** Questions as JSON, each with the gist of its answer. */
export type Answers = readonly (readonly [question: string, gist: string])[];

const hashed = (content: string | Buffer | undefined): string => (content === undefined ? "none" : digest(content));

/** All of an answer that a check can depend on. */
const GISTS: { readonly [Name in Method]: (answer: ReturnType<Required<BookHost>[Name]>) => string } = {
  resolve: (path) => JSON.stringify([path]),
  projects: (projects) => JSON.stringify([projects && { ...projects, folders: [...projects.folders] }]),
  read: hashed,
  // A version is only compared with earlier ones, so it tells a check no more than that the file exists.
  versionOf: (version) => String(version !== undefined),
  realPathOf: (path) => path,
  portcullisOf: (texts) => hashed(JSON.stringify(texts)),
  fileAt: (file) => (file ? `${file.length} ${file.date}` : "none"),
  encodingOf: (encoding) => encoding,
};

/**
 * Notes what a host is asked, and what it answers. Checking does no other I/O, so a check's outcome holds for as long
 * as a host gives the same answers. Books share what was learnt from their libraries, so the record is never cleared.
 */
export class HostRecord {
  readonly host: BookHost;
  private readonly gists = new Map<string, string>();
  private readonly confirmed = new Map<string, string>();
  private hasChanged = false;

  constructor(private readonly files: BookHost) {
    const methods = (Object.keys(GISTS) as Method[]).filter((method) => method in files);
    const noting =
      (method: Method) =>
      (...args: string[]) =>
        this.note([method, ...args]);
    const host = Object.fromEntries(methods.map((method) => [method, noting(method)])) as unknown as BookHost;
    this.host = {
      ...host,
      fileAt: (path) => {
        const file = host.fileAt?.(path);
        return file && { ...file, bytes: () => this.note(["bytes", path]) as Buffer | undefined };
      },
    };
  }

  /** Undefined once a question has had two answers, as when a file changed meanwhile. */
  answers(): Answers | undefined {
    return this.hasChanged ? undefined : [...this.gists];
  }

  /** Whether the host answers as an earlier one did. Each question is put to it once. */
  agreesWith(earlier: Answers): boolean {
    return earlier.every(([question, gist]) => {
      if (!this.confirmed.has(question)) {
        const parts = (JSON.parse(question) as unknown[]).map((part) => part ?? undefined);
        this.confirmed.set(question, this.ask(parts as unknown as Question).gist);
      }
      return this.confirmed.get(question) === gist;
    });
  }

  private note(question: Question): unknown {
    const { answer, gist } = this.ask(question);
    const key = JSON.stringify(question);
    this.hasChanged ||= (this.gists.get(key) ?? gist) !== gist;
    this.gists.set(key, gist);
    return answer;
  }

  private ask([method, ...args]: Question): { answer: unknown; gist: string } {
    if (method === "bytes") {
      const bytes = this.files.fileAt?.(args[0]!)?.bytes();
      return { answer: bytes, gist: hashed(bytes) };
    }
    const answer = (this.files[method] as (...args: unknown[]) => never)(...args);
    return { answer, gist: GISTS[method](answer) };
  }
}
