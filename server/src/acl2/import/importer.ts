import type { Code } from "../../analysis/codes";
import type { Diagnostic } from "../../analysis/report";
import { isFileError } from "../../host/files";
import { diagnosticAt } from "../diagnostics";
import { Acl2Failure } from "../failure";
import type { Command } from "../script";
import type { Acl2Session, Turn } from "../session";
import { type FactsCache, keysOf } from "./cache";
import type { ImportRequest } from "./request";

export interface Imported {
  /** Whether the cache has gained something, so that the book should be processed again. */
  readonly hasNews: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

const NO_RECORDS = Buffer.alloc(0);

/** Has ACL2 run a script with its proofs skipped, and caches what the wanted commands add to its world. */
export function importFacts(
  session: Acl2Session,
  cache: FactsCache,
  request: ImportRequest,
  turn: Turn,
): Promise<Imported> {
  return session.take(turn, request.script, () => new Import(session, cache, request, turn).run());
}

class Import {
  private hasNews = false;
  private readonly diagnostics: Diagnostic[] = [];
  private current: Command | undefined;

  constructor(
    private readonly session: Acl2Session,
    private readonly cache: FactsCache,
    private readonly request: ImportRequest,
    private readonly turn: Turn,
  ) {}

  async run(): Promise<Imported> {
    try {
      await this.fetchMissing();
    } catch (error) {
      if (error instanceof Acl2Failure) this.warn(this.current, "acl2-stopped", error.message);
      else if (isFileError(error)) this.warn(undefined, "acl2-stopped", `Cannot keep ACL2's answer: ${error.message}`);
      else throw error;
    }
    if (this.hasNews) this.cache.trim();
    return { hasNews: this.hasNews, diagnostics: this.diagnostics };
  }

  private async fetchMissing(): Promise<void> {
    const { session, cache, turn } = this;
    const { script, wanted } = this.request;
    const { start, keys } = keysOf(session.command.identity, script);
    const commands = wanted.map((index) => script[index]);
    const missing = new Set(commands.filter((command) => !this.isKnown(command, keys.get(command)!)));
    if (!cache.read(start)) {
      cache.write(start, { books: {}, records: await session.facts() });
      this.hasNews = true;
    }
    for (const [done, command] of script.entries()) {
      if (missing.size === 0 || turn.isObsolete?.()) return;
      this.current = command;
      const answers = await session.advance(command, false, () => turn.onCommand?.(command, done, script.length));
      const { refusal } = answers.at(-1)!;
      // What follows a book that is missing would have to be asked again when the book appears.
      if (refusal !== undefined && command.span && /include-book/i.test(command.text))
        return this.refused(command, refusal);
      if (!missing.delete(command)) continue;
      const records = refusal === undefined ? await session.facts() : NO_RECORDS;
      cache.write(keys.get(command)!, { books: session.books, refusal, records });
      if (refusal === undefined) this.hasNews = true;
      else this.refused(command, refusal);
    }
  }

  private isKnown(command: Command, key: string): boolean {
    const entry = this.cache.read(key);
    if (entry?.refusal !== undefined) this.refused(command, entry.refusal);
    return entry !== undefined;
  }

  private refused(command: Command, refusal: string): void {
    if (command.span) this.warn(command, "acl2-refused", `ACL2 could not say what this means.\n${refusal}`);
  }

  private warn(command: Command | undefined, code: Code, message: string): void {
    this.diagnostics.push(diagnosticAt(command?.span, "warning", code, message));
  }
}
