import type { Sym } from "../../logic/symbols";

/** Says that the callee's measure `to` is at most the caller's measure `from`, or below it. */
export interface Arc {
  readonly from: string;
  readonly to: string;
  readonly isStrict: boolean;
}

/** A call, or a chain of calls, and what is known to shrink along it. */
export interface Change {
  readonly caller: Sym;
  readonly callee: Sym;
  readonly arcs: readonly Arc[];
}

const MOST_CHAINS = 2000;

/** The size-change principle: calls cannot go on for ever when each chain that can repeat itself shrinks a measure. */
export function mustEnd(calls: readonly Change[]): boolean {
  const chains = new Map(calls.map((call) => [keyOf(call), call]));
  for (const [key, chain] of chains) {
    if (chains.size > MOST_CHAINS) return false;
    const repeats = chain.caller === chain.callee && keyOf(joined(chain, chain)) === key;
    if (repeats && !chain.arcs.some(({ from, to, isStrict }) => from === to && isStrict)) return false;
    for (const call of calls.filter(({ caller }) => caller === chain.callee)) {
      const longer = joined(chain, call);
      chains.set(keyOf(longer), longer);
    }
  }
  return true;
}

function joined(first: Change, second: Change): Change {
  const arcs = new Map<string, Arc>();
  for (const { from, to: middle, isStrict } of first.arcs) {
    for (const next of second.arcs.filter((arc) => arc.from === middle)) {
      const ends = `${from} ${next.to}`;
      if (!arcs.get(ends)?.isStrict) arcs.set(ends, { from, to: next.to, isStrict: isStrict || next.isStrict });
    }
  }
  return { caller: first.caller, callee: second.callee, arcs: [...arcs.values()] };
}

function keyOf({ caller, callee, arcs }: Change): string {
  return [caller.id, callee.id, ...arcs.map(({ from, to, isStrict }) => `${from} ${to} ${isStrict}`).sort()].join();
}
