import { PRODUCTIONS } from "../../syntax/rule-language/source";
import type { EventCall, EventKinds } from "../events/event";
import type { EventNodes } from "./nodes";
import { readEvent } from "./read-event";

type Runners = { readonly [Production in keyof EventNodes]?: (call: EventCall, node: EventNodes[Production]) => void };

/** Makes events of what to do with the node of each production. */
export function grammarEvents(runners: Runners): EventKinds {
  const kinds = [...PRODUCTIONS].flatMap(([word, production]) => {
    const runner = runners[production as keyof EventNodes] as ((call: EventCall, node: unknown) => void) | undefined;
    const run = (call: EventCall): void => runner!(call, readEvent(call.context, call.form, word));
    return runner ? [[word, { parameters: "&rest args", run }] as const] : [];
  });
  return Object.fromEntries(kinds);
}
