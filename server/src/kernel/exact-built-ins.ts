import { acl2 } from "../logic/standard-packages";

const NAMES = `
  not implies iff xor booleanp null atom endp eqlablep eq eql if* identity hide force case-split double-rewrite synp
  extra-info mv-list the-check check-dcl-guardian hard-error illegal throw-nonexec-error fmt-to-comment-window
  = /= natp posp bitp zp zip zerop plusp minusp evenp oddp fix rfix realfix ifix nfix abs signum min max expt mod rem
  lognot binary-logeqv lognand lognor logorc1 logorc2 logandc1 logandc2 logtest ash logbitp integer-length
  integer-range-p unsigned-byte-p signed-byte-p integer-abs o-finp o-first-expt o-first-coeff o-rst make-ord o< o-p
  listp true-listp len length binary-append revappend reverse nth nthcdr update-nth last take butlast mv-nth
  true-list-fix member-equal remove-equal remove1-equal remove-duplicates-equal no-duplicatesp-equal subsetp-equal
  union-equal intersection-equal set-difference-equal intersectp-equal add-to-set-equal make-list-ac
  nat-listp integer-listp rational-listp acl2-number-listp pos-listp symbol-listp string-listp character-listp
  boolean-listp true-list-listp atom-listp eqlable-listp
  alistp symbol-alistp eqlable-alistp acons assoc-equal rassoc-equal put-assoc-equal remove-assoc-equal
  remove1-assoc-equal strip-cars strip-cdrs pairlis$ hons hons-equal hons-copy hons-acons hons-get hons-assoc-equal
  make-fast-alist fast-alist-free
  bfix$inline ifloor$inline imod$inline expt2$inline logcar$inline logcdr$inline logcons$inline
  logbit$inline logmask$inline loghead$inline logtail$inline logapp logext zbp$inline b-not$inline b-and$inline
  b-ior$inline b-xor$inline`;

/**
 * The built-in functions whose equations a proof may use. The others are only run: they agree with ACL2 where they give
 * a value, which says nothing of their bodies. A test has ACL2 prove each equation.
 */
export const EXACT_BUILT_INS = new Set(NAMES.trim().split(/\s+/).map(acl2));
