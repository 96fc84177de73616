import {
  commands,
  ConfigurationTarget,
  type Disposable,
  extensions,
  type QuickPickItem,
  window,
  workspace,
} from "vscode";
import { LANGUAGE } from "./target";

/** `.acl2` files are nobody else's. */
const SHARED_ENDINGS = [".lisp", ".lsp"];

interface Language {
  readonly id: string;
  readonly aliases?: readonly string[];
  readonly extensions?: readonly string[];
}

interface Choice extends QuickPickItem {
  readonly language: string;
  readonly target: ConfigurationTarget;
}

/** The command that gives Lisp files to this extension or to another, through VS Code's own `files.associations`. */
export function lispFilesCommand(): Disposable {
  return commands.registerCommand("rp-rules.chooseLispFiles", async () => {
    const choice = await window.showQuickPick(choices(), { title: `Open ${SHARED_ENDINGS.join(" and ")} files as` });
    if (choice) await associate(choice);
  });
}

function choices(): Choice[] {
  const others = otherLisps();
  const languages: Language[] = [
    { id: LANGUAGE, aliases: ["ACL2"] },
    ...(others.length > 0 ? others : [{ id: "plaintext", aliases: ["Plain Text"] }]),
  ];
  const places = [
    ...(workspace.workspaceFolders
      ? [{ description: "in this workspace", target: ConfigurationTarget.Workspace }]
      : []),
    { description: "in every workspace that has not chosen", target: ConfigurationTarget.Global },
  ];
  return languages.flatMap(({ id, aliases }) =>
    places.map((place) => ({ label: aliases?.[0] ?? id, language: id, ...place })),
  );
}

function otherLisps(): Language[] {
  const declared: Language[] = extensions.all.flatMap(({ packageJSON }) => packageJSON.contributes?.languages ?? []);
  const lisps = declared.filter(
    ({ id, extensions: endings }) => id !== LANGUAGE && SHARED_ENDINGS.some((ending) => endings?.includes(ending)),
  );
  return [...new Map(lisps.map((language) => [language.id, language])).values()];
}

function associate({ language, target }: Choice): Thenable<void> {
  const files = workspace.getConfiguration("files");
  const set = files.inspect<Record<string, string>>("associations");
  const present = target === ConfigurationTarget.Global ? set?.globalValue : set?.workspaceValue;
  const chosen = Object.fromEntries(SHARED_ENDINGS.map((ending) => [`*${ending}`, language]));
  return files.update("associations", { ...present, ...chosen }, target);
}
