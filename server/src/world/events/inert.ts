import type { EventKinds } from "./event";

// These steer ACL2's own prover, its output or its documentation. They define nothing that a term can mention.

const OF_ACL2 = `in-arithmetic-theory theory-invariant value-triple defttag comp
  remove-macro-alias remove-macro-fn add-nth-alias add-invisible-fns add-default-hints add-default-hints!
  remove-default-hints remove-default-hints! add-override-hints add-override-hints! add-match-free-override
  push-untouchable remove-untouchable regenerate-tau-database reset-prehistory define-pc-macro
  define-pc-atomic-macro define-pc-help disable-forcing enable-forcing set-default-hints set-default-hints!
  set-override-hints set-override-hints! set-compile-fns set-inhibit-warnings
  set-inhibit-warnings! set-inhibit-output-lst set-induction-depth-limit set-prover-step-limit
  set-rewrite-stack-limit set-case-split-limitations set-backchain-limit set-default-backchain-limit set-non-linearp
  set-match-free-default set-match-free-error set-let*-abstractionp set-tau-auto-mode set-rw-cache-state set-body
  set-enforce-redundancy set-waterfall-parallelism set-slow-alist-action set-gag-mode set-guard-checking
  set-invisible-fns-table set-in-theory-redundant-okp set-register-invariant-risk set-deferred-ttag-notes
  set-evisc-tuple certify-book defxdoc defxdoc+ def-ruleset def-ruleset! add-to-ruleset extend-pe-table
  add-ld-keyword-alias add-ld-keyword-alias! profile add-to-ruleset! add-untranslate-pattern assert-equal
  must-eval-to must-eval-to-t`;

const OF_LIBRARIES = `xdoc::set-default-parents xdoc::defxdoc-raw xdoc::order-subtopics xdoc::add-resource-directory
  xdoc::defpointer std::set-returnspec-mrec-default-hints def-formula-checks-default-evl
  fty::deffixequiv fty::deffixequiv-mutual fty::deffixcong`;

const words = [...OF_ACL2.split(/\s+/).map((word) => `acl2::${word}`), ...OF_LIBRARIES.split(/\s+/)];

export const INERT_EVENTS: EventKinds = { [words.join(" ")]: { parameters: "&rest args", run() {} } };
