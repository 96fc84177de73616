import { CancellationTokenSource, type Memento } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { Target } from "../../../server/src/lsp/protocol";
import type { ToPage } from "./messages";
import { ask } from "./server-link";

const HISTORY = "consoleHistory";
const INPUTS_KEPT = 200;

/** Takes the console's inputs to the server. The history belongs to the workspace, and outlives the window. */
export class Console {
  isOurs = false;
  private count = 0;
  private cancellation = new CancellationTokenSource();

  constructor(
    private readonly client: LanguageClient,
    private readonly state: Memento,
    private readonly post: (message: ToPage) => void,
  ) {}

  sendHistory(): void {
    this.post({ kind: "history", inputs: this.state.get<string[]>(HISTORY, []) });
  }

  /** @param target with no `term`, its selection or the list at its position is meant */
  async evaluate(target: Target): Promise<void> {
    const [id, input] = [++this.count, target.term ?? "…"];
    this.post({ kind: "exchange", exchange: { id, input } });
    if (target.term) this.remember(target.term);
    try {
      const query = { ...target, by: this.isOurs ? ("ours" as const) : undefined };
      const answer = await ask(this.client, "rpRules/console", query, this.cancellation.token);
      this.post({ kind: "exchange", exchange: { id, ...answer } });
      if (!target.term) this.remember(answer.input);
    } catch (error) {
      const blocks = [{ kind: "text", text: (error as Error).message, tone: "error" } as const];
      this.post({ kind: "exchange", exchange: { id, input, blocks } });
    }
  }

  stop(): void {
    this.cancellation.cancel();
    this.cancellation = new CancellationTokenSource();
  }

  private remember(input: string): void {
    const others = this.state.get<string[]>(HISTORY, []).filter((earlier) => earlier !== input);
    void this.state.update(HISTORY, [...others, input].slice(-INPUTS_KEPT));
    this.sendHistory();
  }
}
