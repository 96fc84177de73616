import type { Sym } from "../../logic/symbols";
import type { Success } from "../../prover/prove";
import type { Outcome } from "../../rewrite/results/outcome";
import { startingTables } from "../../world/built-in/starting-tables";
import type { Library } from "../../world/including/library";
import type { MetaEntry } from "../../world/model/rp-tables";
import type { World } from "../../world/world";
import type { Judge } from "./judge";
import type { Outline, Theorem } from "../outline";
import type { DoubtfulDefinitions } from "../termination/doubtful-definitions";

export function rulesFired({ rules }: Outcome): Sym[] {
  return [...rules].filter(([, { fires }]) => fires > 0).map(([name]) => name);
}

/** What each result rests on that nobody proved here, and that no certificate covers. */
export class Assumptions {
  private readonly known = new Map<Theorem, ReadonlySet<Sym>>();
  private revision = 0;

  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
    private readonly definitions: DoubtfulDefinitions,
    private readonly library: Library,
  ) {}

  of(theorem: Theorem): ReadonlySet<Sym> {
    const revision = this.judge.lemmaCount + this.definitions.admissions;
    if (this.revision !== revision) this.known.clear();
    this.revision = revision;
    const outcome = this.judge.proofOf(theorem)?.outcome;
    const attempt = this.judge.lemmaOf(theorem)?.attempt;
    if ((!outcome && attempt?.kind !== "proved") || this.judge.isCertified(theorem)) return new Set();
    let names = this.known.get(theorem);
    if (!names) {
      const world = theorem.step.before;
      const rules = outcome ? [...rulesFired(outcome), ...outcome.lemmas] : (attempt as Success).theorem.lemmas;
      const run = [...(outcome?.evaluated ?? [])].filter((name) => this.definitions.includes(name, world));
      this.known.set(theorem, (names = new Set([...rules.flatMap((name) => this.behind(name, theorem)), ...run])));
    }
    return names;
  }

  /** The theorem itself unless it is proved, and else what that assumes. `before` is the index of its user. */
  behindLemma(name: Sym, world: World, before = Infinity): Sym[] {
    const meaning = world.meaningOf(name);
    const theorem = this.outline.theoremIn(world, name);
    // A :meta rule runs code, which is trusted in ways that its theorem does not speak of.
    if (meaning?.kind === "theorem" && meaning.ruleClass === "meta") return meaning.origin ? [name] : [];
    const isProvedHere =
      theorem !== undefined &&
      theorem.index < before &&
      theorem.step.after.meaningOf(name) === meaning &&
      ["proved", "certified"].includes(this.judge.statusOf(theorem)!);
    if (isProvedHere) return [...this.of(theorem)];
    const path = meaning?.origin?.path;
    const isCertified = path !== undefined && this.library.under(world.release).standingOf(path) === "proved";
    return meaning?.origin && !isCertified ? [name] : [];
  }

  private behind(name: Sym, user: Theorem): Sym[] {
    const world = user.step.before;
    if (world.meaningOf(name)?.kind !== "function") return this.behindLemma(name, world, user.index);
    return isAddedMetaFunction(name, user) || this.definitions.includes(name, world) ? [name] : [];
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
