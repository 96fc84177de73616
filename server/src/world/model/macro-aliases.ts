import { NIL, type Sym } from "../../logic/symbols";
import { car } from "../../logic/values";
import type { BookWorld } from "./book-world";
import { call, isName } from "../reading/forms";
import { plainFormals } from "./meanings";
import { lazyTerm } from "../translation/translate";
import type { MacroMeaning } from "../world";

const USUAL_ARITIES = [2, 1, 3, 4, 5, 6, 0];

/** The function that a macro such as `+` stands for: its alias, or else the one that its calls expand to. */
export function functionBehind({ name, aliasOf }: MacroMeaning, world: BookWorld): Sym | undefined {
  const headAt = (arity: number): Sym | undefined => {
    const head = car(lazyTerm(call(name, ...plainFormals(arity)), world)() ?? NIL);
    return isName(head) ? head : undefined;
  };
  return USUAL_ARITIES.reduce((found, arity) => found ?? headAt(arity), aliasOf);
}
