import type { TheoremReport } from "../../analysis/report";
import { print } from "../../logic/printer";
import { type Sym, symbol } from "../../logic/symbols";
import type { Span } from "../../syntax/tree";
import type { Answer, Stated } from "../answer";
import type { PlannedEvent } from "./plan";
import type { RunCommand } from "./run";
import { type Refusal, Salvage } from "./salvage";
import { Trust, withoutPackage } from "./trust";

// This is the only module that may say `certified`.

export type Finding =
  | { readonly kind: "certified" | "refused" }
  /** ACL2 accepted it, but may have needed something that nobody proved. */
  | { readonly kind: "resting"; readonly on: readonly Sym[] }
  | { readonly kind: "query"; readonly reducedToTrue: boolean };

/** What ACL2's answers mean for each theorem of a report, by index. */
export class Findings {
  readonly byTheorem = new Map<number, Finding>();
  /** The theorems whose proofs here use only what ACL2 certified. */
  readonly wellFounded = new Set<number>();
  readonly refusals: (Refusal & { readonly span: Span | undefined })[] = [];
  private readonly trust = new Trust();
  private lacksEvents = false;

  constructor(
    commands: readonly RunCommand[],
    private readonly theorems: readonly TheoremReport[],
  ) {
    for (const command of commands) this.read(command);
  }

  /** The report may be newer than the plan, and list further theorems that were imported since. */
  theoremOf(event: PlannedEvent | undefined): TheoremReport | undefined {
    const theorem = event?.theorem === undefined ? undefined : this.theorems[event.theorem];
    if (!event || theorem?.start !== event.head.start) return undefined;
    const name = nameOf(event);
    return withoutPackage(theorem.name ?? "") === withoutPackage(name ? print(name) : "") ? theorem : undefined;
  }

  private read({ command, answers }: RunCommand): void {
    const answer = answers.at(-1)!;
    const salvage = Salvage.of(command, answers);
    if (command.kind !== "setup") {
      this.refusals.push(...salvage.refusals.map((refusal) => ({ ...refusal, span: command.span })));
      this.lacksEvents ||= salvage.leavesOut;
    }
    const accepted = answer.refusal === undefined;
    const roots = accepted ? this.install(answer, command.events) : new Map<Sym, Sym[]>();
    for (const event of command.events) {
      const name = nameOf(event);
      const isRun = accepted && !event.skipProofs && !salvage.isPatched(event);
      const isProved = isRun && (!event.claim || wasProved(event, command.events, answer));
      if (event.mustFail) continue;
      if (name && !isProved) this.trust.doubt(name);
      else if (name && event.kind === "meta") this.followCorrectness(name, roots);
      const theorem = this.theoremOf(event);
      if (!theorem) continue;
      if (salvage.refusals.some((refusal) => refusal.event === event)) {
        this.byTheorem.set(theorem.index, { kind: "refused" });
      } else if (isProved) {
        if (!this.lacksEvents && this.trust.behindProof(theorem).length === 0) this.wellFounded.add(theorem.index);
        const finding =
          event.kind === "query" ? onQuery(event, command.events, answer) : this.onTheorem(name, theorem, roots);
        if (finding) this.byTheorem.set(theorem.index, finding);
      }
    }
  }

  /** Gives what each name rested on. A local name may be used twice in one form, and then both count. */
  private install({ installed }: Answer, events: readonly PlannedEvent[]): Map<Sym, Sym[]> {
    const roots = new Map<Sym, Sym[]>();
    for (const event of installed) {
      const [ours, ...others] = events.filter((planned) => event.names.some((name) => isProofOf(name, planned)));
      this.trust.add(event, others.length === 0 ? this.theoremOf(ours) : undefined);
      for (const name of event.names) roots.set(name, [...(roots.get(name) ?? []), ...this.trust.behind(name)]);
    }
    return roots;
  }

  /** Our proofs name a meta function where ACL2 has a theorem that it is correct. */
  private followCorrectness(fn: Sym, roots: ReadonlyMap<Sym, readonly Sym[]>): void {
    const behind = [...roots].flatMap(([{ name }, on]) => (name.startsWith(`${fn.name}_`) ? on : []));
    if (behind.length > 0) this.trust.doubt(fn, behind);
  }

  private onTheorem(
    name: Sym | undefined,
    { status }: TheoremReport,
    roots: ReadonlyMap<Sym, readonly Sym[]>,
  ): Finding {
    // A `thm` is never installed, so ACL2 does not say what it used.
    const all = name ? (roots.get(name) ?? this.trust.behind(name)) : this.trust.all;
    // What we refuted is doubted, though that is no news about itself.
    const on = all.filter((root) => root !== name || status !== "refuted");
    return on.length > 0 ? { kind: "resting", on: [...new Set(on)] } : { kind: "certified" };
  }
}

/** Whether ACL2 proved this very event. Its name alone may be that of another theorem. */
function wasProved(event: PlannedEvent, siblings: readonly PlannedEvent[], { stated, theorems }: Answer): boolean {
  const [name, { written, translated, isLocal }] = [nameOf(event), event.claim!];
  const isIt = (theirs: Stated): boolean =>
    theirs.name === name &&
    (theirs.written === written || (translated !== undefined && theirs.translated === translated));
  // An `encapsulate` that repeats an earlier one is not run.
  if (translated !== undefined) return stated.some(isIt) || (!isLocal && theorems.some(isIt));
  // The same words may mean something else in another place, and we cannot tell which ACL2 came to.
  const hasTwin = siblings.some(
    (other) => other !== event && nameOf(other) === name && other.claim?.written === written,
  );
  return !hasTwin && stated.some(isIt);
}

function onQuery(event: PlannedEvent, siblings: readonly PlannedEvent[], { queries }: Answer): Finding | undefined {
  const ours = siblings.filter(({ kind }) => kind === "query");
  return ours.length === queries.length ? { kind: "query", reducedToTrue: queries[ours.indexOf(event)] } : undefined;
}

function nameOf({ name }: PlannedEvent): Sym | undefined {
  return name && symbol(name.packageName, name.name);
}

function isProofOf(installed: Sym, event: PlannedEvent): boolean {
  return installed === nameOf(event) || installed.name === `${event.name?.name}-FOR-RP`;
}
