import { symbol } from "../../logic/symbols";
import type { Span } from "../../syntax/tree";
import type { Answer } from "../answer";
import type { Submit } from "../session";
import type { PlannedCommand, PlannedEvent } from "./plan";

const ASSUME = "(skip-proofs ";
const LEAVE_OUT = "(value-triple '";
/** What is put before a refused event, and closed after it. Each level is tried when the one before has failed. */
const PATCHES = [ASSUME, LEAVE_OUT];

export interface Refusal {
  /** Absent when no one event is to blame. */
  readonly event: PlannedEvent | undefined;
  readonly message: string;
  readonly checkpoints: Answer["checkpoints"];
}

/** The refusals met in one form, and the text that gets the rest of the form past them. */
export class Salvage {
  readonly refusals: Refusal[] = [];
  private readonly patches = new Map<string, Span & { level: number }>();

  constructor(private readonly command: PlannedCommand) {}

  /** The same reckoning again, from the answers alone. */
  static of(command: PlannedCommand, answers: readonly Answer[]): Salvage {
    const salvage = new Salvage(command);
    for (const answer of answers) if (answer.refusal !== undefined) salvage.patch(answer);
    return salvage;
  }

  async attempt(submit: Submit): Promise<Answer[]> {
    const answers = [await submit(this.command.text)];
    while (answers.at(-1)!.refusal !== undefined && this.patch(answers.at(-1)!))
      answers.push(await submit(this.text()));
    return answers;
  }

  isPatched({ span }: PlannedEvent): boolean {
    return [...this.patches.values()].some(({ start, end }) => start <= span.start && span.end <= end);
  }

  /** Whether ACL2 lacks something that our own world has. */
  get leavesOut(): boolean {
    return [...this.patches.values()].some(({ level }) => level > 0);
  }

  /** False when there is nothing more to try. */
  private patch(answer: Answer): boolean {
    const whole = { start: 0, end: this.command.text.length };
    const culprit = this.culpritOf(answer);
    const span = culprit && this.levelAt(culprit.span) < PATCHES.length ? culprit.span : whole;
    const level = this.command.kind === "event" ? this.levelAt(span) : PATCHES.length;
    if (!this.patches.has(idOf(span)) && (span !== whole || !this.leavesOut)) {
      const [only, ...others] = this.command.events;
      const event = culprit ?? (others.length === 0 && !only?.mustFail ? only : undefined);
      this.refusals.push({ event, message: answer.refusal!, checkpoints: answer.checkpoints });
    }
    this.patches.set(idOf(span), { ...span, level });
    return level < PATCHES.length;
  }

  private levelAt(span: Span): number {
    return (this.patches.get(idOf(span))?.level ?? -1) + 1;
  }

  /** The first event that an error names and that ACL2 did not get through. */
  private culpritOf({ failedIn, installed }: Answer): PlannedEvent | undefined {
    const words = failedIn.toUpperCase().split(/[\s():|]+/);
    const done = new Set(installed.flatMap(({ names }) => names));
    const candidates = this.command.events.filter(({ mustFail }) => !mustFail);
    const nameless = candidates.filter(({ name }) => !name);
    const isNamed = ({ name, kind }: PlannedEvent): boolean =>
      name !== undefined &&
      (kind === "meta" || !done.has(symbol(name.packageName, name.name))) &&
      words.some((word) => isMadeFrom(word, name.name.toUpperCase(), kind));
    return candidates.find(isNamed) ?? (nameless.length === 1 && words.includes("THM") ? nameless[0] : undefined);
  }

  private text(): string {
    const insertions = [...this.patches.values()]
      .sort((outer, inner) => outer.start - inner.start || inner.end - outer.end)
      .flatMap(({ start, end, level }) => [
        { at: start, text: PATCHES[level] ?? LEAVE_OUT },
        { at: end, text: "\n)" },
      ])
      .sort((first, second) => first.at - second.at);
    const { text } = this.command;
    return insertions.reduceRight((patched, { at, text }) => patched.slice(0, at) + text + patched.slice(at), text);
  }
}

function idOf({ start, end }: Span): string {
  return `${start} ${end}`;
}

/** RP-Rewriter's events prove theorems whose names extend the one that was written. */
function isMadeFrom(word: string, name: string, kind: PlannedEvent["kind"]): boolean {
  if (kind === "meta") return word.startsWith(`${name}_`) && word.endsWith("_VALID");
  return word === name || word.startsWith(`${name}-FOR-RP`);
}
