import { setTimeout as delay } from "node:timers/promises";
import { type Connection, DidChangeConfigurationNotification, MessageType } from "vscode-languageserver";
import type { Services } from "./services";
import { readSettings, type Settings } from "./settings";

const SECTION = "rpRules";
/** Books wait this long for the first answer, since under other settings they might show false errors. */
const MILLISECONDS_FOR_FIRST_ANSWER = 2000;

export function settingsIn(section: unknown, connection: Connection): Settings {
  return readSettings(
    section,
    (message) => void connection.sendNotification("window/showMessage", { type: MessageType.Warning, message }),
  );
}

/** Takes the settings that a client sends, and asks for them where it can be asked. */
export function configuration({ connection, client, session, checker, initial, initialized }: Services): void {
  let latest = 0;

  async function pull(): Promise<void> {
    const turn = ++latest;
    try {
      const section: unknown = await connection.workspace.getConfiguration(SECTION);
      // A client that has no such section answers null.
      if (turn === latest) session.configure(settingsIn({ ...Object(initial), ...Object(section) }, connection));
    } catch (error) {
      connection.console.warn(`The client did not give its settings: ${String(error)}`);
    }
  }

  connection.onDidChangeConfiguration(({ settings }) => {
    if (settings?.[SECTION]) {
      latest++;
      session.configure(settingsIn(settings[SECTION], connection));
    } else if (client.workspace?.configuration) {
      void pull();
    }
  });
  if (!client.workspace?.configuration) return;
  checker.waitFor(Promise.race([initialized.then(pull), delay(MILLISECONDS_FOR_FIRST_ANSWER)]));
  if (client.workspace.didChangeConfiguration?.dynamicRegistration) {
    initialized
      .then(() => connection.client.register(DidChangeConfigurationNotification.type))
      .catch((error) => connection.console.warn(String(error)));
  }
}
