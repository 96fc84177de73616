export type Answer = "satisfiable" | "unsatisfiable" | "unknown";

const CONFLICTS_BETWEEN_RESTARTS = 100;
const DECAY = 1.05;
const LARGEST_ACTIVITY = 1e100;

/** A clause-learning SAT solver for one question. A literal is twice a variable, plus 1 for its negation. */
export class Solver {
  /** By literal: 1 when it is true. */
  private readonly truths: Uint8Array;
  /** By literal: the clauses in which it is one of the first two. */
  private readonly watchers: number[][][];
  private readonly levels: Int32Array;
  private readonly reasons: (number[] | undefined)[];
  private readonly marks: Uint8Array;
  private readonly order: VariableOrder;
  private readonly trail: number[] = [];
  /** Where each decision stands on the trail. */
  private readonly decisions: number[] = [];
  private readonly units: number[] = [];
  private propagated = 0;
  /** By variable: the value to try first. */
  readonly phases: Uint8Array;

  constructor(variables: number) {
    this.truths = new Uint8Array(2 * variables);
    this.watchers = Array.from({ length: 2 * variables }, () => []);
    this.levels = new Int32Array(variables);
    this.reasons = new Array<undefined>(variables).fill(undefined);
    this.marks = new Uint8Array(variables);
    this.phases = new Uint8Array(variables);
    this.order = new VariableOrder(variables);
  }

  /** The clause has at least one literal, and none twice. */
  add(...clause: number[]): void {
    if (clause.length === 1) this.units.push(clause[0]);
    else this.watch(clause);
  }

  holds(literal: number): boolean {
    return this.truths[literal] === 1;
  }

  solve(mostConflicts: number, tick: () => void): Answer {
    for (const unit of this.units) {
      if (this.holds(unit ^ 1)) return "unsatisfiable";
      if (!this.holds(unit)) this.assign(unit, undefined);
    }
    for (let conflicts = 0; ;) {
      const conflict = this.propagate();
      if (!conflict) {
        if (!this.decide()) return "satisfiable";
        continue;
      }
      if (this.decisions.length === 0) return "unsatisfiable";
      if (++conflicts > mostConflicts) return "unknown";
      this.learn(conflict);
      if (conflicts % CONFLICTS_BETWEEN_RESTARTS !== 0) continue;
      tick();
      this.undoTo(0);
    }
  }

  private watch(clause: number[]): void {
    this.watchers[clause[0]].push(clause);
    this.watchers[clause[1]].push(clause);
  }

  private assign(literal: number, reason: number[] | undefined): void {
    this.truths[literal] = 1;
    this.levels[literal >> 1] = this.decisions.length;
    this.reasons[literal >> 1] = reason;
    this.trail.push(literal);
  }

  private decide(): boolean {
    for (let variable; (variable = this.order.pop()) !== undefined;) {
      if (this.holds(2 * variable) || this.holds(2 * variable + 1)) continue;
      this.decisions.push(this.trail.length);
      this.assign(2 * variable + 1 - this.phases[variable], undefined);
      return true;
    }
    return false;
  }

  /** Gives a clause that has become false. */
  private propagate(): number[] | undefined {
    const { truths, trail, watchers } = this;
    while (this.propagated < trail.length) {
      const lost = trail[this.propagated++] ^ 1;
      const clauses = watchers[lost];
      for (let index = clauses.length - 1; index >= 0; index--) {
        const clause = clauses[index];
        const other = clause[0] ^ clause[1] ^ lost;
        if (truths[other]) continue;
        let next = 2;
        while (next < clause.length && truths[clause[next] ^ 1]) next++;
        if (next < clause.length) {
          clause[0] = other;
          clause[1] = clause[next];
          clause[next] = lost;
          watchers[clause[1]].push(clause);
          clauses[index] = clauses[clauses.length - 1];
          clauses.pop();
        } else if (truths[other ^ 1]) return clause;
        else this.assign(other, clause);
      }
    }
    return undefined;
  }

  /** Resolves until one literal of the last level is left, and goes back to where the clause forces it. */
  private learn(conflict: number[]): void {
    const { marks, levels, trail } = this;
    const earlier: number[] = [];
    let [open, at, pivot] = [0, trail.length, -1];
    for (let clause = conflict; ; clause = this.reasons[pivot >> 1]!) {
      for (const literal of clause) {
        const variable = literal >> 1;
        if (literal === pivot || marks[variable] || levels[variable] === 0) continue;
        marks[variable] = 1;
        this.order.bump(variable);
        if (levels[variable] === this.decisions.length) open++;
        else earlier.push(literal);
      }
      do pivot = trail[--at];
      while (!marks[pivot >> 1]);
      marks[pivot >> 1] = 0;
      if (--open === 0) break;
    }
    const isCovered = (literal: number): boolean => marks[literal >> 1] === 1 || levels[literal >> 1] === 0;
    const needed = earlier.filter((literal) => !this.reasons[literal >> 1]?.every(isCovered));
    for (const literal of earlier) marks[literal >> 1] = 0;
    const learned = [pivot ^ 1, ...needed.sort((a, b) => levels[b >> 1] - levels[a >> 1])];
    this.undoTo(needed.length > 0 ? levels[needed[0] >> 1] : 0);
    if (needed.length > 0) this.watch(learned);
    this.assign(learned[0], learned);
    this.order.age();
  }

  private undoTo(level: number): void {
    if (level >= this.decisions.length) return;
    while (this.trail.length > this.decisions[level]) {
      const literal = this.trail.pop()!;
      this.truths[literal] = 0;
      this.phases[literal >> 1] = ~literal & 1;
      this.order.push(literal >> 1);
    }
    this.decisions.length = level;
    this.propagated = this.trail.length;
  }
}

/** The variables that may be open, with those of recent conflicts first. */
class VariableOrder {
  private readonly heap: number[];
  /** By variable; -1 when it is not in the heap. */
  private readonly places: Int32Array;
  private readonly activities: Float64Array;
  private step = 1;

  constructor(variables: number) {
    this.heap = Array.from({ length: variables }, (_, variable) => variable);
    this.places = Int32Array.from(this.heap);
    this.activities = new Float64Array(variables);
  }

  push(variable: number): void {
    if (this.places[variable] < 0) this.raise(variable, this.heap.push(variable) - 1);
  }

  pop(): number | undefined {
    const { heap, activities } = this;
    const first = heap[0];
    const last = heap.pop();
    if (last === undefined) return undefined;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && activities[heap[child + 1]] > activities[heap[child]]) child++;
      if (activities[heap[child]] <= activities[last]) break;
      this.places[(heap[at] = heap[child])] = at;
      at = child;
    }
    if (heap.length > 0) this.places[(heap[at] = last)] = at;
    this.places[first] = -1;
    return first;
  }

  bump(variable: number): void {
    this.activities[variable] += this.step;
    if (this.places[variable] >= 0) this.raise(variable, this.places[variable]);
  }

  age(): void {
    if ((this.step *= DECAY) < LARGEST_ACTIVITY) return;
    this.activities.forEach((activity, variable) => (this.activities[variable] = activity / LARGEST_ACTIVITY));
    this.step /= LARGEST_ACTIVITY;
  }

  private raise(variable: number, at: number): void {
    const { heap, activities, places } = this;
    for (; at > 0 && activities[heap[(at - 1) >> 1]] < activities[variable]; at = (at - 1) >> 1) {
      places[(heap[at] = heap[(at - 1) >> 1])] = at;
    }
    places[(heap[at] = variable)] = at;
  }
}
