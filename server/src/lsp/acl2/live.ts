import type { OpenBook } from "../open-book";
import { ACL2_PROGRESS, type Acl2Progress } from "../protocol";
import type { Services } from "../services";
import { rangeOf } from "../uris";
import type { Checks } from "./checks";
import type { Partner } from "./partner";

/** ACL2 runs a form only once its author has paused. */
const TYPING_PAUSE_MILLISECONDS = 700;

/** ACL2 in the background: it is offered once, and from then on checks what is saved or typed. */
export function live(services: Services, partner: Partner, checks: Checks): void {
  const { connection, session, checker, hasExplorer } = services;
  const pauses = new WeakMap<OpenBook, NodeJS.Timeout>();
  const offered = new WeakMap<OpenBook, unknown>();
  const sent = new WeakMap<OpenBook, string>();
  const warn = (error: unknown): void => connection.console.warn(String(error));

  function check(book: OpenBook): void {
    clearTimeout(pauses.get(book));
    if (session.settings.liveAcl2 !== "never" && partner.session && services.books.get(book.uri) === book)
      checks.check(book, partner.session, { inBackground: true }).catch(warn);
  }

  session.on("saved", check);
  session.on("edited", (book) => {
    clearTimeout(pauses.get(book));
    if (session.settings.liveAcl2 === "onType") pauses.set(book, setTimeout(check, TYPING_PAUSE_MILLISECONDS, book));
  });

  checker.on("changed", (book) => {
    if (!book.report?.theorems.length || offered.get(book) === session.settings) return;
    offered.set(book, session.settings);
    // Only our own client tells whether a workspace is trusted. Another is asked when a command needs ACL2.
    const asks = hasExplorer && session.settings.liveAcl2 !== "never";
    // Taking an ACL2 checks each book again, which must wait until this news has gone round.
    setImmediate(() =>
      partner.finder.offer(book, asks ? "once" : "quietly").then((isNew) => isNew && check(book), warn),
    );
  });

  if (!hasExplorer) return;
  checker.on("changed", (book) => {
    if (!book.report || !(partner.session || sent.has(book))) return;
    const { uri, document } = book;
    const forms = checks.stagesOf(book).map(({ span, stage }) => ({ range: rangeOf(document, span), stage }));
    const progress: Acl2Progress = { uri, version: document.version, forms };
    const json = JSON.stringify(progress);
    if (json !== sent.get(book)) void connection.sendNotification(ACL2_PROGRESS, progress);
    sent.set(book, json);
  });
}
