// What the text of an event looks like. Recovery uses it to tell where a form that lacks a ) was meant to end.

/** Events that hold terms and names, never other events. */
const LEAF_EVENTS =
  "defthmd?|defthmrp|def-rp-rule\\$?|def-rp-thm|defthm-lambda|rp-thm|thm|defund?|defn|defstub|defconst|defmacro|" +
  "add-rp-rule|rp-attach-sc|rp-add-meta-rule|add-meta-rule|(?:en|dis)able-rules|in-theory|include-book|in-package";
const CONTAINER_EVENTS =
  "encapsulate|mutual-recursion|define|defsection|make-event|(?:local|progn|skip-proofs|must-fail|must-succeed)(?=\\s+\\()";

function callOf(heads: string): (text: string, offset: number) => boolean {
  const pattern = new RegExp(`\\((?:[\\w-]+::)?(?:${heads})(?=[\\s(]|$)`, "iy");
  return (text, offset) => {
    pattern.lastIndex = offset;
    return pattern.test(text);
  };
}

export const opensLeafEvent = callOf(LEAF_EVENTS);

export const opensEvent = callOf(`${LEAF_EVENTS}|${CONTAINER_EVENTS}`);
