import type { Sym } from "../logic/symbols";
import type { Outcome } from "../rewrite/outcome";
import { startingTables } from "../world/built-in/starting-tables";
import type { MetaEntry } from "../world/rp-tables";
import type { Judge } from "./judge";
import type { Outline, Theorem } from "./outline";
import type { DoubtfulDefinitions } from "./termination/doubtful-definitions";

export function rulesFired({ rules }: Outcome): Sym[] {
  return [...rules].filter(([, { fires }]) => fires > 0).map(([name]) => name);
}

/** What each result rests on that nobody proved here. */
export class Assumptions {
  private readonly known = new Map<Theorem, ReadonlySet<Sym>>();

  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
    private readonly definitions: DoubtfulDefinitions,
  ) {}

  of(theorem: Theorem): ReadonlySet<Sym> {
    const outcome = this.judge.proofOf(theorem)?.outcome;
    if (!outcome) return new Set();
    let names = this.known.get(theorem);
    if (!names) {
      const used = [...rulesFired(outcome), ...outcome.lemmas].flatMap((name) => this.behind(name, theorem));
      const run = [...outcome.evaluated].filter((name) => this.definitions.includes(name, theorem.step.before));
      this.known.set(theorem, (names = new Set([...used, ...run])));
    }
    return names;
  }

  private behind(name: Sym, user: Theorem): Sym[] {
    const world = user.step.before;
    const meaning = world.meaningOf(name);
    if (meaning?.kind === "function")
      return isAddedMetaFunction(name, user) || this.definitions.includes(name, world) ? [name] : [];
    const theorem = this.outline.theoremIn(world, name);
    // A :meta rule runs code, which is trusted in ways that its theorem does not speak of.
    const isProvedHere =
      theorem !== undefined &&
      theorem.index < user.index &&
      theorem.step.after.meaningOf(name) === meaning &&
      !(meaning?.kind === "theorem" && meaning.ruleClass === "meta") &&
      this.judge.statusOf(theorem) === "proved";
    return isProvedHere ? [...this.of(theorem)] : meaning?.origin ? [name] : [];
  }
}

/** A built-in meta function is right only for the trigger that it comes with. */
function isAddedMetaFunction(fn: Sym, { step }: Theorem): boolean {
  const { world, rules = world.rp.entries() } = step.goal!;
  const isBuiltIn = ({ name, trigger }: MetaEntry): boolean =>
    startingTables(world.release)
      .metaRules()
      .some((entry) => entry.name === name && entry.trigger === trigger);
  return (
    [...world.rp.preprocessors, ...world.rp.postprocessors].some(({ name }) => name === fn) ||
    rules.some((entry) => entry.name === fn && entry.kind === "meta" && !isBuiltIn(entry))
  );
}
