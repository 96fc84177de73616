import { keyword, NIL, Sym } from "../../logic/symbols";
import { car, cdr, Cons, nth, toArray, type Value } from "../../logic/values";
import { USABLE_CLASSES } from "../events/rp-rules";
import type { Direction, MetaResult, RuleEntry } from "../model/rp-tables";
import type { Tables } from "../model/tables";
import type { World } from "../world";
import type { Facts } from "./facts";

const META = keyword("meta");
/** Where RP-Rewriter's record of a meta rule says what the function returns. */
const RETURNS_FIELD = 5;

/** RP-Rewriter's tables as ACL2 has them. Each lists its latest entry first. */
export function tablesOf(facts: Facts, ours: Tables, world: World): Tables {
  if (facts.limits() === NIL) return ours;
  const rowsOf = (table: Value): Value[] => toArray(table).reverse();
  const [stepLimit, backchainLimit, throws] = toArray(facts.limits()) as [number, number, Value];
  let tables = ours.emptied([...facts.rulesets.keys()]);
  const entryOf = entryReader(facts, world);
  for (const [ruleset, rows] of facts.rulesets) {
    for (const entry of rowsOf(rows()).flatMap(entryOf)) tables = tables.withRule(entry, ruleset);
  }
  for (const row of rowsOf(facts.table("RP-SC"))) {
    for (const lemma of rowsOf(cdr(row))) tables = tables.withSideCondition(car(row) as Sym, lemma as Sym);
  }
  for (const row of rowsOf(facts.table("RP-EXC-RULES")))
    tables = tables.withExecution(car(row) as Sym, cdr(row) !== NIL);
  for (const row of rowsOf(facts.table("RP-PROCESSORS"))) {
    const stage = car(car(row)) === keyword("preprocessor") ? "preprocessors" : "postprocessors";
    tables = tables.withProcessor(stage, { name: nth(1, car(row)) as Sym, enabled: cdr(row) !== NIL });
  }
  return tables.withLimits({
    stepLimit: Number(stepLimit),
    backchainLimit: Number(backchainLimit),
    backchainLimitThrows: throws !== NIL,
  });
}

/** Reads a row `(rune direction . enabled)`. It gives nothing for a rule that RP-Rewriter would skip. */
function entryReader(facts: Facts, world: World): (row: Value) => RuleEntry[] {
  const split = new Set(toArray(facts.table("CORRESPONDING-RP-RULE")).map(car));
  const returnsOf = new Map(
    toArray(facts.table("RP-RW-ALL-META-RULES")).map((row) => [nth(1, car(row)), nth(RETURNS_FIELD, cdr(row))]),
  );
  return (row) => {
    const [rune, value] = [car(row), cdr(row)];
    const name = rune instanceof Cons ? nth(1, rune) : rune;
    if (!(name instanceof Sym) || car(rune) === keyword("executable-counterpart")) return [];
    const direction = (value instanceof Cons ? wordOf(value.car) : "inside-out") as Direction;
    const common = { name, direction, enabled: (value instanceof Cons ? value.cdr : value) !== NIL };
    if (car(rune) === META) {
      return [
        { kind: "meta", ...common, trigger: cdr(cdr(rune)) as Sym, returns: resultsOf(returnsOf.get(name) ?? NIL) },
      ];
    }
    const meaning = world.meaningOf(name);
    const isSkipped = meaning?.kind === "theorem" && meaning.origin && !USABLE_CLASSES.includes(meaning.ruleClass);
    return isSkipped ? [] : [{ kind: "rewrite", ...common, splitsLambdas: split.has(name) }];
  };
}

/** From `term`, or from `(mv term dont-rw)` and its kin. */
function resultsOf(returns: Value): MetaResult[] {
  return returns instanceof Cons ? (toArray(returns.cdr).map(wordOf) as MetaResult[]) : ["term"];
}

function wordOf(value: Value): string {
  return (value as Sym).name.toLowerCase();
}
