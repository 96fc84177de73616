import { headOf, type Outline, type Placed, type Theorem } from "../../analysis/outline";
import type { Sym } from "../../logic/symbols";
import type { Span } from "../../syntax/tree";
import type { TheoremEvent } from "../../world/book";
import type { BookHost } from "../../world/including/book-host";
import { checksumOf } from "../../world/including/checksum";
import { type Command, scriptOf } from "../script";

/** An event that ACL2 may have to prove something about. */
export interface PlannedEvent {
  readonly kind: "theorem" | "query" | "definition" | "meta";
  readonly name: Pick<Sym, "packageName" | "name"> | undefined;
  /** Its place among the book's theorems. */
  readonly theorem: number | undefined;
  /** Within the command's text. */
  readonly span: Span;
  /** In the book: where a message about it goes. */
  readonly head: Span;
  readonly skipProofs: boolean;
  readonly mustFail: boolean;
  /** Present for a theorem. */
  readonly claim?: PlannedClaim;
}

/** What a theorem says, by ACL2's checksums. */
export interface PlannedClaim {
  readonly written: number | undefined;
  /** Undefined when we could not translate it, and so cannot tell whether ACL2 gets to it. */
  readonly translated: number | undefined;
  readonly isLocal: boolean;
}

export interface PlannedCommand extends Command {
  readonly events: readonly PlannedEvent[];
}

/** All that certifying needs of an analysis, as plain data. */
export function planOf(outline: Outline, path: string | undefined, host: BookHost): PlannedCommand[] {
  const eventsByForm = new Map<number | undefined, PlannedEvent[]>();
  for (const placed of outline.events) {
    const { start } = placed.form.form;
    eventsByForm.set(start, [...(eventsByForm.get(start) ?? []), ...plannedEvents(placed)]);
  }
  const forms = outline.book.forms.map(({ form }) => form);
  return scriptOf(path, forms, host).map((command) => ({
    ...command,
    events: eventsByForm.get(command.span?.start) ?? [],
  }));
}

/** What ACL2 must run to check the form at an offset. The queries before it are not needed. */
export function planUpTo(plan: readonly PlannedCommand[], offset: number): PlannedCommand[] {
  return plan.filter(({ span, kind }) => !span || (span.start <= offset && (kind !== "query" || offset < span.end)));
}

const claims = new WeakMap<TheoremEvent, PlannedClaim>();

function claimOf(event: TheoremEvent): PlannedClaim {
  const { written, statement, local } = event;
  if (!claims.has(event)) {
    claims.set(event, {
      written: written === undefined ? undefined : checksumOf(written),
      translated: statement.kind === "translated" ? checksumOf(statement.formula) : undefined,
      isLocal: local,
    });
  }
  return claims.get(event)!;
}

function plannedEvents(placed: Placed): PlannedEvent[] {
  const { event } = placed;
  const planned = (kind: PlannedEvent["kind"], name: Sym | undefined, theorem?: number): PlannedEvent[] => [
    {
      kind,
      name: name && { packageName: name.packageName, name: name.name },
      theorem,
      span: event.span,
      head: headOf(placed),
      skipProofs: event.skipProofs,
      mustFail: event.expectation?.kind === "must-fail",
      claim: event.kind === "theorem" && event.prover !== "query" ? claimOf(event) : undefined,
    },
  ];
  if (event.kind === "theorem") {
    return planned(event.prover === "query" ? "query" : "theorem", event.name, (placed as Theorem).index);
  }
  if (event.kind === "definition")
    return event.meaning.kind === "function" ? planned("definition", event.meaning.name) : [];
  if (event.kind === "meta-rule") return planned("meta", event.entry.name);
  return event.kind === "processor" ? planned("meta", event.name) : [];
}
