import type { Checkpoint } from "../analysis/report";
import { NIL, type Sym } from "../logic/symbols";
import { toArray, type Value } from "../logic/values";
import { fromBytes } from "../syntax/bytes";
import { type Digests, digestsOf } from "./digests";
import type { Reply } from "./process";
import { readRecords } from "./records";

/** A theorem, definition or axiom that ACL2 installed, or all those of the uncertified books of one include. */
export interface Installed {
  readonly names: readonly Sym[];
  /** False when it was taken on trust. */
  readonly proved: boolean;
  /** Whether ACL2's tau system learnt from it. A proof that uses that system does not say which facts. */
  readonly feedsTau: boolean;
  /** The events that its proof used. */
  readonly supporters: readonly Sym[];
  /** Whether its proof may have used others as well. */
  readonly hidesSupporters: boolean;
  /** Whether a later proof may use it and not say so, as with an equivalence. */
  readonly actsUnseen: boolean;
}

/** A theorem, with the checksums of its formula. A `thm` has no name, and is not kept in translation. */
export interface Stated {
  readonly name: Sym | undefined;
  readonly written: number;
  readonly translated: number | undefined;
}

/** What ACL2 made of one text. A refused text leaves the world as it was. */
export interface Answer {
  /** ACL2's checkpoints or error, when it refused. */
  readonly refusal: string | undefined;
  readonly checkpoints: readonly Checkpoint[];
  /** The headers of its errors, which name the events that failed. */
  readonly failedIn: string;
  readonly installed: readonly Installed[];
  /** The theorem events that ACL2 proved, or found redundant, but for those inside an event that failed. */
  readonly stated: readonly Stated[];
  /** The names in the text that are theorems afterwards. */
  readonly theorems: readonly Stated[];
  /** For each `rp-thm`, whether RP-Rewriter reduced it to true. */
  readonly queries: readonly boolean[];
  /** The books that it included, with their certificates. */
  readonly books: Digests;
}

const MOST_LINES = 60;
const ERROR = /^(?:HARD ACL2 ERROR|ACL2 Error).*(?:\n.+)*/gm;
const CHECKPOINTS = /^\*\*\* Key checkpoints? [^]*?(?=^ACL2 Error|^\*+ FAILED|$(?![^]))/m;
/** A goal's name on a line of its own, and then its lines up to a blank one. */
const CHECKPOINT = /^((?:\[\d+\])?(?:Goal|Subgoal \S+?)(?:'\d*'|'*))\r?\n((?:.+\r?\n)+)/gm;
const MOST_CHECKPOINTS = 8;
const LONGEST_CHECKPOINT = 100_000;
const SAYS_NOTHING = /^ACL2 Error \[Failure\]|Evaluation\s+aborted|Evaluation\s+failed\s+for/;

export function readAnswer({ bytes, output }: Reply): Answer {
  const records = readRecords(bytes);
  const valuesOf = (wanted: string): Value[] =>
    records.filter(({ kind }) => kind === wanted).map((record) => record.value());
  const accepted = valuesOf("accepted")[0] !== NIL;
  const books = valuesOf("books").flatMap((paths) => (toArray(paths) as string[]).map(fromBytes));
  const errors = accepted ? [] : (fromBytes(output).match(ERROR) ?? []);
  return {
    refusal: accepted ? undefined : explain(fromBytes(output), errors),
    checkpoints: accepted ? [] : checkpointsIn(fromBytes(output)),
    failedIn: errors.map((error) => /\sin\s[^]*?:\s/.exec(error)?.[0] ?? "").join(" "),
    installed: valuesOf("event").map(installedOf),
    stated: valuesOf("stated").map(statedOf),
    theorems: valuesOf("theorem").map(statedOf),
    queries: valuesOf("query").map((reduced) => reduced !== NIL),
    books: digestsOf(books.flatMap((path) => [path, path.replace(/\.lisp$/, ".cert")])),
  };
}

function installedOf(note: Value): Installed {
  const [names, proved, feedsTau, supporters, hides, actsUnseen] = toArray(note);
  return {
    names: toArray(names) as Sym[],
    proved: proved !== NIL,
    feedsTau: feedsTau !== NIL,
    supporters: toArray(supporters) as Sym[],
    hidesSupporters: hides !== NIL,
    actsUnseen: actsUnseen !== NIL,
  };
}

function statedOf(note: Value): Stated {
  const [name, written, translated] = toArray(note).map((part) => (part === NIL ? undefined : part));
  return { name, written, translated } as Stated;
}

function checkpointsIn(output: string): Checkpoint[] {
  return [...(CHECKPOINTS.exec(output)?.[0] ?? "").matchAll(CHECKPOINT)]
    .slice(0, MOST_CHECKPOINTS)
    .map(([, name, text]) => ({ name, text: text.trim().slice(0, LONGEST_CHECKPOINT) }));
}

function explain(output: string, errors: readonly string[]): string {
  const causes = errors.filter((error) => !SAYS_NOTHING.test(error));
  const text = [...causes.slice(0, 1), ...(CHECKPOINTS.exec(output) ?? [])].join("\n") || errors[0] || output;
  const lines = text.split("\n").filter((line) => line.trim() !== "");
  const shown = lines.slice(0, MOST_LINES).map((line) => line.trimEnd());
  return [...shown, ...(lines.length > MOST_LINES ? ["..."] : [])].join("\n");
}
