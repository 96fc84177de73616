import { acl2, rp } from "../logic/standard-packages";

export { CONS, IF, LAMBDA, NOT, SYNP } from "../logic/terms";
export { EQUAL, IFF, IMPLIES } from "../world/formulas/cutting";

export const CAR = acl2("car");
export const CDR = acl2("cdr");
export const LIST = acl2("list");
export const HIDE = acl2("hide");
export const FORCE = acl2("force");
export const HARD_ERROR = acl2("hard-error");
export const RP = rp("rp");
export const FALIST = rp("falist");
export const EQUALS = rp("equals");
export const FORCE_FAILED = rp("force$-fail");
export const FORCED = rp("force$");
export const DONT_RW_CONTEXT = rp("dont-rw-context");
export const CASESPLIT_TRIGGER = rp("casesplit-from-context-trig");
export const MAGIC_EV_FNCALL = acl2("magic-ev-fncall");
export const META_EXTRACT_FORMULA = acl2("meta-extract-formula");
