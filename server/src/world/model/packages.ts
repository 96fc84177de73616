import type { Packages } from "../../logic/definitions";
import { type StandardPackages, standardPackagesOf } from "../../logic/standard-packages";
import { perRelease } from "../../releases/releases";
import { symbol, type Sym } from "../../logic/symbols";

export interface PackageDefinition {
  readonly name: string;
  readonly imports: ReadonlyMap<string, Sym>;
}

export function packageDefinition(name: string, imports: readonly Sym[]): PackageDefinition {
  return { name, imports: new Map(imports.map((imported) => [imported.name, imported])) };
}

/** The standard packages, and those that `defpkg` added. */
export class KnownPackages implements Packages {
  static readonly of = perRelease((release) => new KnownPackages(standardPackagesOf(release), new Map()));

  private readonly extensions = new WeakMap<PackageDefinition, KnownPackages>();

  private constructor(
    readonly standard: StandardPackages,
    private readonly defined: ReadonlyMap<string, PackageDefinition>,
  ) {}

  intern(packageName: string, name: string): Sym | undefined {
    const definition = this.defined.get(packageName);
    if (!definition) return this.standard.intern(packageName, name);
    return definition.imports.get(name) ?? symbol(packageName, name);
  }

  importsOf(packageName: string): readonly Sym[] | undefined {
    const definition = this.defined.get(packageName);
    return definition ? [...definition.imports.values()] : this.standard.importsOf(packageName);
  }

  has(name: string): boolean {
    return this.defined.has(name) || this.standard.names.includes(name);
  }

  names(): string[] {
    return [...this.standard.names, ...this.defined.keys()];
  }

  /** As in ACL2, a package that exists cannot be changed. The same addition gives the same object. */
  with(definition: PackageDefinition): KnownPackages {
    if (this.has(definition.name)) return this;
    const extended =
      this.extensions.get(definition) ??
      new KnownPackages(this.standard, new Map(this.defined).set(definition.name, definition));
    this.extensions.set(definition, extended);
    return extended;
  }
}
