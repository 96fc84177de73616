import type { Code } from "../machine";
import { acl2 } from "../standard-packages";
import type { Sym } from "../symbols";
import { APPLY } from "./apply";
import { ARITHMETIC } from "./arithmetic";
import { BITS } from "./bits";
import { FAST_ALISTS } from "./fast-alists";
import { LISTS } from "./lists";
import { SYSTEM } from "./system";
import { TEXT } from "./text";

/**
 * The functions that are written in TypeScript. Each is total, as in ACL2's logic; its formals and guard are in the
 * prelude. All are part of ACL2 itself, so no book can give one of these names another meaning.
 */
export const BUILTINS: ReadonlyMap<Sym, Code> = new Map(
  [APPLY, ARITHMETIC, BITS, FAST_ALISTS, LISTS, SYSTEM, TEXT]
    .flatMap((topic) => Object.entries(topic))
    .map(([name, code]) => [acl2(name), code]),
);
