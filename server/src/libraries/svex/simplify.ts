import { print } from "../../logic/printer";
import type { Sym } from "../../logic/symbols";
import { cons, fromArray, type Value } from "../../logic/values";
import type { Ending } from "../../rewrite/results/ending";
import { prove, type ProveOptions } from "../../rewrite/prove";
import type { World } from "../../world/world";
import { Conversion, libraryConstant, type Notation } from "./conversion";
import { bindingsOf, expressionsIn, sizeOf, SvexError } from "./svex";

export interface SimplifyOptions extends Pick<ProveOptions, "excluded" | "interrupt" | "natives"> {
  /** How the input was read, which decides the symbols of operators that it does not hold. By default, the world's. */
  readonly notation?: Notation;
}

export interface Simplified {
  readonly svex: Value;
  readonly sizeBefore: number;
  readonly sizeAfter: number;
}

/**
 * Section 3.2 of the paper. Simplifies an expression, or an alist of them, by the rules that are enabled in `world`.
 * Whatever goes wrong is an `SvexError`.
 */
export function simplifySvex(input: Value, world: World, options: SimplifyOptions = {}): Simplified {
  const conversion = new Conversion(world, options.notation ?? world);
  const bindings = bindingsOf(input);
  const conjecture = conversion.termOfList(expressionsIn(input));
  const spreading = libraryConstant("*svex-spreading-rules*", world) as Sym[];

  const attempt = (without: readonly Sym[]): { svex: Value; size: number; hasSpread: boolean } => {
    const excluded = new Set([...(options.excluded ?? []), ...without]);
    const { ending, rules } = prove({ conjecture, world }, { ...options, excluded, iff: false });
    if (ending.kind !== "finished") throw errorOf(ending);
    const results = conversion.svexesOf(ending.result);
    const svex = bindings ? fromArray(bindings.map((pair, index) => cons(pair.car, results[index]))) : results[0];
    return { svex, size: sizeOf(svex), hasSpread: spreading.some((rule) => rules.get(rule)?.fires) };
  };

  const spread = attempt([]);
  const unspread = spread.hasSpread ? attempt(spreading) : spread;
  const { svex, size } = unspread.size < spread.size ? unspread : spread;
  return { svex, sizeBefore: sizeOf(input), sizeAfter: size };
}

function errorOf(ending: Exclude<Ending, { kind: "finished" }>): SvexError {
  switch (ending.kind) {
    case "loop":
      return new SvexError(`The rules ${ending.rules.map((rule) => print(rule)).join(", ")} loop on this`, ending.term);
    case "error":
      return new SvexError(
        `${print(ending.culprit)} stopped the rewriter. ${withoutStop(ending.message)}`,
        ending.term,
      );
    case "limit":
      return new SvexError(withoutStop(ending.message));
    case "unsupported":
      return new SvexError("A rule needs this function, which only ACL2 can run", ending.fn);
    case "cancelled":
      return new SvexError("Simplifying was cancelled");
  }
}

function withoutStop(sentence: string): string {
  return sentence.replace(/\.$/, "");
}
