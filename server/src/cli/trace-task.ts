import type { RowQuery, TraceOverview, TraceRow } from "../analysis/trace/view";
import { causeOfDeath } from "../host/worker";
import type { Acl2Options } from "./acl2-options";
import type { BookOptions } from "./book-options";
import { WrongCall } from "./exit-status";
import { Progress } from "./progress";
import { TaskWorker } from "./task";

export interface TraceTask {
  readonly path: string;
  readonly options: BookOptions & Acl2Options;
  /** A theorem by its name or line, or a term with the line whose world it is read in. */
  readonly subject: { readonly theorem: string } | { readonly term: string; readonly line?: number };
  readonly rows: Omit<RowQuery, "offset">;
  /** Whether each row comes with its whole terms, bindings and context. */
  readonly details?: boolean;
}

export interface TraceAnswer {
  readonly overview: TraceOverview;
  /** The rewritten term, when rewriting came to an end. */
  readonly result?: string;
  readonly rows: readonly (TraceRow & { readonly details?: readonly string[] })[];
  readonly omittedRows: number;
}

export type TraceReply = TraceAnswer | { readonly refusal: string };

export async function runTrace(task: TraceTask): Promise<TraceAnswer> {
  const progress = new Progress();
  progress.show("Rewriting");
  const reply = await new TaskWorker<TraceTask, TraceReply, string>("trace-worker")
    .run(task, (news) => progress.show(news))
    .catch((error: unknown) => ({ refusal: causeOfDeath(error).message }));
  progress.hide();
  if ("refusal" in reply) throw new WrongCall(reply.refusal);
  return reply;
}
