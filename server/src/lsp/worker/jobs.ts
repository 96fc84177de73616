import { certifyPlan, questionAt, wantedFacts } from "./acl2-jobs";
import { evaluate, findName, goal, inlayHints, inputAt } from "./goals";
import { certificationPlan, inDependencyOrder, workspaceBooks } from "./project-jobs";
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
  goal,
  findName,
  inputAt,
  evaluate,
  inlayHints,
  trace,
  traceRows,
  traceStep,
  traceRule,
  certifyPlan,
  wantedFacts,
  questionAt,
  workspaceBooks,
  inDependencyOrder,
  certificationPlan,
};
