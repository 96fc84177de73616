import source from "../rp-rules.ohm";

// What is read from the text of the grammar. Ohm drops comments, and this much is needed before it is loaded.

/** For each word that starts an event in any release, the name of its production. */
export const PRODUCTIONS: ReadonlyMap<string, string> = new Map(
  [...source.matchAll(/^ {2}(\w+) = (.*Head<".*)$/gm)].flatMap(([, production, body]) =>
    [...body.matchAll(/Head<"(.+?)">/g)].map(([, word]) => [word, production] as const),
  ),
);

/** Every word and keyword that the grammar spells out. */
export const VOCABULARY: ReadonlySet<string> = new Set([...source.matchAll(/<"(.+?)"/g)].map(([, word]) => word));

/** The text of the `///` comment above a rule: in the named grammar if it has one there, and else in the common one. */
export function commentOn(rule: string, grammar: string): string | undefined {
  const [common, ...releases] = source.split(/^(?=\w+ <: RpRules )/m);
  const above = new RegExp(`((?:^ *///.*\\r?\\n)+) *${rule}\\b`, "m");
  const own = releases.find((text) => text.startsWith(`${grammar} `)) ?? "";
  return (above.exec(own) ?? above.exec(common))?.[1].replace(/\s*\/\/\/ /g, " ").trim();
}
