import { acl2, standardPackagesOf } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { fromArray, toArray, type Cons, type Value } from "../../logic/values";
import { otherRelease, perRelease, type Release } from "../../releases/releases";
import { STARTING_DEFAULTS } from "../admission/defaults";
import { BookWorld, type BuiltIns } from "../model/book-world";
import { EVENTS } from "../events";
import { Included } from "../model/included";
import { lazy } from "../lazy";
import { constantMeaning } from "../model/meanings";
import { KnownPackages } from "../model/packages";
import { SymbolMap } from "../model/symbol-map";
import { BINDING_FORMS } from "../translation/binding-forms";
import { LambdaList } from "../translation/macro-arguments";
import { NATIVE_MACROS } from "../translation/native-macros";
import type { Meaning } from "../world";
import { onDemand } from "./on-demand";
import { readOwnText } from "./own-text";
import { preludeMeanings } from "./prelude-meanings";
import { recordedNamesOf } from "./recorded";
import { recordedMeaning, type BookReader } from "./recorded-meanings";
import { startingTables } from "./starting-tables";

function nativeMacro(name: Sym, parameterText: string, rewrite?: (args: Value[], form: Cons) => Value): [Sym, Meaning] {
  const header = { name, kind: "macro", word: "defmacro" } as const;
  const full = lazy((): Meaning => {
    const parameters = readOwnText(`(${parameterText})`, "RP");
    const lambdaList = new LambdaList(parameters);
    const expand = (form: Cons): Value => {
      lambdaList.bind(form);
      return rewrite!(toArray(form.cdr), form);
    };
    return { ...header, parameters, expand: rewrite && expand };
  });
  return [name, onDemand(header, full)];
}

function symbolList(spelling: string, symbols: () => Sym[]): [Sym, Meaning] {
  const name = acl2(spelling);
  const meaning = constantMeaning(
    { name, word: "defconst" },
    lazy(() => fromArray(symbols())),
  );
  return [name, Object.assign(meaning, { isUnordered: true })];
}

/** The names that need no book: the prelude, and what translation and events know natively. */
const ownMeanings = perRelease(
  (release): ReadonlyMap<Sym, Meaning> =>
    new Map([
      ...preludeMeanings(release, () => preludeWorld(release)),
      symbolList("*acl2-exports*", () => standardPackagesOf(release).acl2Exports()),
      symbolList("*common-lisp-symbols-from-main-lisp-package*", () => standardPackagesOf(release).commonLispSymbols()),
      ...[...NATIVE_MACROS].map(([name, { parameters, expand }]) => nativeMacro(name, parameters, expand)),
      ...[...BINDING_FORMS].map(([name, { parameters }]) => nativeMacro(name, parameters, (_, form) => form)),
      ...release.specialForms.map((name) => nativeMacro(acl2(name), "&rest args")),
      ...[...EVENTS].map(([name, { parameters }]) => nativeMacro(name, parameters)),
    ]),
);

const preludeWorld = perRelease((release) => startingWorld(new BuiltInNames(release, () => undefined)));

/** Whether a name is one of ACL2's or RP-Rewriter's own in another release, and nothing in this one. */
function isOfOtherRelease(name: Sym, release: Release): boolean {
  if (recordedNamesOf(release).recordOf(name)) return false;
  const isOwnIn = (other: Release): boolean => {
    const record = recordedNamesOf(other).recordOf(name);
    return record !== undefined && (record.book?.startsWith("projects/rp-rewriter/") ?? true);
  };
  return otherRelease(release, isOwnIn) !== undefined;
}

/** The prelude's helpers do not exist in ACL2, so they are never offered. */
function isPublic({ name }: Meaning): boolean {
  return !name.name.includes("PRELUDE-");
}

export class BuiltInNames implements BuiltIns {
  private readonly found = new Map<Sym, Meaning>();
  private readonly records: ReturnType<typeof recordedNamesOf>;
  private readonly all = lazy(() => {
    const records = this.records.all();
    const names = [...ownMeanings(this.release).keys(), ...records.map(({ name }) => name)];
    return names.flatMap((name) => this.meaningOf(name) ?? []).filter(isPublic);
  });

  constructor(
    readonly release: Release,
    private readonly read: BookReader,
    readonly natives?: BuiltIns["natives"],
  ) {
    this.records = recordedNamesOf(release);
  }

  meaningOf(name: Sym): Meaning | undefined {
    const known = this.found.get(name);
    if (known) return known;
    const record = this.records.recordOf(name);
    const meaning = this.ownMeaningOf(name) ?? (record && recordedMeaning(record, this.read));
    if (meaning) this.found.set(name, meaning);
    return meaning;
  }

  meanings(): Iterable<Meaning> {
    return this.all();
  }

  defines(name: Sym): boolean {
    return this.ownMeaningOf(name) !== undefined;
  }

  prevails(name: Sym, rpLoaded: boolean): boolean {
    const record = this.records.recordOf(name);
    return (
      (record !== undefined && (rpLoaded || record.book === undefined)) || (EVENTS.has(name) && this.defines(name))
    );
  }

  private ownMeaningOf(name: Sym): Meaning | undefined {
    const meaning = ownMeanings(this.release).get(name);
    return meaning && !isOfOtherRelease(name, this.release) ? meaning : undefined;
  }
}

export function startingWorld(builtIns: BuiltIns): BookWorld {
  return new BookWorld({
    builtIns,
    included: new Included(),
    own: new SymbolMap(),
    rp: startingTables(builtIns.release),
    settings: {
      ...STARTING_DEFAULTS,
      packageName: "RP",
      packages: KnownPackages.of(builtIns.release),
      gap: undefined,
      mode: "logic",
      rpLoaded: false,
      ambiguous: undefined,
      latestDefine: undefined,
      defineConfig: new Map(),
      folders: new Map(),
    },
  });
}
