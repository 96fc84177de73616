import { Sym } from "../../logic/symbols";
import { toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { Fault } from "../faults";
import { splitOptions } from "../reading/forms";
import { packageDefinition, type PackageDefinition } from "../model/packages";
import { evaluate, textOf, type EventCall, type EventKinds } from "./event";

function importsOther({ imports }: PackageDefinition, others: readonly Sym[]): boolean {
  return others.length !== imports.size || others.some((each) => imports.get(each.name) !== each);
}

function definePackage(context: Context, name: string, imports: readonly Sym[]): void {
  const definition = packageDefinition(name, imports);
  const isOfSystem = context.library.isSystemBook(context.path ?? "");
  context.change((world) => {
    const old = isOfSystem ? undefined : world.packages.importsOf(name);
    const differs = old && importsOther(definition, old);
    return world.withSettings({ packages: world.packages.with(definition), ...(differs && { doubtfulPackage: name }) });
  });
}

function inPackage({ context, args }: EventCall): void {
  const packageName = textOf(args[0], "package");
  if (!context.world.packages.has(packageName)) {
    const cause = `the package "${packageName}", whose \`defpkg\` was not found`;
    const message = `No \`defpkg\` for "${packageName}" was found in a \`.acl2\` file or a certificate beside this book.`;
    context.report(
      new Fault("unchecked", `${message} It is taken to import ACL2's usual symbols, and no proof is run.`, {
        culprit: packageName,
        cause,
      }),
    );
    const { standard } = context.world.packages;
    definePackage(context, packageName, [...standard.commonLispSymbols(), ...standard.acl2Exports()]);
    context.leaveGap(cause);
    context.change((world) => world.withSettings({ doubtfulPackage: packageName }));
  }
  context.set({ packageName, hasInPackage: true });
}

/** Lisp takes quadratic time over a union, and these have thousands of symbols. */
function symbolsOf(context: Context, form: Value): Sym[] {
  const [head, ...args] = toArray(form);
  const word = head instanceof Sym ? head.name : "";
  const lists = (): Sym[][] => splitOptions(args).rest.map((arg) => symbolsOf(context, arg));
  if (/^(UNION(\$|-EQ|-EQUAL)|APPEND)$/.test(word)) return lists().flat();
  if (!/^SET-DIFFERENCE(\$|-EQ|-EQUAL)$/.test(word))
    return toArray(evaluate(context, form)).filter((item) => item instanceof Sym);
  const [all = [], unwanted] = lists();
  const dropped = new Set(unwanted);
  return all.filter((item) => !dropped.has(item));
}

function defpkg({ context, args }: EventCall): void {
  const name = textOf(args[0], "package");
  const { packages } = context.world;
  if (!packages.has(name)) return definePackage(context, name, symbolsOf(context, args[1]));
  const recorded = isWorthComparing(context, name) ? packages.standard.importsOf(name) : undefined;
  if (!recorded || !importsOther(packageDefinition(name, symbolsOf(context, args[1])), recorded)) return;
  context.leaveGap(`the package "${name}", which RP-Rewriter's books define in another way`);
  context.change((world) => world.withSettings({ doubtfulPackage: name }));
}

/** The system books repeat RP-Rewriter's packages all the time. One that has its own version is written in it. */
function isWorthComparing({ library, around, path = "" }: Context, name: string): boolean {
  if (!library.isSystemBook(around.file ?? path)) return true;
  return library.isSystemBook(path) && library.packageOf(path) === name;
}

export const PACKAGE_EVENTS: EventKinds = {
  "in-package": { parameters: "name", run: inPackage },
  defpkg: { parameters: "name imports &optional doc book-path hidden", run: defpkg },
};
