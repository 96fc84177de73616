import { type Grammar, grammars } from "ohm-js";
import reader from "./acl2.ohm";
import ruleLanguage from "./rp-rules.ohm";

let compiled: Record<string, Grammar> | undefined;

/** Compiling is slow, so the build replaces this module with its result: see scripts/precompile-grammar.mjs. */
export function grammarNamed(name: string): Grammar {
  return (compiled ??= grammars(`${reader}\n${ruleLanguage}`))[name];
}
