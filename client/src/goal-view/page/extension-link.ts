import type { FromPage, PageRequests, ToPage } from "../messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const pending = new Map<number, (answer: never) => void>();
let lastId = 0;

export function tell<Name extends keyof PageRequests>(name: Name, query: Parameters<PageRequests[Name]>[0]): number {
  extension.postMessage({ id: ++lastId, name, query });
  return lastId;
}

/** Undefined when the trace is gone. Another is then on its way. */
export function ask<Name extends "rows" | "step">(
  name: Name,
  query: Parameters<PageRequests[Name]>[0],
): Promise<ReturnType<PageRequests[Name]> | undefined> {
  return new Promise((resolve) => pending.set(tell(name, query), resolve));
}

export function listen(onMessage: (message: Exclude<ToPage, { kind: "reply" }>) => void): void {
  window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
    if (data.kind !== "reply") return onMessage(data);
    pending.get(data.id)?.(data.answer as never);
    pending.delete(data.id);
  });
  tell("ready", {});
}
