import type { Interrupt } from "../rewrite/workspace";
import { memoryWatch } from "./own-thread";

/** Holds a traced run to the limits of a proof. */
export function traceInterrupt(seconds: number, cancelled: () => boolean = () => false): Interrupt {
  const deadline = performance.now() + seconds * 1000;
  const isOutOfMemory = memoryWatch();
  return () => {
    if (cancelled()) return "cancelled";
    if (performance.now() > deadline) return "time";
    return isOutOfMemory() ? "memory" : undefined;
  };
}
