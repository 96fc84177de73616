import { commands, Disposable, type OutputChannel, window } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { ACL2_OUTPUT } from "../../server/src/lsp/protocol";

/** All that ACL2 prints, in an output channel that appears with its first words. */
export function acl2Log(client: LanguageClient): Disposable {
  let channel: OutputChannel | undefined;
  const log = (): OutputChannel => (channel ??= window.createOutputChannel("ACL2"));
  return Disposable.from(
    client.onNotification(ACL2_OUTPUT, ({ text }: { text: string }) => log().append(text)),
    commands.registerCommand("rp-rules.showAcl2Log", () => log().show(true)),
    new Disposable(() => channel?.dispose()),
  );
}
