import type { Sym } from "../../logic/symbols";
import type { BookWorld } from "../book-world";
import type { Context } from "../context";
import { show } from "../evaluation";
import { Fault } from "../faults";
import { differ } from "../redefinition";
import type { Meaning } from "../world";

/** ACL2 refuses a book that gives a name another meaning. It has just been included, in the world `before`. */
export function checkClashes(context: Context, before: BookWorld, written: string): void {
  if (context.world.parts.included !== before.parts.included) checkUserBooks(context, before, written);
  checkSystemBooks(context, written);
}

function checkUserBooks(context: Context, before: BookWorld, written: string): void {
  const books = [...context.world.parts.included.latest.values()];
  const seen = new Map(before.parts.own.values().map((meaning) => [meaning.name, meaning]));
  for (const book of books) {
    if (context.library.isSystemBook(book.path)) continue;
    for (const meaning of book.names.values()) {
      const { name } = meaning;
      context.consulted([name]);
      const old = seen.get(name) ?? before.meaningOf(name);
      seen.set(name, old ?? meaning);
      if (!old || !differ(old, meaning)) continue;
      context.change((world) => world.withAmbiguity(name));
      if (!old.origin) continue;
      return context.report(clashFault(book.path, name, before, written));
    }
  }
}

/** System books have too many names to go through, and are taken to agree with each other. */
function checkSystemBooks(context: Context, written: string): void {
  const { library } = context;
  const clashIn = ({ parts: { own, included } }: BookWorld): Meaning | undefined =>
    own
      .values()
      .flatMap((mine) => {
        const theirs = included.meaningOf(mine.name);
        return theirs && library.isSystemBook(theirs.origin?.path ?? "") && differ(mine, theirs) ? [theirs] : [];
      })
      .at(0);
  const faultIn = (world: BookWorld): Fault | undefined => {
    const clash = world.settings.ambiguous ? undefined : clashIn(world);
    return clash && clashFault(clash.origin!.path!, clash.name, world, written);
  };
  context.watch(faultIn, "warning", written);
  context.change((world) => {
    const clash = clashIn(world);
    return clash ? world.withAmbiguity(clash.name) : world;
  });
}

function clashFault(path: string, name: Sym, world: BookWorld, culprit: string): Fault {
  return new Fault("redefinition", `${path} defines ${show(name, world)}, which already means something else.`, {
    culprit,
  });
}
