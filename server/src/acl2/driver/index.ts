import events from "./events.lisp";
import facts from "./facts.lisp";
import replies from "./replies.lisp";
import serve from "./serve.lisp";

/** The Common Lisp that answers our requests inside ACL2. */
export const DRIVER = [replies, facts, events, serve].join("\n");
