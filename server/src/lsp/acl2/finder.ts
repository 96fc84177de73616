import { dirname, sep } from "node:path";
import { type MessageActionItem, MessageType } from "vscode-languageserver";
import { Consent, findAcl2, type FoundAcl2 } from "../../acl2/find";
import { inertLabel } from "../../ide/markup";
import type { OpenBook } from "../open-book";
import type { Services } from "../services";

const YES = { title: "Use It" };
const NO = { title: "Not in This Workspace" };

/** `quietly` takes only an ACL2 that was allowed before. `once` asks if nobody has. `needed` asks even after a no. */
type Urgency = "quietly" | "once" | "needed";

/** Finds an ACL2 when none is set, and puts it into the settings once the user has allowed it. */
export class Finder {
  private readonly asked = new Set<string>();

  constructor(private readonly services: Services) {}

  /** Whether the user has just said yes. */
  async offer(book: OpenBook, urgency: Urgency): Promise<boolean> {
    const { session } = this.services;
    const isWanted = (): boolean => session.settings.findAcl2 && session.settings.acl2 === undefined;
    const found = isWanted() ? findAcl2(book.path) : undefined;
    if (!found) return false;
    const folder = this.folderOf(book);
    const consent = folder === undefined ? undefined : new Consent(folder, found);
    const before = consent?.given;
    if (before) session.adopt(found);
    if (before || urgency === "quietly") return false;
    if (urgency === "once" && (before === false || this.asked.has(found.command))) return false;
    this.asked.add(found.command);
    const given = await this.ask(found);
    if (given !== undefined) consent?.record(given);
    if (!given || !isWanted()) return false;
    session.adopt(found);
    return true;
  }

  private folderOf({ path }: OpenBook): string | undefined {
    const { folders } = this.services.session;
    return path === undefined
      ? folders.at(0)
      : (folders.find((folder) => path.startsWith(folder + sep)) ?? dirname(path));
  }

  /** Undefined when the question is dismissed. */
  private async ask({ command, source }: FoundAcl2): Promise<boolean | undefined> {
    const message = inertLabel(
      `Check books in the background with the ACL2 ${source}, ${command}? It runs the code in them.`,
    );
    const question = { type: MessageType.Info, message, actions: [YES, NO] };
    const chosen = await this.services.connection
      .sendRequest<MessageActionItem | null>("window/showMessageRequest", question)
      .catch(() => null);
    return chosen ? chosen.title === YES.title : undefined;
  }
}
