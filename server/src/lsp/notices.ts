import { type Connection, MessageType } from "vscode-languageserver";
import { inertLabel } from "../ide/markup";

export const NO_THEOREM = "There is no theorem here. Put the cursor in one.";

/** Shows a message that may hold text from a book. Unlike `window.showInformationMessage`, it asks for no answer. */
export function tell(connection: Connection, text: string, type: MessageType = MessageType.Info): void {
  const message = text.split("\n").map(inertLabel).join("\n");
  void connection.sendNotification("window/showMessage", { type, message });
}
