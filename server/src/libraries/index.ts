import { rp } from "../logic/standard-packages";
import type { Sym } from "../logic/symbols";
import type { NativeMeta } from "../rewrite/meta/meta-functions";
import type { Outcome } from "../rewrite/results/outcome";
import type { BookHost } from "../world/including/book-host";
import type { Goal } from "../world/goal";
import type { World } from "../world/world";
import { BIT_BLAST } from "./bit-blast";
import { MULTIPLIER } from "./multiplier";
import type { Finding, OnProgress, RuleLibrary } from "./rule-library";
import { SVEX_FUNCTIONS } from "./svex/in-books";
import { SVEX_BOOKS } from "./svex/library";

export type { Finding, OnProgress } from "./rule-library";

/** A library stands before those that it includes, since it can say more about a failure. */
const LIBRARIES: readonly RuleLibrary[] = [MULTIPLIER, BIT_BLAST, ...SVEX_BOOKS];

const DIR_KEYWORD = "RP-RULES";
const FOLDER = "rp-rules:/";

const pathOf = ({ name }: RuleLibrary): string => `${FOLDER}${name}.lisp`;

/** Whether a path names a built-in book, which is no file. */
function isLibraryPath(path: string): boolean {
  return path.startsWith(FOLDER);
}

export function libraryText(path: string): string | undefined {
  return LIBRARIES.find((library) => pathOf(library) === path)?.text;
}

/** The file names of the built-in books, if that is their folder. */
export function librariesAt(folder: string): string[] | undefined {
  return folder === `${FOLDER}.` ? LIBRARIES.map(({ name }) => `${name}.lisp`) : undefined;
}

/** A host on which `(include-book "NAME" :dir :rp-rules)` finds the built-in libraries. */
export function withLibraries(host: BookHost): BookHost {
  return {
    resolve: (name, from, dir) => (dir?.toUpperCase() === DIR_KEYWORD ? FOLDER + name : host.resolve(name, from, dir)),
    projects: host.projects,
    read: (path) => (isLibraryPath(path) ? libraryText(path) : host.read(path)),
    versionOf: (path) => (isLibraryPath(path) ? libraryText(path) && "built in" : host.versionOf(path)),
    realPathOf: (path) => (isLibraryPath(path) ? path : (host.realPathOf?.(path) ?? path)),
    portcullisOf: (path) => (isLibraryPath(path) ? [] : host.portcullisOf(path)),
    fileAt: (path) => (isLibraryPath(path) ? undefined : host.fileAt?.(path)),
    encodingOf: host.encodingOf,
    factsOf: host.factsOf && ((path, forms) => (path && isLibraryPath(path) ? [] : host.factsOf!(path, forms))),
    natives: SVEX_FUNCTIONS,
  } satisfies Record<keyof BookHost, unknown> & BookHost;
}

/** The native meta functions of the libraries that a world includes. */
export function nativesOf(world: World, onProgress: OnProgress = () => {}): ReadonlyMap<Sym, NativeMeta> {
  const natives = librariesIn(world).flatMap((library) => Object.entries(library.natives(onProgress)));
  return new Map(natives.map(([name, native]) => [rp(name), native]));
}

/** Why a proof in `world` ended short of true, if a library knows. */
export function explainFailure(
  world: World,
  goal: Goal,
  { ending }: Outcome,
  interrupt: () => boolean,
): Finding | undefined {
  if (ending.kind !== "finished" || ending.isTrue) return undefined;
  for (const library of librariesIn(world)) {
    const finding = library.explain?.(goal, ending.result, interrupt);
    if (finding) return finding;
  }
  return undefined;
}

/** What the libraries of a world warn of in a goal. */
export function warningsOn(world: World, goal: Goal): string[] {
  return LIBRARIES.flatMap((library) => {
    const warnings = library.warningsOn?.(goal) ?? [];
    return warnings.length > 0 && isIntact(library, world) ? warnings : [];
  });
}

function librariesIn(world: World): RuleLibrary[] {
  return LIBRARIES.filter((library) => isIntact(library, world));
}

/** Native code is right only about the library's own functions, so none of their names may mean anything else. */
function isIntact(library: RuleLibrary, world: World): boolean {
  for (const [, name] of library.text.matchAll(/^ ?\((?:defund?|define) (\S+)/gm)) {
    if (world.meaningOf(rp(name))?.origin?.path !== pathOf(library)) return false;
  }
  return (library.includes ?? []).every((included) => isIntact(included, world));
}
