import { certifyPlan, wantedFacts } from "./acl2-jobs";
import { check, prove } from "./proving";
import { builtInText, hover, navigate } from "./queries";
import { trace, traceRows, traceRule, traceStep } from "./tracing";

/** All that the server can ask of a worker. Inputs and outputs are plain data. */
export const JOBS = {
  check,
  prove,
  hover,
  navigate,
  builtInText,
  trace,
  traceRows,
  traceStep,
  traceRule,
  certifyPlan,
  wantedFacts,
};
