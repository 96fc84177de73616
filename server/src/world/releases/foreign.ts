import { print } from "../../logic/printer";
import { standardPackagesOf } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import { otherRelease, type Release } from "../../releases/releases";
import type { BookWorld } from "../model/book-world";
import { type NameRecord, recordedNamesOf } from "../built-in/recorded";
import { Fault, type FaultDetails } from "../faults";

// Faults that are no faults in another release of ACL2.

/** @param what a sentence's subject and verb, up to the name of the release */
export function foreignFault(what: string, owner: Release, details: FaultDetails = {}): Fault {
  return new Fault("other-release", `${what} ACL2 ${owner.name}.`, { ...details, release: owner.name });
}

export function doubleFault(release: Release): Fault | undefined {
  const owner = otherRelease(release, ({ hasDoubles }) => hasDoubles);
  return owner && foreignFault("A `#d` literal is read only by", owner);
}

/** For a system book that was not found. */
export function movedBookFault(written: string, release: Release): Fault | undefined {
  const owner = otherRelease(release, ({ multiplierLibrary }) => written.startsWith(`${multiplierLibrary}/`));
  const replacement = owner && print(written.replace(owner.multiplierLibrary, release.multiplierLibrary));
  return owner && foreignFault(`The multiplier library is in ${owner.multiplierLibrary} in`, owner, { replacement });
}

/** The fault in other words, if the name, call or package that it is about is right in another release. */
export function asForeign({ code, details }: Fault, world: BookWorld): Fault | undefined {
  const { span, misspelt, call, packageName } = details;
  if (code === "unchecked") return undefined;
  if (misspelt) return foreignName(misspelt.name, world)?.at(span!);
  if (call) return foreignCall(call.name, call.count, world)?.at(span!);
  const owner =
    packageName && otherRelease(world.release, (each) => standardPackagesOf(each).names.includes(packageName));
  return owner ? foreignFault(`The package "${packageName}" comes with`, owner, { span }) : undefined;
}

function foreignName(name: Sym, world: BookWorld): Fault | undefined {
  if (world.meaningOf(name)) return undefined;
  const isUnprefixed = world.packages.intern(world.packageName, name.name) === name;
  const symbolIn = (release: Release): Sym =>
    standardPackagesOf(release).intern(isUnprefixed ? world.packageName : name.packageName, name.name) ?? name;
  const isMeant = (release: Release): boolean =>
    release !== world.release &&
    (recordIn(release, symbolIn(release), world) ?? world.meaningOf(symbolIn(release))) !== undefined;
  const owner = otherRelease(world.release, isMeant);
  if (!owner) return undefined;
  const [ours, theirs] = [name, symbolIn(owner)].map((each) => print(each, world));
  if (!world.meaningOf(symbolIn(owner))) return foreignFault(`\`${ours}\` is defined in`, owner);
  return foreignFault(`\`${ours}\` stands for \`${theirs}\` in`, owner, { replacement: theirs });
}

function foreignCall(name: Sym, count: number, world: BookWorld): Fault | undefined {
  if (!recordIn(world.release, name, world)) return undefined;
  const mayTakeThem = (release: Release): boolean => {
    const record = recordIn(release, name, world);
    return record?.kind === "macro" || (record?.kind === "function" && record.arity === count);
  };
  const owner = otherRelease(world.release, mayTakeThem);
  return owner && foreignFault(`\`${print(name, world)}\` takes these arguments in`, owner);
}

function recordIn(release: Release, name: Sym, { settings }: BookWorld): NameRecord | undefined {
  const record = recordedNamesOf(release).recordOf(name);
  return record && (settings.rpLoaded || record.book === undefined) ? record : undefined;
}
