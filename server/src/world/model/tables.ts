import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { MetaEntry, Processor, RpTables, RuleEntry } from "./rp-tables";
import { SymbolMap } from "./symbol-map";

export const DEFAULT_RULESET = rp("rp-rules");

/** Rows are tried from the highest rank down. */
interface Row {
  readonly entry: RuleEntry;
  readonly rank: number;
}

/** For each name its rows: one for a theorem or a definition, and one for each trigger of a meta function. */
type Ruleset = SymbolMap<readonly Row[]>;

export interface Limits {
  readonly stepLimit: number;
  readonly backchainLimit: number;
  readonly backchainLimitThrows: boolean;
  /** Whether ACL2's own prover takes over what the rewriter leaves of a theorem. */
  readonly leavesRestToAcl2?: boolean;
}

interface Contents {
  readonly rulesets: SymbolMap<Ruleset>;
  /** Counts the moves to either end of a rule set. */
  readonly clock: number;
  readonly sideConditions: SymbolMap<readonly Sym[]>;
  readonly executable: SymbolMap<boolean>;
  readonly preprocessors: readonly Processor[];
  readonly postprocessors: readonly Processor[];
  readonly limits: Limits;
  /** A meta function or processor that was added after the last `attach-meta-fncs`. */
  readonly unattached?: Sym;
}

export type Stage = "preprocessors" | "postprocessors";

/** RP-Rewriter's tables. Each change makes a new object in logarithmic time. */
export class Tables implements RpTables {
  static readonly EMPTY = new Tables({
    rulesets: new SymbolMap(),
    clock: 0,
    sideConditions: new SymbolMap(),
    executable: new SymbolMap(),
    preprocessors: [],
    postprocessors: [],
    limits: { stepLimit: 100_000, backchainLimit: 1_000, backchainLimitThrows: true },
  });

  private constructor(readonly contents: Contents) {}

  entries(ruleset: Sym = DEFAULT_RULESET): readonly RuleEntry[] {
    const rows = this.contents.rulesets.get(ruleset);
    return rows ? inOrder(rows) : [];
  }

  sideConditionsOf(rule: Sym): readonly Sym[] {
    return this.contents.sideConditions.get(rule) ?? [];
  }

  mayExecute(fn: Sym): boolean {
    return this.contents.executable.get(fn) ?? true;
  }

  get preprocessors(): readonly Processor[] {
    return this.contents.preprocessors;
  }

  get postprocessors(): readonly Processor[] {
    return this.contents.postprocessors;
  }

  get stepLimit(): number {
    return this.contents.limits.stepLimit;
  }

  get backchainLimit(): number {
    return this.contents.limits.backchainLimit;
  }

  get backchainLimitThrows(): boolean {
    return this.contents.limits.backchainLimitThrows;
  }

  /** The rewrite rule of that name, or with a trigger the meta rule. */
  find(name: Sym, trigger?: Sym, ruleset = DEFAULT_RULESET): RuleEntry | undefined {
    return this.rowsOf(name, ruleset).find(({ entry }) => triggerOf(entry) === trigger)?.entry;
  }

  /** Like `find`, but a theorem that was never added has a plain entry too. */
  entryFor(name: Sym, trigger: Sym | undefined): RuleEntry | undefined {
    const plain: RuleEntry = { kind: "rewrite", name, direction: "inside-out", enabled: true, splitsLambdas: false };
    return this.find(name, trigger) ?? (trigger ? undefined : plain);
  }

  /** What a rune stands for. The name of a `:meta` theorem stands for its rule on each trigger. */
  named(name: Sym, trigger: Sym | undefined, ruleset = DEFAULT_RULESET): RuleEntry[] {
    const entries = this.rowsOf(name, ruleset).map(({ entry }) => entry);
    return entries.filter(
      (entry) => triggerOf(entry) === trigger || (!trigger && entry.kind === "meta" && entry.isTheorem),
    );
  }

  /** The rules that `:runes` means by a name: all that it stands for, added or not. */
  entriesFor(name: Sym, trigger: Sym | undefined): RuleEntry[] {
    const added = this.named(name, trigger);
    return added.length > 0 ? added : [this.entryFor(name, trigger) ?? []].flat();
  }

  metaRules(): MetaEntry[] {
    return this.entries().filter((entry) => entry.kind === "meta");
  }

  /** A new rule goes first. One that is there already keeps its place, unless it is to `move`. */
  withRule(entry: RuleEntry, ruleset = DEFAULT_RULESET, move?: "first" | "last"): Tables {
    const rows = this.rowsOf(entry.name, ruleset);
    const old = rows.find((row) => triggerOf(row.entry) === triggerOf(entry));
    const clock = this.contents.clock + 1;
    const rank = move === "last" ? -clock : move === "first" || !old ? clock : old.rank;
    const { rulesets } = this.contents;
    const changed = [...rows.filter((row) => row !== old), { entry, rank }];
    const before = rulesets.get(ruleset) ?? new SymbolMap();
    const rules = before.with(entry.name, changed);
    if (!old && move !== "last") additions.set(rules, { before, entry });
    return this.with({ clock, rulesets: rulesets.with(ruleset, rules) });
  }

  withSideCondition(rule: Sym, lemma: Sym): Tables {
    return this.withSideConditions(rule, [lemma, ...this.sideConditionsOf(rule)]);
  }

  withSideConditions(rule: Sym, lemmas: readonly Sym[]): Tables {
    return this.with({ sideConditions: this.contents.sideConditions.with(rule, lemmas) });
  }

  withExecution(fn: Sym, allowed: boolean): Tables {
    return this.with({ executable: this.contents.executable.with(fn, allowed) });
  }

  withProcessor(stage: Stage, processor: Processor): Tables {
    const known = this[stage];
    const index = known.findIndex(({ name }) => name === processor.name);
    return this.with({
      [stage]: index < 0 ? [processor, ...known] : known.with(index, { ...known[index], ...processor }),
    });
  }

  withLimits(limits: Partial<Limits>): Tables {
    return limits === this.contents.limits ? this : this.with({ limits: { ...this.contents.limits, ...limits } });
  }

  /** With nothing left but the limits, and the rule sets that are not named. */
  emptied(names: readonly Sym[]): Tables {
    const { clock, limits } = this.contents;
    const rulesets = names.reduce((all, name) => all.with(name, new SymbolMap()), this.contents.rulesets);
    return Tables.EMPTY.with({ rulesets, clock, limits });
  }

  withUnattached(unattached: Sym | undefined): Tables {
    return this.with({ unattached });
  }

  private rowsOf(name: Sym, ruleset: Sym): readonly Row[] {
    return this.contents.rulesets.get(ruleset)?.get(name) ?? [];
  }

  private with(changes: Partial<Contents>): Tables {
    return new Tables({ ...this.contents, ...changes });
  }
}

function triggerOf(entry: RuleEntry): Sym | undefined {
  return entry.kind === "meta" ? entry.trigger : undefined;
}

const ordered = new WeakMap<Ruleset, readonly RuleEntry[]>();
/** The rule sets that are another with one new rule on top, which most are. Their order needs no sorting. */
const additions = new WeakMap<Ruleset, { readonly before: Ruleset; readonly entry: RuleEntry }>();

function inOrder(ruleset: Ruleset): readonly RuleEntry[] {
  const added: RuleEntry[] = [];
  let base = ruleset;
  for (let step; !ordered.has(base) && (step = additions.get(base)); base = step.before) added.push(step.entry);
  if (!ordered.has(base)) {
    const rows = base.values().flat();
    ordered.set(
      base,
      rows.sort((left, right) => right.rank - left.rank).map(({ entry }) => entry),
    );
  }
  if (base !== ruleset) ordered.set(ruleset, added.concat(ordered.get(base)!));
  return ordered.get(ruleset)!;
}
