import type { ClientCapabilities, CodeLens, Connection } from "vscode-languageserver";
import type { TheoremReport } from "../analysis/report";
import type { Checker } from "./checker";
import type { OpenBook } from "./open-book";
import type { Target } from "./protocol";
import type { Session } from "./session";
import type { Thread } from "./thread";

/** What each feature of the server is given. A feature is a function that registers its handlers. */
export interface Services {
  readonly connection: Connection;
  readonly client: ClientCapabilities;
  /** The settings that came with `initialize`. */
  readonly initial: unknown;
  /** Settles when the client may be sent requests. */
  readonly initialized: Promise<unknown>;
  /** Whether the client is our own extension, or has its features. */
  readonly hasExplorer: boolean;
  readonly session: Session;
  /** By URI. */
  readonly books: ReadonlyMap<string, OpenBook>;
  readonly checker: Checker;
  /** Never runs a long proof, so it answers at once. */
  readonly queries: Thread;
  /** Records traces, and holds the last one. */
  readonly explorer: Thread;
  readonly commands: Map<string, (book: OpenBook, target: Target) => unknown>;
  /** For a command whose target is no open book. One that cannot act on the target either gives undefined. */
  readonly commandsWithoutBook: Map<string, (target: Target | undefined) => unknown>;
  /** Each gives the lenses of one theorem. */
  readonly lenses: ((book: OpenBook, theorem: TheoremReport, target: Target) => NonNullable<CodeLens["command"]>[])[];
}
