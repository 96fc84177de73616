import { createSpinner, type Spinner } from "nanospinner";
import { inert } from "./inert";

const MILLISECONDS_BEFORE_SHOWING = 500;

/** A line on the terminal that says what is being worked on. It appears only once the work has taken a while. */
export class Progress {
  private spinner: Spinner | undefined;
  private timer: NodeJS.Timeout | undefined;
  private text = "";

  show(text: string): void {
    this.text = inert(text);
    this.spinner?.update({ text: this.fitted() });
    this.timer ??= setTimeout(() => this.appear(), MILLISECONDS_BEFORE_SHOWING).unref();
  }

  /** Call it before printing anything. The next `show` brings the line back. */
  hide(): void {
    clearTimeout(this.timer);
    this.spinner?.stop();
    this.spinner = this.timer = undefined;
  }

  private appear(): void {
    // A terminal may report no width, on which the spinner would never finish drawing.
    if (process.stdout.isTTY && process.stderr.columns > 0) this.spinner = createSpinner(this.fitted()).start();
  }

  private fitted(): string {
    return this.text.slice(0, process.stderr.columns - 3);
  }
}
