import type { CancellationToken } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { GoalRequests, TraceRequests } from "../../../server/src/lsp/protocol";

type Requests = GoalRequests & TraceRequests;

export function ask<Method extends keyof Requests>(
  client: LanguageClient,
  method: Method,
  params: Parameters<Requests[Method]>[0],
  token?: CancellationToken,
): Promise<ReturnType<Requests[Method]>> {
  return token ? client.sendRequest(method, params, token) : client.sendRequest(method, params);
}
