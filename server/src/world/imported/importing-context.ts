import { rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { toArray, type Value } from "../../logic/values";
import { itemsOf, spanOf, wordOf } from "../../syntax/nodes";
import type { ListNode, SyntaxNode } from "../../syntax/tree";
import type { BookEvent, Problem, Statement, TheoremEvent } from "../book";
import type { BookWorld } from "../model/book-world";
import { CheckingContext } from "../checking/checking-context";
import type { Fault } from "../faults";
import { lazy } from "../lazy";
import type { Library } from "../including/library";
import { packageDefinition } from "../model/packages";
import type { Run } from "../checking/run";
import { TermSource } from "../reading/source-map";
import { readTopLevel } from "../reading/top-level";
import type { Meaning } from "../world";
import { executionsOf } from "./executions";
import type { Facts } from "./facts";
import { FactMeanings, ImportedNames } from "./names";
import { tablesOf } from "./tables";
import { definingForms, placeStating } from "./written-theorems";

/** Something that only projects/rp-rewriter/top, with all that it includes, defines. */
const MARK_OF_RP = rp("built-in-metas_rp-rw-meta-rule");

const NOT_KEPT: Statement = { kind: "unchecked", reason: "Only ACL2 can read this theorem, and it does not keep it." };

/**
 * Checks a top-level form that a real ACL2 has run. What ACL2 made of it is known from the start, so that its events
 * only have to be found; and since ACL2 accepted it, whatever we cannot follow is no fault of the book's.
 */
export class ImportingContext extends CheckingContext {
  /** ACL2 is never asked to run a query for its facts. */
  private wasRun = true;

  constructor(
    library: Library,
    path: string | undefined,
    run: Run,
    private readonly facts: Facts,
  ) {
    super(library, path, run);
  }

  /** @param check processes the form as if there were no facts */
  process(node: SyntaxNode, check: () => void): void {
    const { gap } = this.world;
    this.wasRun = wordOf(node) !== "rp-thm";
    const origin = { span: spanOf(node), nameSpan: spanOf(itemsOf(node)[0] ?? node) };
    this.origins.push(origin);
    this.changeState(learning(new FactMeanings(this.facts, this.library.host, origin)));
    const include = wordOf(node) === "local" ? itemsOf(node)[1] : node;
    if (wordOf(include) === "include-book") this.noteInclude(include as ListNode, include !== node);
    else check();
    const tables = new WeakMap<object, BookWorld["rp"]>();
    const executions = executionsOf(this.facts, this.world);
    this.changeState((world) => {
      if (!tables.has(world.rp)) tables.set(world.rp, tablesOf(this.facts, world.rp, world));
      const rpLoaded = world.settings.rpLoaded || this.facts.factOf(MARK_OF_RP) !== undefined;
      return world.with({ rp: tables.get(world.rp), executions }).withSettings({ gap, rpLoaded });
    });
    if (wordOf(include) !== "include-book") this.noteTheorems(node);
  }

  override report(fault: Fault, severity: Problem["severity"] = "error"): void {
    const isAdvice = severity !== "error" && fault.code !== "unchecked" && fault.code !== "redefinition";
    if ((isAdvice && !fault.details.isForecast) || !this.wasRun) super.report(fault, severity);
  }

  /** ACL2 accepted the definition, so a difference lies in how we translate it. A local one may still be another. */
  protected override contest(meaning: Meaning): void {
    if (!this.wasRun || this.around.local || !this.facts.factOf(meaning.name)) super.contest(meaning);
  }

  override watch(...args: Parameters<CheckingContext["watch"]>): void {
    if (!this.wasRun) super.watch(...args);
  }

  private noteInclude(node: ListNode, local: boolean): void {
    for (const book of this.facts.books) if (!this.library.isSystemBook(book)) this.lookedAt(book);
    const [, name, , dir] = node.items;
    const written = name.kind === "string" ? name.text : "";
    const path = this.library.host.resolve(`${written}.lisp`, this.path, dir?.kind === "symbol" ? dir.name : undefined);
    if (path !== undefined) this.lookedAt(path);
    this.emit(() => ({ kind: "include", ...located(node, name), local, path }));
  }

  /** Lists the theorems that we could not read ourselves: those that are written in the form, and those that are rules. */
  private noteTheorems(node: SyntaxNode): void {
    const rules = new Set(this.world.rp.entries().map(({ name }) => name));
    const written = lazy(() => definingForms(node));
    const events = new Map<Sym, TheoremEvent>();
    for (const name of this.facts.ownTheorems()) {
      const formula = this.world.formulaOf(name);
      const places = written().get(name.name) ?? [];
      if (formula === undefined || (places.length === 0 && !rules.has(name))) continue;
      const place = placeStating(formula, places, (each) => this.formulaIn(each), this.world);
      const form = place ?? node;
      const source = new TermSource(formula, () => spanOf(form), undefined);
      const statement: Statement = { kind: "translated", formula, source };
      const where = located(form, itemsOf(form)[place ? 1 : 0]);
      events.set(name, { kind: "theorem", ...where, local: false, name, prover: "acl2", statement });
    }
    this.perform((run) => addTheorems(run, new Map(events)));
  }

  private formulaIn(form: SyntaxNode): Value | undefined {
    const formula = /^def(thm|thmd|thmrp|-rp-rule)$/.test(wordOf(form)) ? itemsOf(form)[2] : undefined;
    return formula?.kind === "list" ? readTopLevel(formula, this).value : undefined;
  }
}

function learning(meanings: FactMeanings): (world: BookWorld) => BookWorld {
  const definitions = new Map(
    [...meanings.facts.packages].map(([name, imports]) => [
      name,
      lazy(() => packageDefinition(name, toArray(imports()) as Sym[])),
    ]),
  );
  return (world) => {
    let { packages } = world;
    for (const [name, definition] of definitions) if (!packages.has(name)) packages = packages.with(definition());
    const imported = new ImportedNames(meanings, world.parts.imported, () => learnt);
    const learnt: BookWorld = world.with({ imported }).withSettings({ packages });
    return learnt;
  };
}

/** A theorem that was found but not understood keeps its place, and any other goes last. */
function addTheorems({ steps, world }: Run, events: Map<Sym, TheoremEvent>): void {
  const ours = steps.flatMap(({ event }) =>
    event.kind === "theorem" && !event.expectation && event.prover !== "query" ? [event] : [],
  );
  const found = new Map<TheoremEvent, TheoremEvent>();
  for (const [name, imported] of events) {
    const named = ours.filter((event) => event.name === name);
    const { formula } = imported.statement as Extract<Statement, { kind: "translated" }>;
    const own =
      named.find(({ statement }) => statement.kind === "translated") ??
      placeStating(formula, named, ({ written }) => written, world);
    if (own) found.set(own, imported);
    if (own) events.delete(name);
  }
  steps.forEach(({ event, before, after }, index) => {
    if (event.kind !== "theorem" || !ours.includes(event) || event.statement.kind === "translated") return;
    const imported = found.get(event);
    const replacement = imported ? { prover: imported.prover, statement: imported.statement } : { statement: NOT_KEPT };
    steps[index] = { before, after, event: { ...event, ...replacement } };
  });
  for (const event of events.values()) steps.push({ event, before: world, after: world });
}

function located(form: SyntaxNode, name: SyntaxNode): Omit<BookEvent, "kind" | "local"> {
  return { word: wordOf(form), span: spanOf(form), nameSpan: spanOf(name), skipProofs: false };
}
