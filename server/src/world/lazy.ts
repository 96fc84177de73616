/** Computes on first use, then lets go of whatever the computation held. */
export function lazy<Result>(compute: () => Result): () => Result {
  let pending: (() => Result) | undefined = compute;
  let result: Result;
  return () => {
    if (pending) {
      result = pending();
      pending = undefined;
    }
    return result;
  };
}
