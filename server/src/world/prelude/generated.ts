/** The families of definitions that differ only in their names, written out as prelude text. */
export function generatedDefinitions(): string {
  return [...accessors(), ...EQUALITY_FAMILIES.flatMap(equalityVariants)].join("\n");
}

/** Adds the macro `f` for each function `f$inline`, as `defun-inline` would. */
export function withInlineMacros(text: string): string {
  const macros = [...text.matchAll(/^\(defun (\S+)\$inline \(([^)]*)\)/gm)].map(
    ([, name, formals]) => `(defmacro ${name} (${formals}) (list '${name}$inline ${formals}))`,
  );
  return [text, ...macros].join("\n");
}

/** `cadr` and its kin, to four letters. */
function accessors(): string[] {
  const longer = (paths: string[]): string[] => paths.flatMap((path) => [`a${path}`, `d${path}`]);
  const pairs = longer(["a", "d"]);
  const paths = [...pairs, ...longer(pairs), ...longer(longer(pairs))];
  return paths.map((path) => `(defmacro c${path}r (x) (list 'c${path[0]}r (list 'c${path.slice(1)}r x)))`);
}

/** A function `STEM-equal` that also comes with the tests `eq` and `eql`. */
interface EqualityFamily {
  readonly stem: string;
  readonly formals: string;
  /** The guard of the `eq` and `eql` forms, with KIND for `symbol` or `eqlable`. */
  readonly guard: string;
  /** The macro that takes a :test. It is null where that and `STEM-eq` are written by hand. */
  readonly macro?: string | null;
}

const inList = (item: string, list: string): string => `(if (KINDp ${item}) (true-listp ${list}) (KIND-listp ${list}))`;
const inAlist = (key: string): string => `(if (KINDp ${key}) (alistp alist) (KIND-alistp alist))`;
const twoLists = (first: string, second: string): string =>
  `(and (true-listp ${first}) (true-listp ${second}) (or (KIND-listp ${first}) (KIND-listp ${second})))`;

const EQUALITY_FAMILIES: readonly EqualityFamily[] = [
  { stem: "member", formals: "x l", guard: inList("x", "l") },
  { stem: "remove", formals: "x l", guard: inList("x", "l") },
  { stem: "remove1", formals: "x l", guard: inList("x", "l") },
  { stem: "add-to-set", formals: "x lst", guard: inList("x", "lst") },
  { stem: "position", formals: "x seq", guard: `(or (and (stringp seq) (KINDp #\\a)) ${inList("x", "seq")})` },
  { stem: "assoc", formals: "x alist", guard: inAlist("x") },
  { stem: "rassoc", formals: "x alist", guard: "(if (KINDp x) (alistp alist) (r-KIND-alistp alist))" },
  { stem: "put-assoc", formals: "name val alist", guard: inAlist("name") },
  { stem: "remove-assoc", formals: "x alist", guard: inAlist("x") },
  { stem: "remove1-assoc", formals: "key alist", guard: inAlist("key") },
  { stem: "no-duplicatesp", formals: "x", guard: "(KIND-listp x)" },
  { stem: "remove-duplicates", formals: "x", guard: "(KIND-listp x)", macro: null },
  { stem: "subsetp", formals: "x y", guard: twoLists("x", "y") },
  { stem: "intersectp", formals: "x y", guard: twoLists("x", "y") },
  { stem: "set-difference", formals: "l1 l2", guard: twoLists("l1", "l2"), macro: "set-difference$" },
  { stem: "union", formals: "l1 l2", guard: twoLists("l1", "l2"), macro: null },
  { stem: "intersection", formals: "l1 l2", guard: twoLists("l1", "l2"), macro: null },
];

function equalityVariants({ stem, formals, guard, macro = stem }: EqualityFamily): string[] {
  const functions = Object.entries({ eq: "symbol", eql: "eqlable" }).flatMap(([test, kind]) => {
    const declaration = `(declare (xargs :guard ${guard.replaceAll("KIND", kind)}) (ignorable ${formals}))`;
    return [
      `(defun ${stem}-${test}-exec (${formals}) ${declaration} (${stem}-equal ${formals}))`,
      `(defun ${stem}-${test}-exec$guard-check (${formals}) ${declaration} t)`,
    ];
  });
  if (macro === null) return functions;
  const expansion = `prelude-with-test "${stem.toUpperCase()}" '(${formals}) (list ${formals})`;
  return [
    ...functions,
    `(defmacro ${macro} (${formals} &key (test ''eql)) (${expansion} test))`,
    `(defmacro ${stem}-eq (${formals}) (${expansion} ''eq))`,
  ];
}
