import { DIALECTS, type Dialect } from "../analysis/report";
import { RELEASE_NAMES, type ReleaseName } from "../releases/names";

const PROVE_TIMES = ["onSave", "onType", "never"] as const;
const PROJECT_TIMES = ["auto", "always", "onRequest"] as const;

export interface Settings {
  readonly prove: (typeof PROVE_TIMES)[number];
  /** When the books that are not open are checked. */
  readonly project: (typeof PROJECT_TIMES)[number];
  readonly dialect: Dialect;
  readonly release: ReleaseName | undefined;
  readonly systemBooks: string | undefined;
  readonly counterexamples: boolean;
  readonly lemmas: boolean;
  readonly secondsPerProof: number | undefined;
  readonly acl2: string | undefined;
  /** Whether an ACL2 is looked for, and offered, when none is set. */
  readonly findAcl2: boolean;
  readonly liveAcl2: (typeof PROVE_TIMES)[number];
  readonly acl2Seconds: number | undefined;
  readonly memoryMegabytes: number | undefined;
}

/** With less, a worker cannot even start. */
const LEAST_MEGABYTES = 64;

/** Reads the `rpRules` section of a client's settings. A value that makes no sense is reported, and the default used. */
export function readSettings(section: unknown, complain: (message: string) => void): Settings {
  function read<T>(key: string, expected: string, accepts: (value: unknown) => boolean): T | undefined {
    const value = (section as Record<string, unknown> | null | undefined)?.[key];
    if (value === undefined || value === null || value === "") return undefined;
    if (accepts(value)) return value as T;
    complain(`The setting rpRules.${key} must be ${expected}, so its default is used.`);
    return undefined;
  }
  const oneOf = <T extends string>(key: string, choices: readonly T[]): T | undefined =>
    read(key, `one of "${choices.join('", "')}"`, (value) => choices.includes(value as T));
  const atLeast = (key: string, least: number): number | undefined =>
    read(key, `a number of at least ${least}`, (value) => typeof value === "number" && value >= least);

  const release = oneOf("release", ["auto", ...RELEASE_NAMES] as const);
  return {
    prove: oneOf("prove", PROVE_TIMES) ?? "onSave",
    project: oneOf("project", PROJECT_TIMES) ?? "auto",
    dialect: oneOf("dialect", DIALECTS) ?? "paper",
    release: release === "auto" ? undefined : release,
    systemBooks: read("systemBooks", "a folder's path", (value) => typeof value === "string"),
    lemmas: read("lemmas", "true or false", (value) => typeof value === "boolean") ?? true,
    counterexamples: read("counterexamples", "true or false", (value) => typeof value === "boolean") ?? true,
    secondsPerProof: atLeast("secondsPerProof", 1),
    acl2: read("acl2", "a command", (value) => typeof value === "string"),
    findAcl2: read("findAcl2", "true or false", (value) => typeof value === "boolean") ?? true,
    liveAcl2: oneOf("liveAcl2", PROVE_TIMES) ?? "onSave",
    acl2Seconds: atLeast("acl2Seconds", 1),
    memoryMegabytes: atLeast("memoryMegabytes", LEAST_MEGABYTES),
  };
}
