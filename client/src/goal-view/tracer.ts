import type { LanguageClient } from "vscode-languageclient/node";
import type { Goal } from "../../../server/src/ide/goal/view";
import type { ToPage } from "./messages";
import { type Place, targetAt } from "./place";
import { ask } from "./server-link";

/** A trace waits for the cursor to rest, and for a pause in typing. */
const PAUSE_MILLISECONDS = 150;

/** Keeps the server's one trace that of what the view shows. */
export class Tracer {
  /** What is traced, and in which state of its book. */
  private traced: { readonly subject: string; readonly state: string } | undefined;
  private shownSubject: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly client: LanguageClient,
    private readonly post: (message: ToPage) => void,
  ) {}

  /** A slow proof is traced only while its steps are in sight. */
  follow(place: Place, { theorem, mark }: Goal, isInSight: boolean): void {
    const { document, tracesTerm, term, start, end } = place;
    if (!tracesTerm && !(theorem && (theorem.isQuick || isInSight))) {
      this.forget();
      return this.post({
        kind: "noTrace",
        text: theorem ? "Tracing…" : "Put the cursor in a theorem to see its steps.",
      });
    }
    const about = tracesTerm
      ? (term ?? document.getText().slice(start, end) + start)
      : (theorem!.name ?? theorem!.index);
    const subject = JSON.stringify([document.uri.toString(), tracesTerm, about]);
    // A verdict that changes with no edit tells of another included book, or of a rule that was refuted.
    const state = `${document.version} ${mark === "running" ? "stale" : mark}`;
    if (this.traced?.subject === subject && this.traced.state === state) return;
    this.traced = { subject, state };
    if (subject !== this.shownSubject) this.post({ kind: "noTrace", text: "Tracing…" });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.trace(place), PAUSE_MILLISECONDS);
  }

  forget(): void {
    clearTimeout(this.timer);
    this.traced = this.shownSubject = undefined;
  }

  private async trace(place: Place): Promise<void> {
    const { traced } = this;
    const method = place.tracesTerm ? "rpRules/traceTerm" : "rpRules/traceTheorem";
    const message = await ask(this.client, method, targetAt(place)).then(
      (overview): ToPage => ({ kind: "trace", overview, isElsewhere: traced?.subject !== this.shownSubject }),
      (error: Error): ToPage => ({ kind: "noTrace", text: error.message }),
    );
    if (traced !== this.traced) return;
    this.shownSubject = message.kind === "trace" ? traced?.subject : undefined;
    this.post(message);
  }
}
