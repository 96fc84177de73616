import { MessageType, type WorkDoneProgressServerReporter } from "vscode-languageserver";
import { describeCommand } from "../../acl2/script";
import { Acl2Session, type Turn } from "../../acl2/session";
import { inertLabel } from "../../ide/markup";
import { tell } from "../notices";
import type { OpenBook } from "../open-book";
import { ACL2_OUTPUT } from "../protocol";
import type { Services } from "../services";
import { Finder } from "./finder";

const NO_ACL2 = "No ACL2 is set. Name its command in the setting rpRules.acl2.";
const MILLISECONDS_BETWEEN_OUTPUTS = 100;
/** Of output that comes faster than that, only the end is shown. */
const MOST_OUTPUT_AT_ONCE = 200_000;

/** The server's ACL2, as the settings describe it, with its progress and its log. */
export class Partner {
  readonly finder: Finder;
  private current: { readonly settings: string; readonly sessions: readonly Acl2Session[] } | undefined;
  private readonly turns = new Set<AbortController>();
  private output = "";

  constructor(private readonly services: Services) {
    this.finder = new Finder(services);
  }

  /** Undefined when no ACL2 is set. One that ran under other settings is stopped. */
  get session(): Acl2Session | undefined {
    return this.sessions?.[0];
  }

  /** A process of its own, so that nothing typed at the console can touch a verdict, or wait for a proof. */
  get consoleSession(): Acl2Session | undefined {
    return this.sessions?.[1];
  }

  /** For a command that needs ACL2: one that was found is offered, and if there is still none the user is told. */
  async sessionFor(book: OpenBook): Promise<Acl2Session | undefined> {
    await this.finder.offer(book, "needed");
    if (!this.session) tell(this.services.connection, NO_ACL2, MessageType.Warning);
    return this.session;
  }

  private get sessions(): readonly Acl2Session[] | undefined {
    const { acl2: command, acl2Seconds: seconds } = this.services.session.settings;
    const settings = JSON.stringify([command, seconds]);
    if (this.current && this.current.settings !== settings) void this.stop();
    if (command === undefined) return undefined;
    const options = { command, seconds, onOutput: (text: string) => this.log(text) };
    this.current ??= { settings, sessions: [new Acl2Session(options), new Acl2Session(options)] };
    return this.current.sessions;
  }

  async stop(): Promise<void> {
    const sessions = this.current?.sessions ?? [];
    this.current = undefined;
    for (const turn of this.turns) turn.abort();
    await Promise.all(sessions.map((session) => session.stop()));
  }

  /** Shows progress, with a button to cancel, from the moment that ACL2 has something to run. */
  withProgress<Result>(title: string, work: (turn: Turn) => Promise<Result>): Promise<Result> {
    return this.withReport(title, (signal, report) =>
      work({ signal, onCommand: (command, done, total) => report(describeCommand(command), done / total) }),
    );
  }

  /** The same, from the first report on. A share counts from 0 to 1. */
  async withReport<Result>(
    title: string,
    work: (signal: AbortSignal, report: (text: string, share: number) => void) => Promise<Result>,
  ): Promise<Result> {
    const cancel = new AbortController();
    let reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
    this.turns.add(cancel);
    try {
      return await work(cancel.signal, (text, share) => {
        reporter ??= this.beginProgress(title, cancel);
        void reporter.then((shown) => shown?.report(Math.floor(100 * share), inertLabel(text)));
      });
    } finally {
      this.turns.delete(cancel);
      void reporter?.then((shown) => shown?.done());
    }
  }

  private async beginProgress(
    title: string,
    cancel: AbortController,
  ): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.services.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(title, 0, undefined, true);
    reporter?.token.onCancellationRequested(() => cancel.abort());
    return reporter;
  }

  log(text: string): void {
    if (this.output === "") setTimeout(() => this.flush(), MILLISECONDS_BETWEEN_OUTPUTS);
    this.output = (this.output + text).slice(-MOST_OUTPUT_AT_ONCE);
  }

  private flush(): void {
    const { connection, hasExplorer } = this.services;
    if (hasExplorer) void connection.sendNotification(ACL2_OUTPUT, { text: this.output });
    else connection.console.log(this.output);
    this.output = "";
  }
}
