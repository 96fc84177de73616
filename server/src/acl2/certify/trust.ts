import type { TheoremReport } from "../../analysis/report";
import { print } from "../../logic/printer";
import { acl2, rp } from "../../logic/standard-packages";
import type { Sym } from "../../logic/symbols";
import type { Installed } from "../answer";

const TAU_SYSTEM = acl2("tau-system");
const RP_REWRITER = rp("rp-rewriter");

/** Follows, event by event, what rests on something that ACL2 took on trust. In doubt, an event does. */
export class Trust {
  /** For each doubtful name, the unproved events that it rests on: itself, if it is one. */
  private readonly doubts = new Map<Sym, readonly Sym[]>();
  private readonly unproved = new Set<Sym>();
  private readonly inTau = new Set<Sym>();
  /** What any later proof may use without saying so. */
  private readonly everywhere = new Set<Sym>();

  get all(): Sym[] {
    return [...this.unproved];
  }

  behind(name: Sym): readonly Sym[] {
    return this.doubts.get(name) ?? [];
  }

  /** What one of our own proofs rests on. Its rules are known by their printed names. */
  behindProof({ rulesUsed, lemmasUsed = [], assumes }: TheoremReport): Sym[] {
    const used = new Set([...rulesUsed, ...lemmasUsed, ...assumes].map(withoutPackage));
    return [...this.doubts].flatMap(([name, roots]) => (used.has(withoutPackage(print(name))) ? roots : []));
  }

  doubt(name: Sym, roots: readonly Sym[] = [name]): void {
    this.doubts.set(name, roots);
    for (const root of roots) this.unproved.add(root);
  }

  /** @param ours our own report on the theorem, if it is one of the book's */
  add(event: Installed, ours: TheoremReport | undefined): void {
    const refuted = ours?.status === "refuted" ? event.names : [];
    const roots = event.proved ? [...new Set([...this.rootsOf(event, ours), ...refuted])] : undefined;
    if (event.actsUnseen) for (const root of roots ?? event.names) this.everywhere.add(root);
    for (const name of event.names) {
      if (roots?.length === 0) this.doubts.delete(name);
      else this.doubt(name, roots);
      if (event.feedsTau) for (const root of this.behind(name)) this.inTau.add(root);
    }
  }

  private rootsOf({ supporters, hidesSupporters }: Installed, ours: TheoremReport | undefined): Sym[] {
    const named = supporters
      .flatMap((name) => (name === TAU_SYSTEM ? [...this.inTau] : this.behind(name)))
      .concat([...this.everywhere]);
    if (!hidesSupporters) return named;
    // RP-Rewriter does not tell ACL2 which rules it used, but our own proof of the same theorem says which suffice.
    const isOursToo = supporters.includes(RP_REWRITER) && ours?.status === "proved";
    return [...named, ...(isOursToo ? this.behindProof(ours) : this.all)];
  }
}

export function withoutPackage(name: string): string {
  return name.replace(/^.*::/, "");
}
