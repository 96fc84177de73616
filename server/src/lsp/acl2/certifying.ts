import { NO_THEOREM, tell } from "../notices";
import { theoremAt } from "../open-book";
import {
  CANCEL_PROOFS,
  CERTIFY_BOOK,
  CERTIFY_THEOREM,
  FIND_ACL2,
  PROVE_THEOREM,
  STOP_ACL2,
  type Target,
} from "../protocol";
import type { Services } from "../services";
import type { Checks } from "./checks";
import type { Partner } from "./partner";

/** Our own verdicts that leave ACL2 nothing to prove. */
const FINAL = ["certified", "refuted", "rejected"];

/** The commands that have ACL2 check a book. "Prove this theorem" goes on to ACL2 when there is one. */
export function certifying(services: Services, partner: Partner, checks: Checks): void {
  const { connection, commands, checker, books } = services;

  commands.set(CERTIFY_BOOK, async (book) => {
    const session = await partner.sessionFor(book);
    if (session) await checks.check(book, session);
  });
  commands.set(CERTIFY_THEOREM, async (book, target) => {
    const session = await partner.sessionFor(book);
    const theorem = theoremAt(await checker.reportOn(book), book.document, target);
    if (!theorem) tell(connection, NO_THEOREM);
    else if (session) await checks.check(book, session, { last: theorem.index });
  });
  commands.set(STOP_ACL2, () => partner.stop());
  connection.onRequest(FIND_ACL2, async ({ uri }: Target) => {
    if (books.has(uri)) await partner.finder.offer(books.get(uri)!, "needed");
    return partner.session !== undefined;
  });

  const [proveHere, cancelHere] = [commands.get(PROVE_THEOREM)!, commands.get(CANCEL_PROOFS)!];
  commands.set(PROVE_THEOREM, async (book, target) => {
    await proveHere(book, target);
    // With no status, its proof was cancelled or the book was edited.
    const theorem = book.report && theoremAt(book.report, book.document, target);
    if (partner.session && theorem?.status && !FINAL.includes(theorem.status))
      await checks.check(book, partner.session, { last: theorem.index });
  });
  commands.set(CANCEL_PROOFS, (book, target) => {
    checks.cancel(book);
    return cancelHere(book, target);
  });
  services.lenses.push((book, { start }, target) =>
    checks.runningIn(book).some((span) => span.start <= start && start < span.end)
      ? [{ title: "ACL2 is at work: cancel", command: CANCEL_PROOFS, arguments: [target] }]
      : [],
  );
}
