import type { Execution, FunctionDefinition } from "../../logic/definitions";
import type { Sym } from "../../logic/symbols";
import type { Value } from "../../logic/values";
import type { Release } from "../../releases/releases";
import { recordedNamesOf } from "../built-in/recorded";
import type { Defaults } from "../admission/defaults";
import type { ImportedNames } from "../imported/names";
import type { Included } from "./included";
import type { KnownPackages } from "./packages";
import { SymbolMap } from "./symbol-map";
import type { Tables } from "./tables";
import type { Switches } from "./theories";
import type { Meaning, World } from "../world";

export type Change = (world: BookWorld) => BookWorld;

export interface BuiltIns {
  readonly release: Release;
  readonly natives?: World["natives"];
  meaningOf(name: Sym): Meaning | undefined;
  meanings(): Iterable<Meaning>;
  /** Whether we have a meaning of our own for a name, and not only a record that it exists. */
  defines(name: Sym): boolean;
  /** Whether the built-in meaning stands whatever an included book says. */
  prevails(name: Sym, rpLoaded: boolean): boolean;
}

/** What can change the outcome of any form, whichever names it uses. */
export interface Settings extends Defaults {
  readonly packageName: string;
  readonly packages: KnownPackages;
  readonly gap: string | undefined;
  /** Of a `defun` that does not say. */
  readonly mode: "logic" | "program";
  /** Whether projects/rp-rewriter/top is included. Until it is, a book may define its names differently. */
  readonly rpLoaded: boolean;
  /** A name that has meant two things, so that rules about the one may be false of the other. */
  readonly ambiguous: Sym | undefined;
  /** A package whose imports are guessed or given in two ways, so that a symbol may not be the one that ACL2 reads. */
  readonly doubtfulPackage?: string;
  /** The latest `define`, which a `defret` is about. */
  readonly latestDefine: Sym | undefined;
  /** From `make-define-config`: the options of each `define` that does not say. */
  readonly defineConfig: ReadonlyMap<string, Value>;
  /** From `add-include-book-dir`: for each keyword's name, how to reach its folder. */
  readonly folders: ReadonlyMap<string, NamedFolder>;
}

/** A path that starts in the folder of the `:dir` keyword `dir`, or else beside the file `from`. */
export interface NamedFolder {
  readonly folder: string;
  readonly from: string | undefined;
  readonly dir: string | undefined;
}

export interface Parts {
  readonly builtIns: BuiltIns;
  readonly included: Included;
  readonly imported?: ImportedNames;
  readonly own: SymbolMap<Meaning>;
  readonly executions?: SymbolMap<Execution | undefined>;
  /** See admission/marks.ts. */
  readonly marks?: SymbolMap<number>;
  /** The books that are not included locally. Absent while those are all. */
  readonly lasting?: Included;
  readonly switches?: Switches;
  readonly rp: Tables;
  readonly settings: Settings;
}

export class BookWorld implements World {
  constructor(readonly parts: Parts) {}

  get settings(): Settings {
    return this.parts.settings;
  }

  get rp(): Tables {
    return this.parts.rp;
  }

  get release(): Release {
    return this.parts.builtIns.release;
  }

  get natives(): World["natives"] {
    return this.parts.builtIns.natives;
  }

  get packages(): KnownPackages {
    return this.settings.packages;
  }

  get packageName(): string {
    return this.settings.packageName;
  }

  get gap(): string | undefined {
    return this.settings.gap;
  }

  get hasImports(): boolean {
    return this.parts.imported !== undefined;
  }

  get complete(): boolean {
    return this.settings.gap === undefined;
  }

  meaningOf(name: Sym): Meaning | undefined {
    const { own, included, imported, builtIns, settings } = this.parts;
    const mine = own.get(name);
    if (mine && !mine.guessed) return imported?.over(mine) ?? mine;
    const prevails = builtIns.prevails(name, settings.rpLoaded);
    const learnt = prevails && builtIns.defines(name) ? undefined : imported?.meaningOf(name);
    if (learnt || prevails) return learnt ?? builtIns.meaningOf(name);
    const theirs = included.meaningOf(name);
    return theirs && !theirs.guessed ? theirs : (builtIns.meaningOf(name) ?? mine ?? theirs);
  }

  /** Whether a name has its meaning from RP-Rewriter's books only by default, since those are not included so far. */
  isFreeToDefine(name: Sym): boolean {
    const { builtIns, settings } = this.parts;
    const meaning = this.meaningOf(name);
    return meaning !== undefined && meaning === builtIns.meaningOf(name) && !builtIns.prevails(name, settings.rpLoaded);
  }

  functionOf(name: Sym): FunctionDefinition | undefined {
    const meaning = this.meaningOf(name);
    return meaning?.kind === "function" && !meaning.guessed ? meaning.definition : undefined;
  }

  formulaOf(name: Sym): Value | undefined {
    const meaning = this.meaningOf(name);
    return meaning?.kind === "function" || meaning?.kind === "theorem" ? meaning.formula : undefined;
  }

  isApplyPrimitive(name: Sym): boolean {
    return recordedNamesOf(this.release).recordOf(name)?.traits.has("primitive") ?? false;
  }

  executionOf(name: Sym): Execution | undefined {
    return this.parts.executions?.get(name);
  }

  *meanings(): Iterable<Meaning> {
    const { own, included, imported, builtIns } = this.parts;
    const theirs = included.books().map((book) => book.names.values());
    const seen = new Set<Sym>();
    for (const source of [own.values(), ...theirs, imported?.meanings() ?? [], builtIns.meanings()]) {
      for (const meaning of source) {
        if (!seen.has(meaning.name)) yield meaning;
        seen.add(meaning.name);
      }
    }
  }

  packageNames(): readonly string[] {
    return this.packages.names();
  }

  with(changes: Partial<Parts>): BookWorld {
    return new BookWorld({ ...this.parts, ...changes });
  }

  withSettings(changes: Partial<Settings>): BookWorld {
    return agreesWith(changes, this.settings) ? this : this.with({ settings: { ...this.settings, ...changes } });
  }

  withMeaning(meaning: Meaning): BookWorld {
    return this.with({ own: this.parts.own.with(meaning.name, meaning) });
  }

  withExecution(name: Sym, execution: Execution | undefined): BookWorld {
    return this.with({ executions: (this.parts.executions ?? new SymbolMap()).with(name, execution) });
  }

  withAmbiguity(name: Sym): BookWorld {
    return this.withSettings({ ambiguous: this.settings.ambiguous ?? name });
  }

  /** The first gap is the one that is named. */
  withGap(gap: string): BookWorld {
    return this.complete ? this.withSettings({ gap }) : this;
  }
}

export function sameSettings(left: Settings, right: Settings): boolean {
  return left === right || (agreesWith(left, right) && agreesWith(right, left));
}

function agreesWith(left: Partial<Settings>, right: Settings): boolean {
  for (const key in left) if (left[key as keyof Settings] !== right[key as keyof Settings]) return false;
  return true;
}

export function changingTables(change: (tables: Tables) => Tables): Change {
  return (world) => world.with({ rp: change(world.rp) });
}
