import { basename } from "node:path";
import { MessageType } from "vscode-languageserver";
import { type CertifyingFailure, writeCertificates } from "../../acl2/certificates/write";
import { Acl2Failure } from "../../acl2/failure";
import { tell } from "../notices";
import type { OpenBook } from "../open-book";
import { WRITE_CERTIFICATES } from "../protocol";
import type { Services } from "../services";
import { isUnsaved } from "../session";
import type { Partner } from "./partner";

/** "Certify Book". Its result lists the books that were certified. */
export function certificates({ connection, commands, session, queries }: Services, partner: Partner): void {
  /** Two runs at once might write the same certificate. */
  let queue: Promise<unknown> = Promise.resolve();

  async function certify(book: OpenBook, certified: string[]): Promise<[string, MessageType] | undefined> {
    if (book.path === undefined) return ["Save this book first. ACL2 certifies files.", MessageType.Warning];
    if (!(await partner.sessionFor(book))) return undefined;
    const plan = await queries.run("certificationPlan", { path: book.path });
    if ("refusal" in plan) return [plan.refusal, MessageType.Warning];
    const needed = new Set([book.path, ...book.dependencies, ...plan.books.map(({ path }) => path)]);
    const unsaved = [...session.books.values()].find((open) => needed.has(open.path ?? "") && isUnsaved(open));
    if (unsaved) return [`Save ${basename(unsaved.path!)} first. ACL2 certifies files.`, MessageType.Warning];
    if (plan.books.length === 0) return [`The certificate of ${basename(book.path)} is up to date.`, MessageType.Info];
    const failure = await partner.withReport("Certifying", (signal, onProgress) =>
      writeCertificates(plan.books, {
        command: session.settings.acl2!,
        seconds: session.settings.acl2Seconds,
        signal,
        onProgress,
        onOutput: (text) => partner.log(text),
        onCertified: (path) => certified.push(path),
      }),
    );
    if (failure) return [describe(failure), MessageType.Error];
    const others = certified.length - 1;
    const rest =
      others === 0 ? "" : others === 1 ? " and one book that it needs" : ` and ${others} books that it needs`;
    return [`ACL2 certified ${basename(book.path)}${rest}.`, MessageType.Info];
  }

  commands.set(WRITE_CERTIFICATES, async (book) => {
    const certified: string[] = [];
    const run = queue.then(() => certify(book, certified));
    queue = run.catch(() => undefined);
    try {
      const notice = await run;
      if (notice) tell(connection, ...notice);
    } catch (error) {
      if (!(error instanceof Acl2Failure)) throw error;
      tell(connection, error.message, MessageType.Error);
    }
    return certified;
  });
}

function describe({ path, line, message }: CertifyingFailure): string {
  return `${basename(path)} is not certified. At line ${line}: ${message}`;
}
