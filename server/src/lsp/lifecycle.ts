import * as lsp from "vscode-languageserver/node";

/** A request that comes out of turn is answered under this method. */
const OUT_OF_TURN = "rpRules/outOfTurn";

type Phase = "waiting" | "serving" | "shut down";

const REFUSALS: Record<Phase, [code: number, message: string]> = {
  waiting: [lsp.ErrorCodes.ServerNotInitialized, "The first request must be initialize."],
  serving: [lsp.ErrorCodes.InvalidRequest, "The server is initialized already."],
  "shut down": [lsp.ErrorCodes.InvalidRequest, "The server has been shut down."],
};

/** A connection that serves only from `initialize` to `shutdown`. Outside, it refuses requests and drops notifications. */
export function orderlyConnection(): lsp.Connection {
  let phase: Phase = "waiting";
  const handleMessage: lsp.MessageStrategy["handleMessage"] = (message, next) => {
    if (lsp.Message.isNotification(message))
      return phase === "serving" || message.method === "exit" ? next(message) : undefined;
    if (!lsp.Message.isRequest(message)) return next(message);
    if (phase !== (message.method === "initialize" ? "waiting" : "serving"))
      return next({ ...message, method: OUT_OF_TURN, params: {} } as lsp.RequestMessage);
    phase = message.method === "shutdown" ? "shut down" : "serving";
    return next(message);
  };
  const connection = lsp.createConnection({ messageStrategy: { handleMessage } });
  connection.onRequest(OUT_OF_TURN, () => new lsp.ResponseError(...REFUSALS[phase]));
  return connection;
}
