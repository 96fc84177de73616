import { print } from "../../logic/printer";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Span } from "../../syntax/tree";
import { notingInclude } from "../admission/marks";
import { checkNewName, checkReach, noteLocality } from "../admission/reach";
import type { BookEvent, Problem, SourceMap, Statement } from "../book";
import type { BookWorld, Change } from "../model/book-world";
import { Context, type TermOptions, type Translated } from "../context";
import { show } from "../running/evaluation";
import { Fault, unknownName } from "../faults";
import type { Goal } from "../goal";
import { including, type IncludedBook } from "../model/included";
import type { Locations } from "../reading/locations";
import { misuses } from "./misuses";
import { contesting, doubtingEarlierUses, noveltyOf, type Novelty } from "../model/names";
import { asForeign } from "../releases/foreign";
import type { Action, CausedProblem } from "./run";
import { TermSource } from "../reading/source-map";
import { nearestName } from "./suggestions";
import { runTranslator, worldWith, type Translation } from "../translation/translate";
import { TracingTranslator } from "../translation/tracing";
import { Translator } from "../translation/translator";
import type { Meaning, Origin } from "../world";

/** Checks one top-level form of the book at hand, and keeps what is needed to do it again without the work. */
export class CheckingContext extends Context {
  readonly checks = true;
  readonly actions: Action[] = [];
  readonly names = new Set<Sym>();
  readonly files = new Set<string>();
  readonly origins: Origin[] = [];
  /** The source of each formula that this form states, by its name. */
  readonly sources = new Map<Sym, SourceMap>();
  locations: Locations | undefined;

  translate(form: Value, options: TermOptions = {}): Translated {
    const world = worldWith(this.world, options.recursive);
    const translation = runTranslator(new Translator(world), form);
    this.consulted(translation.names.keys());
    const faults = translation.term === undefined ? this.locatedFaults(form, world, translation) : [];
    const source = translation.term === undefined ? undefined : this.sourceOf(form, translation.term, world);
    if (source)
      faults.push(...misuses(translation, source, options, world, this.run.scopes.slice(this.around.keptFrom)));
    for (const meaning of translation.names.values()) if (meaning?.contests) faults.push(contestFault(meaning, world));
    for (const meaning of translation.names.values())
      if (meaning?.kind === "constant" && meaning.isUnordered) faults.push(orderFault(meaning, world));
    faults.push(...faults.flatMap((fault) => otherMeaningFault(fault, world) ?? []));
    // A name that we lack may be a macro that makes sense of the rest.
    const excuse = faults.find(({ code }) => code === "unchecked");
    // A macro may repeat one written name many times.
    const distinct = new Map(faults.map((fault) => [`${fault.details.span?.start} ${fault.message}`, fault]));
    for (const fault of excuse ? [excuse] : distinct.values()) this.report(fault);
    if (faults.length === 0) checkReach(this, form, translation, options);
    const term = faults.length === 0 ? translation.term : undefined;
    const failure: Statement = excuse ? { kind: "unchecked", reason: excuse.message } : { kind: "rejected" };
    return {
      term: () => term,
      statement: term === undefined ? failure : { kind: "translated", formula: term, source: source! },
    };
  }

  private locatedFaults(form: Value, world: BookWorld, { faults }: Translation): Fault[] {
    if (this.around.generated || faults[0].code === "limit") return faults.map((fault) => fault.at(this.spanOf(form)));
    return [...runTranslator(new TracingTranslator(world, this.locations!, this.around.site), form).faults];
  }

  private sourceOf(form: Value, term: Value, world: BookWorld): SourceMap {
    const { generated, site } = this.around;
    const written = generated ? undefined : { form, world, locations: this.locations!, site };
    return new TermSource(term, this.lazySpanOf(form), written);
  }

  define(meaning: Meaning, source?: SourceMap): Meaning | undefined {
    const kept = this.settle(meaning, source);
    if (kept === meaning && meaning.kind !== "theorem") {
      this.emit(() => ({ kind: "definition", ...this.located(meaning.name), meaning, source }), defining(meaning));
    } else if (kept) this.change(defining(kept));
    return kept;
  }

  admits(meaning: Meaning): boolean {
    return this.noveltyOf(meaning) !== "conflict";
  }

  claim(meanings: readonly Meaning[]): boolean {
    const novelties = meanings.map((meaning) => this.noveltyOf(meaning));
    const taken = meanings.filter((_, index) => !isNew(novelties[index]));
    for (const [index, { name }] of meanings.entries())
      if (novelties[index] === "shadows") this.change((world) => world.withAmbiguity(name));
      else if (novelties[index] === "fresh" && this.meaningOf(name))
        this.change(doubtingEarlierUses(meanings[index], this.library));
    if (taken.length === 0) return true;
    if (novelties.every((novelty) => novelty === "redundant")) return false;
    const isRefused = novelties.includes("conflict") || taken.length < meanings.length;
    const culprit = meanings[novelties.indexOf("conflict")] ?? taken[0];
    const fault = isRefused ? this.takenFault(culprit.name) : this.doubtFault(culprit.name);
    if (!isRefused) this.report(fault, "warning");
    for (const meaning of taken) if (this.noveltyOf(meaning) !== "redundant") this.contest(meaning);
    if (isRefused) throw fault;
    return false;
  }

  protected noveltyOf(meaning: Meaning): Novelty {
    return noveltyOf(meaning, this.meaningOf(meaning.name), this.world, this.library);
  }

  state(event: () => BookEvent, meaning?: Meaning, source?: SourceMap, goal?: (before: BookWorld) => Goal): void {
    const kept = meaning && this.settle(meaning, source);
    this.emit(event, kept && defining(kept), goal);
  }

  /** The meaning that a name is to have, or undefined when this one conflicts with its old one. */
  private settle(meaning: Meaning, source: SourceMap | undefined): Meaning | undefined {
    const { name } = meaning;
    const novelty = this.noveltyOf(meaning);
    if (isNew(novelty)) {
      if (novelty === "shadows") this.change((world) => world.withAmbiguity(name));
      else if (this.meaningOf(name)) this.change(doubtingEarlierUses(meaning, this.library));
      if (source) this.sources.set(name, source);
      checkNewName(this, meaning);
      return meaning;
    }
    if (novelty === "conflict") this.report(this.takenFault(name), this.mayBeSkipped(name) ? "warning" : "error");
    // Of a book's own names, what makes the doubt has been reported already.
    else if (novelty === "doubtful" && !this.meaningOf(name)!.origin) this.report(this.doubtFault(name), "warning");
    if (novelty !== "redundant") this.contest(meaning);
    return novelty === "conflict" ? undefined : this.meaningOf(name);
  }

  /** ACL2 skips the local events of an `encapsulate` that an included book has too, and we do not compare those. */
  private mayBeSkipped(name: Sym): boolean {
    return this.around.local && this.around.keptFrom > 0 && this.meaningOf(name)!.origin?.path !== undefined;
  }

  /** No term mentions a theorem, so its name misleads nobody. */
  protected contest({ name, kind }: Meaning): void {
    const old = this.meaningOf(name)!;
    if (kind !== "theorem" && old.kind !== "theorem") this.change(contesting(old));
  }

  private takenFault(name: Sym): Fault {
    const { origin, kind, word } = this.meaningOf(name)!;
    const what = kind === "unknown" ? `by a \`${word}\`` : `as another ${kind}`;
    const message = `${show(name, this.world)} is already ${origin ? "defined" : "built in"}, ${what}.`;
    return new Fault("redefinition", `${message} ACL2 lets a name mean one thing only.`, { culprit: name });
  }

  private doubtFault(name: Sym): Fault {
    const message = `${show(name, this.world)} is ${this.meaningOf(name)!.origin ? "already defined" : "built in"}, and keeps its meaning.`;
    return new Fault("redefinition", `${message} ACL2 accepts only the very same definition.`, { culprit: name });
  }

  override sourceNamed(name: Sym): SourceMap | undefined {
    return this.sources.get(name);
  }

  change(change: Change): void {
    const { keptFrom } = this.around;
    this.perform((run) => run.apply(change, keptFrom));
  }

  include(book: IncludedBook): void {
    this.change(notingInclude(book, this.around.local));
    this.change(including(book));
  }

  emit(make: () => BookEvent, change?: Change, goalIn?: (before: BookWorld) => Goal): void {
    const event = make();
    const { keptFrom } = this.around;
    this.perform((run) => {
      const before = run.world;
      if (change) run.apply(change, keptFrom);
      run.steps.push({ event, before, after: run.world, goal: goalIn?.(before) });
    });
  }

  report(fault: Fault, severity: Problem["severity"] = "error"): void {
    const located = fault.at(fault.details.span ?? this.spanOf(fault.details.culprit));
    const shownAs = this.severityHere(severity);
    this.perform((run) => run.problems.push(problemOf(located, shownAs, run.world)));
  }

  watch(find: (world: BookWorld) => Fault | undefined, severity: Problem["severity"], culprit?: Value): void {
    const span = this.lazySpanOf(culprit);
    const shownAs = this.severityHere(severity);
    this.perform((run) => {
      const fault = find(run.world);
      if (fault) run.problems.push(problemOf(fault.at(span()), shownAs, run.world));
    });
  }

  /** Under `must-fail`, a fault is what the author wants. */
  private severityHere(severity: Problem["severity"]): Problem["severity"] {
    return this.around.expectation?.kind === "must-fail" ? "information" : severity;
  }

  spanOf(part?: Value): Span {
    return this.lazySpanOf(part)();
  }

  private lazySpanOf(part: Value | undefined): () => Span {
    const { site, generated } = this.around;
    const locations = this.locations!;
    return () => (part === undefined || generated ? undefined : locations.find(part, site)) ?? locations.of(site)!;
  }

  isWritten(form: Value): boolean {
    return !this.around.generated && this.locations!.of(form) !== undefined;
  }

  lookedAt(path: string): void {
    this.files.add(path);
  }

  consulted(names: Iterable<Sym>): void {
    for (const name of names) this.names.add(name);
  }

  protected originOf(name: Sym): Origin {
    noteLocality(this, name);
    const origin = { span: this.spanOf(), nameSpan: this.spanOf(name) };
    this.origins.push(origin);
    return origin;
  }

  protected perform(action: Action): void {
    this.actions.push(action);
    action(this.run);
  }
}

function isNew(novelty: Novelty): boolean {
  return novelty === "fresh" || novelty === "shadows";
}

function contestFault({ name }: Meaning, world: BookWorld): Fault {
  const cause = `the two definitions of ${show(name, world)}`;
  return new Fault("unchecked", `${show(name, world)} has two definitions, so what uses it is not checked.`, {
    culprit: name,
    cause,
  });
}

/** A form that we could not expand may have defined a function that RP-Rewriter's books have too. */
function otherMeaningFault({ details: { call, span } }: Fault, world: BookWorld): Fault | undefined {
  if (!call || world.complete || !world.isFreeToDefine(call.name)) return undefined;
  const message = `${show(call.name, world)} is not called as RP-Rewriter's books define it.`;
  return unknownName(world.gap, "arity", message, { span });
}

function orderFault({ name }: Meaning, world: BookWorld): Fault {
  const cause = `the order of ${show(name, world)}`;
  return new Fault("unchecked", `Only ACL2 knows ${cause}, so what uses it is not checked.`, { culprit: name, cause });
}

/** A redundant event still counts where the first one was local. */
function defining(meaning: Meaning): Change {
  return (world) => (world.meaningOf(meaning.name) === meaning ? world : world.withMeaning(meaning));
}

function problemOf(fault: Fault, severity: Problem["severity"], world: BookWorld): CausedProblem {
  const { code, message, details } = asForeign(fault, world) ?? fault;
  const { span, misspelt, cause, release, elsewhere, fix } = details;
  if (code === "unchecked") return { ...span!, code, severity: "information", message, cause: cause ?? message };
  if (elsewhere) return { ...span!, code, severity, message, cause, elsewhere };
  const nearest = misspelt && nearestName(misspelt.name, misspelt.kinds, world);
  if (!nearest) return { ...span!, code, severity, message, cause, release, fix, replacement: details.replacement };
  const replacement = print(nearest, world);
  return { ...span!, code, severity, message: `${message} Did you mean \`${replacement}\`?`, replacement };
}
