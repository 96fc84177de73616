import { basename } from "node:path";
import { statsOf } from "../../host/files";
import { fromBytes } from "../../syntax/bytes";
import { certificatePathOf } from "../../world/including/certificates";
import { type Acl2Command, findCommand } from "../command";
import { makeFolder, startKeeper } from "../keeper";
import type { BookToCertify } from "./plan";
import { Transcript } from "./transcript";

const DEFAULT_SECONDS = 600;

export interface CertifyingOptions {
  readonly command: string;
  /** For one event. */
  readonly seconds?: number;
  readonly signal?: AbortSignal;
  /** @param share how much of all the work is done, from 0 to 1 */
  onProgress(text: string, share: number): void;
  onOutput(text: string): void;
  onCertified?(path: string): void;
}

export interface CertifyingFailure {
  readonly path: string;
  /** Counted from 1. */
  readonly line: number;
  readonly message: string;
}

/** Has a fresh ACL2 certify each book in turn, up to the first that fails. Throws an `Acl2Failure` if there is none. */
export async function writeCertificates(
  books: readonly BookToCertify[],
  options: CertifyingOptions,
): Promise<CertifyingFailure | undefined> {
  const command = findCommand(options.command);
  for (const [index, book] of books.entries()) {
    const { path, forms } = book;
    const transcript = new Transcript(book);
    const report = (): void => {
      const count = books.length > 1 ? ` (${index + 1} of ${books.length})` : "";
      const text = `${basename(path)}${count}, line ${forms[transcript.position].line}`;
      options.onProgress(text, (index + transcript.position / forms.length) / books.length);
    };
    const writtenAt = (): number | undefined => statsOf(certificatePathOf(path))?.ctimeMs;
    const before = writtenAt();
    report();
    const stopped = await run(command, book, transcript, options, report);
    if (stopped || [before, undefined].includes(writtenAt()))
      return {
        path,
        line: forms[transcript.position].line,
        message: stopped ?? (fromBytes(transcript.cause) || "ACL2 ended, and wrote no certificate."),
      };
    options.onCertified?.(path);
  }
  return undefined;
}

/** Gives the reason, if we stopped ACL2. With its input closed, it ends by itself, even from a debugger. */
function run(
  command: Acl2Command,
  { script }: BookToCertify,
  transcript: Transcript,
  options: CertifyingOptions,
  onStep: () => void,
): Promise<string | undefined> {
  const { seconds = DEFAULT_SECONDS, signal, onOutput } = options;
  const cancelled = "Certifying was cancelled.";
  if (signal?.aborted) return Promise.resolve(cancelled);
  const folder = makeFolder({ "certify.lsp": Buffer.from(script, "latin1") });
  const keeper = startKeeper(command, folder);
  let reason: string | undefined;
  const stop = (why: string): void => {
    reason ??= why;
    if (keeper.connected) keeper.send("stop", () => undefined);
  };
  const cancel = (): void => stop(cancelled);
  const timer = setTimeout(
    () => stop(`ACL2 took more than ${seconds} s for this event, so it was stopped.`),
    Math.min(seconds * 1000, 2 ** 31 - 1),
  );
  signal?.addEventListener("abort", cancel);
  for (const stream of [keeper.stdout!, keeper.stderr!]) {
    stream.setEncoding("latin1").on("data", (text: string) => {
      const { steps } = transcript;
      transcript.add(text);
      onOutput(fromBytes(text));
      if (transcript.steps === steps) return;
      timer.refresh();
      onStep();
    });
  }
  keeper.stdin!.on("error", () => undefined).end('(ld "certify.lsp")\n(good-bye)\n');
  return new Promise((resolve) => {
    keeper.on("error", (error) => (reason ??= `Cannot start ACL2: ${error.message}.`));
    keeper.on("close", () => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      resolve(reason);
    });
  });
}
