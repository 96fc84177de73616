import { acl2, acl2Exports, commonLispSymbols } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { fromArray, toArray, type Cons, type Value } from "../../logic/values";
import { BookWorld, type BuiltIns } from "../book-world";
import { EVENTS } from "../events";
import { Included } from "../included";
import { lazy } from "../lazy";
import { constantMeaning } from "../meanings";
import { KnownPackages } from "../packages";
import { SymbolMap } from "../symbol-map";
import { BINDING_FORMS } from "../translation/binding-forms";
import { LambdaList } from "../translation/macro-arguments";
import { NATIVE_MACROS } from "../translation/native-macros";
import type { Meaning } from "../world";
import { onDemand } from "./on-demand";
import { readOwnText } from "./own-text";
import { preludeMeanings } from "./prelude-meanings";
import { allRecords, recordOf } from "./recorded";
import { recordedMeaning, type BookReader } from "./recorded-meanings";
import { startingTables } from "./starting-tables";

/** ACL2 translates these itself, so they are not on record as macros. We cannot expand them. */
const SPECIAL_FORMS = ["with-local-stobj", "swap-stobjs"];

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
  return [
    name,
    constantMeaning(
      { name, word: "defconst" },
      lazy(() => fromArray(symbols())),
    ),
  ];
}

/** The names that need no book: the prelude, and what translation and events know natively. */
const ownMeanings = lazy(
  (): ReadonlyMap<Sym, Meaning> =>
    new Map([
      ...preludeMeanings(preludeWorld),
      symbolList("*acl2-exports*", acl2Exports),
      symbolList("*common-lisp-symbols-from-main-lisp-package*", commonLispSymbols),
      ...[...NATIVE_MACROS].map(([name, { parameters, expand }]) => nativeMacro(name, parameters, expand)),
      ...[...BINDING_FORMS].map(([name, { parameters }]) => nativeMacro(name, parameters, (_, form) => form)),
      ...SPECIAL_FORMS.map((name) => nativeMacro(acl2(name), "&rest args")),
      ...[...EVENTS].map(([name, { parameters }]) => nativeMacro(name, parameters)),
    ]),
);

const preludeWorld = lazy(() => startingWorld(new BuiltInNames(() => undefined)));
const tables = lazy(startingTables);

/** The prelude's helpers do not exist in ACL2, so they are never offered. */
function isPublic({ name }: Meaning): boolean {
  return !name.name.includes("PRELUDE-");
}

export class BuiltInNames implements BuiltIns {
  private readonly recorded = new Map<Sym, Meaning>();
  private readonly all = lazy(() =>
    [...ownMeanings().values(), ...allRecords().map(({ name }) => this.meaningOf(name)!)].filter(isPublic),
  );

  constructor(
    private readonly read: BookReader,
    readonly natives?: BuiltIns["natives"],
  ) {}

  meaningOf(name: Sym): Meaning | undefined {
    const known = ownMeanings().get(name) ?? this.recorded.get(name);
    const record = known ? undefined : recordOf(name);
    if (record) this.recorded.set(name, recordedMeaning(record, this.read));
    return known ?? this.recorded.get(name);
  }

  meanings(): Iterable<Meaning> {
    return this.all();
  }

  defines(name: Sym): boolean {
    return ownMeanings().has(name);
  }

  prevails(name: Sym, rpLoaded: boolean): boolean {
    const record = recordOf(name);
    return (record !== undefined && (rpLoaded || record.book === undefined)) || EVENTS.has(name);
  }
}

export function startingWorld(builtIns: BuiltIns): BookWorld {
  return new BookWorld({
    builtIns,
    included: new Included(),
    own: new SymbolMap(),
    rp: tables(),
    settings: {
      packageName: "RP",
      packages: KnownPackages.STANDARD,
      gap: undefined,
      mode: "logic",
      rpLoaded: false,
      ambiguous: undefined,
      latestDefine: undefined,
      folders: new Map(),
    },
  });
}
