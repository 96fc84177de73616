import { tmpdir } from "node:os";
import { dirname } from "node:path";
import type { Form } from "../syntax/tree";
import type { BookHost } from "../world/including/book-host";
import { Acl2Failure, Interrupted } from "./failure";
import { type Command, scriptOf } from "./script";
import type { Acl2Session, Turn } from "./session";

const AS_AT_THE_PROMPT = ":ld-post-eval-print :command-conventions :ld-error-action :error";
const LONGEST_OUTPUT = 50_000;

/** What was typed at the console, and the commands that make the world in which it is meant. */
export interface Question {
  readonly script: readonly Command[];
  readonly command: Command;
}

export function questionOf(
  { text, offset, packageName }: { text: string; offset: number; packageName: string },
  path: string | undefined,
  forms: readonly Form[],
  host: BookHost,
): Question {
  const script = scriptOf(path, forms, host).filter(({ kind, span }) => kind !== "query" && (span?.end ?? 0) <= offset);
  const folder = path === undefined ? tmpdir() : dirname(path);
  // `ld` takes a list of forms as it takes a file, keyword commands too.
  const loading = `(acl2::ld '(${text}\n) ${AS_AT_THE_PROMPT})`;
  return { script, command: { kind: "setup", text: loading, encoding: "utf8", packageName, folder } };
}

/** What ACL2 prints in answer. It gets to the cursor with proofs skipped. */
export function askAt(session: Acl2Session, { script, command }: Question, turn: Turn): Promise<string> {
  return session.take(turn, script, async () => {
    try {
      for (const [done, earlier] of script.entries())
        // ACL2 shows each event with the command that made it.
        await session.advance({ ...earlier, isBare: true }, false, () =>
          turn.onCommand?.(earlier, done, script.length),
        );
      const output = (await session.outputOf(command)).replace(/^\s*\n|\s+$/g, "");
      return output.length > LONGEST_OUTPUT ? `…${output.slice(-LONGEST_OUTPUT)}` : output;
    } catch (error) {
      if (error instanceof Interrupted || error instanceof Acl2Failure) return error.message;
      throw error;
    }
  });
}
