import type { Sym } from "../../logic/symbols";
import type { Library } from "../../world/including/library";
import type { FunctionMeaning, Meaning, World } from "../../world/world";
import { Display } from "../explain/display";
import { headOf, type Outline } from "../outline";
import type { Diagnostic } from "../report";
import { type Doubt, doubtAbout } from "./admission";

/** The definitions that a book's proofs open or run, and that only ACL2 can tell to be admissible. */
export class DoubtfulDefinitions {
  private readonly found = new Map<FunctionMeaning, { world: World; diagnostics: Diagnostic[] }>();
  /** Where a function's measure conjectures were proved, and the definitions and lemmas that those proofs used. */
  private readonly admitted = new Map<Meaning | undefined, { world: World; used: readonly Sym[] }>();

  constructor(
    private readonly outline: Outline,
    private readonly library: Library,
  ) {}

  /** For one that a proof has used, and that is therefore to be reported. */
  includes(name: Sym, world: World): boolean {
    const [meaning, doubt] = [world.meaningOf(name) as FunctionMeaning, this.doubtOf(name, world)];
    if (doubt && !this.found.has(meaning))
      this.found.set(meaning, { world, diagnostics: this.describe(doubt, name, world) });
    return doubt !== undefined;
  }

  admit(meaning: FunctionMeaning, world: World, used: readonly Sym[]): void {
    this.admitted.set(meaning, { world, used });
  }

  /** It grows with each function that is admitted, which may change what proofs assume. */
  get admissions(): number {
    return this.admitted.size;
  }

  isDoubtful(name: Sym, world: World): boolean {
    return this.doubtOf(name, world) !== undefined;
  }

  /** One on each such definition in this book that was asked about. */
  diagnostics(): Diagnostic[] {
    return [...this.found].flatMap(([{ name }, { world, diagnostics }]) =>
      this.isDoubtful(name, world) ? diagnostics : [],
    );
  }

  private doubtOf(name: Sym, world: World): Doubt | undefined {
    const meaning = world.meaningOf(name);
    if (meaning?.kind !== "function" || !meaning.origin || meaning.guessed || this.wasAdmitted(meaning, world))
      return undefined;
    const doubt = doubtAbout(meaning.definition, world);
    const clique = meaning.admission?.clique;
    return doubt?.kind === "no-measure" && clique?.every((member) => this.hasMeasure(member, world))
      ? undefined
      : doubt;
  }

  /** What the proof used may have been local to an `encapsulate`, and be gone. */
  private hasMeasure(name: Sym, world: World): boolean {
    const meaning = world.meaningOf(name);
    const proof = this.admitted.get(meaning);
    const isClosed = meaning?.kind === "function" && doubtAbout(meaning.definition, world)?.kind === "no-measure";
    return isClosed && !!proof && proof.used.every((used) => world.meaningOf(used) === proof.world.meaningOf(used));
  }

  private wasAdmitted({ origin }: FunctionMeaning, { release }: World): boolean {
    return origin?.path !== undefined && this.library.under(release).standingOf(origin.path) === "proved";
  }

  private describe({ kind, term }: Doubt, name: Sym, world: World): Diagnostic[] {
    const definition = this.outline.definitionOf(world, name);
    if (!definition) return [];
    const display = new Display(world);
    const repeats = kind === "same-arguments";
    const cause = repeats
      ? `${display.name(name)} never ends once it reaches ${display.term(term!)}, which changes no argument.`
      : `No argument of ${display.name(name)} is seen to get smaller, so it is left to ACL2 to prove that it ends.`;
    const message = `${cause} A proof that opens or runs it assumes that it does end.`;
    return [{ ...headOf(definition), severity: repeats ? "warning" : "information", code: "termination", message }];
  }
}
