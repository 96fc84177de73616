/** Commands that the server runs. Each takes a `Target`. */
export const CERTIFY_THEOREM = "rp-rules.certifyTheorem";
export const CERTIFY_BOOK = "rp-rules.certifyBook";
export const STOP_ACL2 = "rp-rules.stopAcl2";

/** A notification with a piece of ACL2's output, `{ text }`, for a client that declares `ClientFeatures`. */
export const ACL2_OUTPUT = "rpRules/acl2Output";
