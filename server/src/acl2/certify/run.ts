import type { Answer } from "../answer";
import { Acl2Failure, Interrupted } from "../failure";
import type { Acl2Session, Turn } from "../session";
import type { PlannedCommand } from "./plan";
import { Salvage } from "./salvage";

export interface RunCommand {
  readonly command: PlannedCommand;
  readonly answers: readonly Answer[];
}

/** How far ACL2 has come through a plan. */
export interface Certification {
  readonly commands: readonly RunCommand[];
  /** What ended the process, and on which command. */
  readonly failure?: { readonly cause: Acl2Failure; readonly command: PlannedCommand };
}

export interface CertifyTurn extends Turn {
  onAnswer?(soFar: Certification): void;
}

/** Has ACL2 prove each command, and goes on past those that it refuses. */
export function certify(
  session: Acl2Session,
  plan: readonly PlannedCommand[],
  turn: CertifyTurn,
): Promise<Certification> {
  return session.take(turn, plan, async () => {
    const commands: RunCommand[] = [];
    for (const command of plan) {
      if (turn.isObsolete?.()) break;
      try {
        const onRun = (): void => turn.onCommand?.(command, commands.length, plan.length);
        const answers = await session.advance(command, true, onRun, (submit) => new Salvage(command).attempt(submit));
        commands.push({ command, answers });
        turn.onAnswer?.({ commands });
      } catch (cause) {
        if (cause instanceof Interrupted) break;
        if (!(cause instanceof Acl2Failure)) throw cause;
        return { commands, failure: { cause, command } };
      }
    }
    return { commands };
  });
}
