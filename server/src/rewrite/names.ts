import { acl2, rp } from "../logic/standard-packages";

export const IF = acl2("if");
export const NOT = acl2("not");
export const IFF = acl2("iff");
export const EQUAL = acl2("equal");
export const IMPLIES = acl2("implies");
export const CONS = acl2("cons");
export const LIST = acl2("list");
export const LAMBDA = acl2("lambda");
export const HIDE = acl2("hide");
export const SYNP = acl2("synp");
export const FORCE = acl2("force");
export const HARD_ERROR = acl2("hard-error");
export const RP = rp("rp");
export const FALIST = rp("falist");
export const FORCED = rp("force$");
export const DONT_RW_CONTEXT = rp("dont-rw-context");
export const CASESPLIT_TRIGGER = rp("casesplit-from-context-trig");
