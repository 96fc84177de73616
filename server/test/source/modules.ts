import { readFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import ts from "typescript";

export const ROOT = join(__dirname, "../../..");
const FOLDERS = ["server", "client", "scripts", "bench"];

/** Every module of the project by its path from the root, with what it imports and exports. */
export function readModules() {
  const paths = FOLDERS.flatMap((folder) => ts.sys.readDirectory(join(ROOT, folder), [".ts", ".mjs"]));
  const texts = paths.filter((path) => !path.endsWith(".d.ts")).map((path) => [path, readFileSync(path, "utf8")]);
  return modulesOf(Object.fromEntries(texts.map(([path, text]) => [relative(ROOT, path), text])));
}

export function modulesOf(texts) {
  const target = (from, specifier) => {
    const stem = relative(ROOT, resolve(ROOT, dirname(from), specifier));
    return specifier.startsWith(".")
      ? [stem, `${stem}.ts`, join(stem, "index.ts")].find((path) => path in texts)
      : undefined;
  };
  return new Map(
    Object.entries(texts).map(([path, text]) => {
      const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
      const imports = importsIn(source).map((found) => ({ ...found, path: target(path, found.specifier) }));
      return [
        path,
        { text, imports: imports.filter(({ path }) => path), exports: source.statements.flatMap(exportsOf) },
      ];
    }),
  );
}

/** `names` is absent where the whole module is taken. `isEager` says that it is loaded before the importer runs. */
function importsIn(source) {
  const imports = [];
  const visit = (node) => {
    if ((ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) && node.moduleSpecifier) {
      const clause = node.importClause ?? node;
      const names = (clause.namedBindings ?? clause.exportClause)?.elements?.map(
        (e) => (e.propertyName ?? e.name).text,
      );
      imports.push({ specifier: node.moduleSpecifier.text, names, isEager: !clause.isTypeOnly });
    } else if (ts.isCallExpression(node) && /^(import|require\w*)$/.test(node.expression.getText())) {
      imports.push({ specifier: node.arguments[0]?.text ?? "", isEager: false });
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return imports;
}

function exportsOf(statement) {
  if (ts.isExportDeclaration(statement)) {
    return (statement.exportClause?.elements ?? []).map(({ name }) => ({ name: name.text, isType: false }));
  }
  if (!statement.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
  const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
  const declarations = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [statement];
  return declarations
    .flatMap(({ name }) => name.elements ?? [{ name }])
    .map(({ name }) => ({ name: name.text, isType }));
}
