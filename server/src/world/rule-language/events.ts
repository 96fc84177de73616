import { PRODUCTIONS } from "../../syntax/rule-language/source";
import type { EventCall, EventKinds } from "../events/event";
import type { EventNodes } from "./nodes";

type Runners = { readonly [Production in keyof EventNodes]?: (call: EventCall, node: EventNodes[Production]) => void };

/** Makes events of what to do with the node of each production. Ohm is loaded when the first one is met. */
export function grammarEvents(runners: Runners): EventKinds {
  const kinds = [...PRODUCTIONS].flatMap(([word, production]) => {
    const runner = runners[production as keyof EventNodes] as ((call: EventCall, node: unknown) => void) | undefined;
    const run = (call: EventCall): void => {
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      const { readEvent } = require("./read-event") as typeof import("./read-event");
      runner!(call, readEvent(call.context, call.form, word));
    };
    return runner ? [[word, { parameters: "&rest args", run }] as const] : [];
  });
  return Object.fromEntries(kinds);
}
