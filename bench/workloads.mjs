// Large-term workloads, as books that both this project and real RP-Rewriter accept. Each ends in one goal,
// `main-goal`, that is proved.

const WORKLOADS = {
  // Figure 1 of the RP-Rewriter paper: two trees with 2^SIZE distinct leaves; only side-conditions keep it linear.
  tree: (depth) => `
(defstub mix (x y) t)
(defstub wide-mix (x y) t)
(defstub leaf (n env) t)
(skip-proofs (def-rp-rule integerp-of-leaf (integerp (leaf n env))))
(skip-proofs (def-rp-rule mix-to-wide (implies (and (integerp x) (integerp y)) (equal (mix x y) (wide-mix x y)))))
(skip-proofs (defthmd wide-is-integer (implies (and (integerp x) (integerp y)) (integerp (wide-mix x y)))))
(rp-attach-sc mix-to-wide wide-is-integer)
(defun tree (fn depth index)
  (declare (xargs :mode :program))
  (if (zp depth)
      (list 'leaf (list 'quote index) 'env)
    (list fn (tree fn (1- depth) (* 2 index)) (tree fn (1- depth) (1+ (* 2 index))))))
(make-event \`(defthmrp main-goal (equal ,(tree 'mix ${depth} 0) ,(tree 'wide-mix ${depth} 0)) :rule-classes nil))`,

  // Table 1 of the paper: a netlist of SIZE gates, run symbolically through a fast alist.
  wires: (count) => `
(defstub gate (x y) t)
(defstub good (x) t)
(defun gate-list (i gates)
  (declare (xargs :mode :program))
  (if (zp i) gates (gate-list (1- i) (cons (list i (1- i) (floor i 2)) gates))))
(defconst *gates* (cons '(0 x y) (gate-list ${count} nil)))
(defstub run-gates (gates wires) t)
(defstub step-gate (out value gates wires) t)
(skip-proofs (def-rp-rule run-gates-done (equal (run-gates nil wires) wires)))
(skip-proofs
 (def-rp-rule run-gates-step
   (equal (run-gates (cons g gates) wires)
          (step-gate (car g) (gate (cdr (hons-get (cadr g) wires)) (cdr (hons-get (caddr g) wires))) gates wires))))
(defstub checked (x) t)
(skip-proofs
 (def-rp-rule step-gate-opens
   (implies (and (good x) (good y))
            (equal (step-gate out (gate x y) gates wires)
                   (run-gates gates (hons-acons out (checked (gate x y)) wires))))))
(skip-proofs (defthmd checked-is-good (implies (and (good x) (good y)) (good (checked (gate x y))))))
(rp-attach-sc step-gate-opens checked-is-good)
(defthmrp main-goal
  (implies (and (good a) (good b))
           (good (cdr (hons-get ${count} (run-gates *gates* (hons-acons 'x a (hons-acons 'y b nil)))))))
  :rule-classes nil)`,

  // Example 4 of the paper with SIZE addends: sorting under syntaxp while a property is retained.
  sums: (count) => `
(defstub pad (x) t)
(defstub field (n env) t)
(defstub alignedp (x) t)
(defstub words (x) t)
(defstub exact-words (x) t)
(def-rp-rule sort-addends
  (implies (syntaxp (and (not (lexorder y x)) (not (and (consp x) (eq (car x) 'binary-+)))))
           (and (equal (+ y x) (+ x y)) (equal (+ y (+ x rest)) (+ x (+ y rest))))))
(def-rp-rule flatten-sum (equal (+ (+ x y) rest) (+ x (+ y rest))))
(skip-proofs (def-rp-rule words-when-aligned (implies (alignedp n) (equal (words n) (exact-words n)))))
(defun align (n) (+ n (pad n)))
(add-rp-rule align)
(skip-proofs (defthmd align-aligns (alignedp (+ n (pad n)))))
(rp-attach-sc align align-aligns)
(def-rp-rule flatten-aligned-sum
  (implies (and (alignedp (+ x y)) (alignedp rest)) (equal (+ (+ x y) rest) (+ x (+ y rest)))))
(skip-proofs (defthmd aligned-sums (implies (and (alignedp (+ x y)) (alignedp rest)) (alignedp (+ x (+ y rest))))))
(rp-attach-sc flatten-aligned-sum aligned-sums)
(defun fields (fn n)
  (declare (xargs :mode :program))
  (if (zp n) nil (cons (if fn \`(,fn (field ,n env)) \`(field ,n env)) (fields fn (1- n)))))
(make-event
 \`(defthmrp main-goal
    (equal (words (+ ,@(fields 'align ${count})))
           (exact-words (+ ,@(fields 'pad ${count}) ,@(fields nil ${count}))))
    :rule-classes nil))`,

  // Plain rewriting with nothing to share: naive reversal of SIZE items, twice (about SIZE^2 rule applications).
  reverse: (count) => `
(defstub link (x rest) t)
(defstub item (n) t)
(defstub snoc (xs x) t)
(defstub flip (xs) t)
(skip-proofs (def-rp-rule snoc-opens (and (equal (snoc nil y) (link y nil)) (equal (snoc (link x xs) y) (link x (snoc xs y))))))
(skip-proofs (def-rp-rule flip-opens (and (equal (flip nil) nil) (equal (flip (link x xs)) (snoc (flip xs) x)))))
(defun items (n term)
  (declare (xargs :mode :program))
  (if (zp n) term (items (1- n) \`(link (item ,n) ,term))))
(make-event \`(defthmrp main-goal (equal (flip (flip ,(items ${count} nil))) ,(items ${count} nil)) :rule-classes nil))`,

  // SIZE rules, a tenth of them on each of ten functions, and a goal that needs every one.
  rules: (count) => `
${lines(10, (fn) => `(defstub op-${fn} (code x) t)`)}
(defstub done (code x) t)
${lines(count, (n) => `(skip-proofs (def-rp-rule op-rule-${n} (equal (op-${n % 10} ${n} x) (done ${n} x))))`)}
(defun calls (n term finished)
  (declare (xargs :mode :program))
  (if (zp n)
      term
    (calls (1- n)
           (list (if finished 'done (nth (mod (1- n) 10) '(${lines(10, (fn) => `op-${fn}`)}))) (1- n) term)
           finished)))
(make-event \`(defthmrp main-goal (equal ,(calls ${count} 'a nil) ,(calls ${count} 'a t)) :rule-classes nil))`,

  // Each of SIZE nested calls needs a property that only backchaining to the innermost one gives.
  backchain: (depth) => `
(set-rp-backchain-limit 10000000)
(defstub good (x) t)
(defstub raw (x) t)
(defstub cooked (x) t)
(skip-proofs (def-rp-rule good-of-cooked (implies (good x) (good (cooked x)))))
(skip-proofs (def-rp-rule raw-to-cooked (implies (good x) (equal (raw x) (cooked x)))))
${NEST}
(make-event \`(defthmrp main-goal (implies (good a) (equal ,(nest 'raw ${depth} 'a) ,(nest 'cooked ${depth} 'a))) :rule-classes nil))`,

  // SIZE hypotheses, each of which relieves one rule's hypothesis in the conclusion.
  context: (count) => `
(defstub below (x y) t)
(defstub field (n env) t)
(defstub least (x y) t)
(skip-proofs (def-rp-rule least-when-below (implies (below x y) (equal (least x y) x))))
(defun pairs (fn n)
  (declare (xargs :mode :program))
  (if (zp n)
      nil
    (cons (if fn \`(,fn (field ,n env) (field ,(1+ n) env)) \`(field ,n env)) (pairs fn (1- n)))))
(make-event
 \`(defthmrp main-goal
    (implies (and ,@(pairs 'below ${count})) (equal (list ,@(pairs 'least ${count})) (list ,@(pairs nil ${count}))))
    :rule-classes nil))`,

  // A meta function in the book's own Lisp that rebuilds a tree of 2^(SIZE+1) calls.
  meta: (depth) => `
(defstub node (x y) t)
(defstub leaf (n) t)
(defstub mirror (x) t)
(defun mirrored (term)
  (declare (xargs :guard t))
  (case-match term
    (('node x y) (list 'node (mirrored y) (mirrored x)))
    (& term)))
(defun mirror-meta (term)
  (declare (xargs :guard t))
  (case-match term
    (('mirror x) (mv (mirrored x) t))
    (& (mv term nil))))
(skip-proofs (add-meta-rule :meta-fnc mirror-meta :trig-fnc mirror :returns (mv term dont-rw)))
(skip-proofs (attach-meta-fncs mirror-metas))
(defun tree (depth index)
  (declare (xargs :mode :program))
  (if (zp depth)
      (list 'leaf (list 'quote index))
    (list 'node (tree (1- depth) (* 2 index)) (tree (1- depth) (1+ (* 2 index))))))
(make-event
 (let ((tree (tree ${depth} 0)))
   \`(defthmrp main-goal (equal (mirror (mirror ,tree)) ,tree) :rule-classes nil)))`,

  // A term of SIZE calls whose tree has 2^SIZE.
  shared: (depth) => `
(defstub good (x) t)
(defstub raw (x y) t)
(defstub cooked (x y) t)
(skip-proofs (def-rp-rule good-of-cooked (implies (and (good x) (good y)) (good (cooked x y)))))
(skip-proofs (def-rp-rule raw-to-cooked (implies (and (good x) (good y)) (equal (raw x y) (cooked x y)))))
(defun doubled (fn n term)
  (declare (xargs :mode :program))
  (if (zp n) term (doubled fn (1- n) (list fn term term))))
(make-event
 \`(defthmrp main-goal (implies (good a) (equal ,(doubled 'raw ${depth} 'a) ,(doubled 'cooked ${depth} 'a))) :rule-classes nil))`,
};

const NEST = `(defun nest (fn n term)
  (declare (xargs :mode :program))
  (if (zp n) term (nest fn (1- n) (list fn term))))`;

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

export function workloadBook(kind, size) {
  return `(in-package "RP")
(include-book "projects/rp-rewriter/top" :dir :system)
(set-rw-step-limit 100000000)${WORKLOADS[kind](size)}
`;
}

/** The `reverse` workload as equations for Maude. */
export function reverseInMaude(count) {
  return `fmod REVERSE is
  protecting NAT .
  sorts Item Items .
  op item : Nat -> Item [ctor] .
  op nil : -> Items [ctor] .
  op link : Item Items -> Items [ctor] .
  op snoc : Items Item -> Items .
  op flip : Items -> Items .
  op items : Nat Items -> Items .
  vars X Y : Item . var XS : Items . var N : Nat .
  eq snoc(nil, Y) = link(Y, nil) .
  eq snoc(link(X, XS), Y) = link(X, snoc(XS, Y)) .
  eq flip(nil) = nil .
  eq flip(link(X, XS)) = snoc(flip(XS), X) .
  eq items(0, XS) = XS .
  eq items(s N, XS) = items(N, link(item(s N), XS)) .
endfm
reduce flip(flip(items(${count}, nil))) == items(${count}, nil) .
quit
`;
}
