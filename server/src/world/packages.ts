import type { Packages } from "../logic/definitions";
import { STANDARD_PACKAGE_NAMES, standardPackages } from "../logic/standard-packages";
import { symbol, type Sym } from "../logic/symbols";

export interface PackageDefinition {
  readonly name: string;
  readonly imports: ReadonlyMap<string, Sym>;
}

export function packageDefinition(name: string, imports: readonly Sym[]): PackageDefinition {
  return { name, imports: new Map(imports.map((imported) => [imported.name, imported])) };
}

/** The standard packages, and those that `defpkg` added. */
export class KnownPackages implements Packages {
  static readonly STANDARD = new KnownPackages(new Map());

  private readonly extensions = new WeakMap<PackageDefinition, KnownPackages>();

  private constructor(private readonly defined: ReadonlyMap<string, PackageDefinition>) {}

  intern(packageName: string, name: string): Sym | undefined {
    const definition = this.defined.get(packageName);
    if (!definition) return standardPackages.intern(packageName, name);
    return definition.imports.get(name) ?? symbol(packageName, name);
  }

  importsOf(packageName: string): readonly Sym[] | undefined {
    const definition = this.defined.get(packageName);
    return definition ? [...definition.imports.values()] : standardPackages.importsOf(packageName);
  }

  has(name: string): boolean {
    return this.defined.has(name) || STANDARD_PACKAGE_NAMES.includes(name);
  }

  names(): string[] {
    return [...STANDARD_PACKAGE_NAMES, ...this.defined.keys()];
  }

  /** As in ACL2, a package that exists cannot be changed. The same addition gives the same object. */
  with(definition: PackageDefinition): KnownPackages {
    if (this.has(definition.name)) return this;
    const extended =
      this.extensions.get(definition) ?? new KnownPackages(new Map(this.defined).set(definition.name, definition));
    this.extensions.set(definition, extended);
    return extended;
  }
}
