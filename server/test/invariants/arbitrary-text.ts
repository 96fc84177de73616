import fc from "fast-check";

/** The text of a call, from the texts of its arguments. */
export const call = (fn, ...args) => fc.tuple(...args).map((texts) => `(${[fn, ...texts].join(" ")})`);
export const oneOf = (...texts) => fc.constantFrom(...texts);

export const SETTINGS = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 250) };

/** A value for which a property is false, if one is found. An exception is no such finding. */
export function valueBreaking(arbitrary, holds, { shrinks = true } = {}) {
  const run = fc.check(fc.property(arbitrary, holds), { ...SETTINGS, endOnFailure: !shrinks });
  if (run.errorInstance && !/returning false/.test(run.errorInstance.message)) throw run.errorInstance;
  return run.counterexample?.[0];
}
