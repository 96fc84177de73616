import type { Sym } from "../logic/symbols";
import type { Outcome } from "../rewrite/outcome";
import type { Judge } from "./judge";
import type { Outline, Theorem } from "./outline";

export function rulesFired({ rules }: Outcome): Sym[] {
  return [...rules].filter(([, { fires }]) => fires > 0).map(([name]) => name);
}

/** What each result rests on that nobody proved here. */
export class Assumptions {
  private readonly known = new Map<Theorem, ReadonlySet<Sym>>();

  constructor(
    private readonly outline: Outline,
    private readonly judge: Judge,
  ) {}

  of(theorem: Theorem): ReadonlySet<Sym> {
    const outcome = this.judge.proofOf(theorem)?.outcome;
    if (!outcome) return new Set();
    let names = this.known.get(theorem);
    if (!names) {
      names = new Set([...rulesFired(outcome), ...outcome.lemmas].flatMap((name) => this.behind(name, theorem)));
      this.known.set(theorem, names);
    }
    return names;
  }

  private behind(name: Sym, user: Theorem): Sym[] {
    const world = user.step.before;
    const theorem = this.outline.theoremIn(world, name);
    if (theorem)
      return theorem.index < user.index && this.judge.statusOf(theorem) === "proved" ? [...this.of(theorem)] : [name];
    const meaning = world.meaningOf(name);
    if (meaning?.kind === "function") return computesTerms(name, user) && !isBuiltInMeta(name, user) ? [name] : [];
    return meaning?.origin ? [name] : [];
  }
}

/** A function that fired was either opened by its definition, which is no assumption, or run as a meta function. */
function computesTerms(fn: Sym, { step }: Theorem): boolean {
  const { world, rules = world.rp.entries() } = step.goal!;
  const processors = [...world.rp.preprocessors, ...world.rp.postprocessors];
  return [...processors, ...rules.filter(({ kind }) => kind === "meta")].some(({ name }) => name === fn);
}

function isBuiltInMeta(fn: Sym, { step }: Theorem): boolean {
  return step.before.meaningOf(fn)?.origin === undefined;
}
