import { withCertification } from "../acl2/certify/amend";
import { planOf } from "../acl2/certify/plan";
import { certify } from "../acl2/certify/run";
import { withDiagnostics } from "../acl2/diagnostics";
import { FactsCache } from "../acl2/import/cache";
import { importFacts } from "../acl2/import/importer";
import { importRequest } from "../acl2/import/request";
import { describeCommand } from "../acl2/script";
import { Acl2Session, type Turn } from "../acl2/session";
import type { Analysis } from "../analysis/analysis";
import type { BookReport, Diagnostic } from "../analysis/report";
import type { BookHost } from "../world/including/book-host";
import { logTo } from "./acl2-log";
import type { Acl2Options } from "./acl2-options";

export interface BookInHand {
  /** Absolute. */
  readonly path: string;
  readonly host: BookHost;
  /** Whether a term from outside the book may use anything that it defines. */
  readonly needsEveryName?: boolean;
  /** Processes the book afresh, with whatever has been imported by then. */
  analyse(): Analysis;
  prove(analysis: Analysis): void;
  onProgress(text: string): void;
}

/** Facts may reveal further gaps, but seldom twice. */
const MOST_IMPORTS = 4;

/** One worker's ACL2, which stays warm from book to book. */
let session: Acl2Session | undefined;

/** Checks a book with ACL2's help: it imports what is lacking, proves, and with `--certify` has ACL2 prove too. */
export async function checkWithAcl2(book: BookInHand, options: Acl2Options): Promise<BookReport> {
  const { analysis, diagnostics } = await proveWithFacts(book, options);
  if (!options.certify || !analysis.book.isAcl2) return withDiagnostics(analysis.report(), diagnostics);
  const certification = await certify(
    sessionFor(options),
    planOf(analysis.outline, book.path, book.host),
    turnOf(book),
  );
  return withCertification(analysis.report(), certification);
}

function sessionFor({ acl2, acl2TimeLimit, acl2Log }: Acl2Options): Acl2Session {
  const onOutput = acl2Log === undefined ? undefined : logTo(acl2Log);
  return (session ??= new Acl2Session({ command: acl2!, seconds: acl2TimeLimit, onOutput }));
}

function turnOf(book: BookInHand): Turn {
  return { onCommand: (command) => book.onProgress(`ACL2: ${describeCommand(command)}`) };
}

/** Imports what is lacking, and proves. The diagnostics are those of importing. */
export async function proveWithFacts(
  book: BookInHand,
  options: Acl2Options,
): Promise<{ analysis: Analysis; diagnostics: readonly Diagnostic[] }> {
  let analysis = book.analyse();
  let diagnostics: readonly Diagnostic[] = [];
  let imports = 0;
  const hasLearnt = async (): Promise<boolean> => {
    const hasStopped = diagnostics.some(({ code }) => code === "acl2-stopped");
    const request =
      imports < MOST_IMPORTS && !hasStopped && importRequest(analysis, book.path, book.host, book.needsEveryName);
    if (!request) return false;
    const imported = await importFacts(sessionFor(options), new FactsCache(), request, turnOf(book));
    diagnostics = imported.diagnostics;
    return imported.hasNews;
  };
  for (; ; imports++, analysis = book.analyse()) {
    if (await hasLearnt()) continue;
    book.prove(analysis);
    // Only a proof shows that it needs a definition that we lack.
    if (!(await hasLearnt())) return { analysis, diagnostics };
  }
}
