import type { Ending } from "./ending";

/** Unwinds a proof that cannot go on. It is no `Error`, because a trace of a very deep stack is costly and useless. */
export class Stop {
  constructor(readonly ending: Ending) {}
}
