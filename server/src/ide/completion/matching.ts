/** 0 for the same name, 1 for a prefix, 2 for a part, 3 for the same letters in order; else undefined. */
function closeness(name: string, query: string): number | undefined {
  const found = name.indexOf(query);
  if (found >= 0) return found > 0 ? 2 : name.length > query.length ? 1 : 0;
  let from = 0;
  for (const letter of query) {
    from = name.indexOf(letter, from) + 1;
    if (from === 0) return undefined;
  }
  return 3;
}

/** The best `limit` candidates whose names match what was typed, in any letter case. Equals keep their order. */
export function bestMatches<T>(
  candidates: Iterable<T>,
  nameOf: (candidate: T) => string,
  typed: string,
  limit: number,
): T[] {
  const query = typed.toUpperCase();
  const ranks: T[][] = [[], [], [], []];
  for (const candidate of candidates) {
    const rank = closeness(nameOf(candidate).toUpperCase(), query);
    if (rank !== undefined && ranks[rank].length < limit) ranks[rank].push(candidate);
  }
  return ranks.flat().slice(0, limit);
}
