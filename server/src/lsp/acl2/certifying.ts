import { MessageType } from "vscode-languageserver";
import { type Certification, certify } from "../../acl2/certify/run";
import { NO_THEOREM, tell } from "../notices";
import { type OpenBook, theoremAt } from "../open-book";
import { CERTIFY_BOOK, CERTIFY_THEOREM, STOP_ACL2 } from "../protocol";
import type { Services } from "../services";
import type { Overlays } from "./overlays";
import type { Partner } from "./partner";

const MILLISECONDS_BETWEEN_UPDATES = 200;
const NO_ACL2 = "No ACL2 is set. Name its command in the setting rpRules.acl2.";

/** "Check with ACL2": its commands and its lens. */
export function certifying(services: Services, partner: Partner, overlays: Overlays): void {
  const { connection, commands, checker, queries } = services;

  async function check(book: OpenBook, last?: number): Promise<void> {
    const { session } = partner;
    if (!session) return tell(connection, NO_ACL2, MessageType.Warning);
    const { revision } = book;
    const isObsolete = (): boolean => book.revision !== revision;
    const plan = await queries.run("certifyPlan", { uri: book.uri, last });
    if (isObsolete()) return;
    let nextUpdate = 0;
    const show = (certification: Certification): void => {
      // Checking one theorem takes nothing from what is known of those below it.
      const isLess =
        !certification.failure && certification.commands.length < overlays.certificationOf(book).commands.length;
      if (!isObsolete() && !isLess) overlays.show(book, { certification });
      nextUpdate = performance.now() + MILLISECONDS_BETWEEN_UPDATES;
    };
    const onAnswer = (soFar: Certification): void => void (performance.now() >= nextUpdate && show(soFar));
    const result = await partner.withProgress("Checking with ACL2", (turn) =>
      certify(session, plan, { ...turn, isObsolete, onAnswer }),
    );
    show(result);
    const cause = result.failure?.cause;
    if (cause) tell(connection, cause.message, cause.kind === "cancelled" ? MessageType.Info : MessageType.Error);
  }

  commands.set(CERTIFY_BOOK, (book) => check(book));
  commands.set(CERTIFY_THEOREM, async (book, target) => {
    const theorem = theoremAt(await checker.reportOn(book), book.document, target);
    if (theorem) await check(book, theorem.index);
    else tell(connection, NO_THEOREM);
  });
  commands.set(STOP_ACL2, () => partner.stop());
  services.lenses.push((_book, { status }, target) =>
    partner.session && status !== "certified"
      ? [{ title: "Check with ACL2", command: CERTIFY_THEOREM, arguments: [target] }]
      : [],
  );
}
