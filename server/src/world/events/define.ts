import { acl2 } from "../../logic/standard-packages";
import { NIL, T, type Sym } from "../../logic/symbols";
import { car, toArray, type Value } from "../../logic/values";
import type { Context } from "../context";
import { Fault } from "../faults";
import { call, isName, isNamed, isSet, splitOptions, type Options } from "../reading/forms";
import { switching } from "../model/theories";
import { parseDefine, splitAtSlashes, type DefineForm } from "./define-forms";
import { defineFunctions } from "./definitions";
import { derivedName, nameOf, type EventCall, type EventKinds, type Process } from "./event";
import { defineFlag, makeFlag } from "./flags";
import { checkKeywords } from "./options";
import { defineResultsBinder, signatures, stateReturn } from "./returns";

/** What `defines` hands on to each of its functions. */
const SHARED = `ignore-ok irrelevant-formals-ok ruler-extenders guard-debug measure-debug well-founded-relation otf-flg mode
  verify-guards`;
const DEFINES_KEYWORDS = `${SHARED} bogus-ok parents short long prepwork flag flag-var flag-local flag-defthm-macro
  flag-hints returns-no-induct returns-hints verbosep progn guard-hints hints`;

/** Makes a function the one that a `defret` is about. ACL2 keeps that in a table, so it outlives a scope. */
export function makeLatestDefine(context: Context, latestDefine: Sym | undefined): void {
  context.change((world) => world.withSettings({ latestDefine }));
}

/** Gives those that are now defined in the logic. */
function defineAll(context: Context, defines: readonly DefineForm[], process: Process): DefineForm[] {
  for (const { options } of defines) toArray(options.get("prepwork") ?? NIL).forEach(process);
  const leniencies = ["ignore-ok", "irrelevant-formals-ok"].filter((key) =>
    defines.some(({ options }) => isSet(options, key)),
  );
  let meanings: ReturnType<typeof defineFunctions> = [];
  const define = (): void => {
    for (const key of leniencies) process(call(acl2(`set-${key}`), T));
    meanings = defineFunctions(context, defines);
  };
  if (leniencies.length > 0) context.scoped(define);
  else define();
  for (const { signature, options } of defines) {
    const meaning = context.meaningOf(signature.name);
    if (meaning?.origin && !meaning.contests) signatures.set(meaning, signature);
    if (meaning && isSet(options, "enabled")) context.change(switching(call(acl2("enable"), signature.name)));
  }
  const mode = defines.find(({ defun }) => defun.mode)?.defun.mode ?? context.world.settings.mode;
  return defines.filter((_, index) => meanings[index] && mode === "logic");
}

function section(context: Context, options: Options, body: () => void): void {
  if (isSet(options, "progn")) body();
  else context.scoped(body);
}

function define({ context, form, args, process }: EventCall): void {
  const [main, events] = splitAtSlashes(args.slice(1));
  // With no formals and no body it only documents a section.
  if (splitOptions(main).rest.length === 0) return context.scoped(() => events.forEach(process));
  const parsed = parseDefine(form, context);
  const { signature, options } = parsed;
  section(context, options, () => {
    const isLogical = defineAll(context, [parsed], process).length > 0;
    makeLatestDefine(context, signature.name);
    if (isSet(options, "ret-patbinder") && signature.returns.length > 0) defineResultsBinder(context, signature);
    if (isLogical) for (const spec of signature.returns) stateReturn(context, signature, spec);
    events.forEach(process);
  });
  if (isSet(options, "progn")) makeLatestDefine(context, undefined);
  if (isSet(options, "hooks")) context.leaveGap("the `:hooks` of a `define`, which only ACL2 can run");
  if (isSet(options, "t-proof")) {
    const header = context.header(derivedName(`${signature.fn.name}-T`, acl2("packn"), context.world));
    context.define({ ...header, kind: "theorem", formula: undefined, guessed: true });
  }
}

function defines({ context, args, process }: EventCall): void {
  const [main, events] = splitAtSlashes(args.slice(1));
  const [early, late] = splitAtSlashes(events);
  const { options, rest } = splitOptions(main);
  checkKeywords("defines", options, { understood: DEFINES_KEYWORDS });
  const culprit = rest.find((item) => !isNamed(car(item), "DEFINE"));
  if (culprit !== undefined) throw new Fault("bad-event", "`defines` holds only `define`s before `///`.", { culprit });
  const shared = new Map([...options].filter(([key]) => SHARED.split(/\s+/).includes(key)));
  const parsed = rest.map((form) => parseDefine(form, context, shared));
  const clique = nameOf(args[0]);
  const flag: Value = options.get("flag") ?? derivedName(`${clique.name}-FLAG`, clique, context.world);
  const isMutual = isName(flag) && !isSet(options, "returns-no-induct");
  section(context, options, () => {
    toArray(options.get("prepwork") ?? NIL).forEach(process);
    const logical = defineAll(context, parsed, process);
    if (isName(flag) && logical.length > 0)
      defineFlag(context, flag, options.get("flag-defthm-macro"), options.get("flag-local") !== NIL);
    const stateReturns = ({ signature }: DefineForm): void =>
      signature.returns.forEach((spec) => stateReturn(context, signature, spec, isMutual));
    context.scoped(() => {
      if (isMutual) logical.forEach(stateReturns);
      if (late.length > 0) early.forEach(process);
      for (const each of parsed) {
        context.scoped(() => {
          if (!isMutual && logical.includes(each)) stateReturns(each);
          makeLatestDefine(context, each.signature.name);
          each.events.forEach(process);
        });
      }
      (late.length > 0 ? late : early).forEach(process);
    });
  });
}

function makeDefineConfig({ context, args }: EventCall): void {
  const { options } = splitOptions(args);
  checkKeywords("make-define-config", options, {
    understood: `inline t-proof no-function non-executable enabled verbosep progn ignore-ok irrelevant-formals-ok mode
      normalize split-types well-founded-relation hooks ruler-extenders verify-guards ret-patbinder parents`,
  });
  context.set({ defineConfig: options });
}

export const DEFINE_EVENTS: EventKinds = {
  define: { parameters: "name formals &rest options-body-and-events", run: define },
  defines: { parameters: "clique &rest options-defines-and-events", run: defines },
  "std::set-define-current-function": {
    parameters: "function",
    run: ({ context, args }) => makeLatestDefine(context, args[0] === NIL ? undefined : nameOf(args[0])),
  },
  "std::make-define-config": { parameters: "&rest options", run: makeDefineConfig },
  "make-flag": { parameters: "flag-function &rest function-and-options", run: makeFlag },
};
