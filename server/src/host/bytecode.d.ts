/**
 * Only in a worker's bundle, to which `cached-start.ts` gives it. Functions are compiled when they first run, so a worker
 * calls this after a task, naming the kinds of work that it did. A kind that is new to the cache has it written again.
 */
declare function keepBytecode(kinds: readonly string[]): void;
