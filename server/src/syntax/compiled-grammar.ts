import { grammar } from "ohm-js";
import source from "./acl2.ohm";

/** Compiling is slow, so the build replaces this module with its result: see scripts/precompile-grammar.mjs. */
export const acl2 = grammar(source);
