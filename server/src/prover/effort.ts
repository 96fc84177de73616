/** Ends a part of the search that has used up its steps. It is made once, since making an error is slow. */
const SPENT = new Error("The steps are spent.");
export const CANCELLED = new Error("The search was cancelled.");
const STEPS_BETWEEN_INTERRUPTS = 512;

/** Counts steps, so that the search ends at the same place on any machine. */
export class Effort {
  spent = 0;
  /** Whether some part of the search was cut short. */
  ranOut = false;
  private nextInterrupt = 0;

  constructor(
    private limit: number,
    private readonly interrupt: () => boolean = () => false,
  ) {}

  get left(): number {
    return this.limit - this.spent;
  }

  spend(steps = 1): void {
    if ((this.spent += steps) > this.limit) throw SPENT;
    if (this.spent < this.nextInterrupt) return;
    this.nextInterrupt = this.spent + STEPS_BETWEEN_INTERRUPTS;
    if (this.interrupt()) throw CANCELLED;
  }

  /** Undefined when the work takes more than so many steps, or more than are left. */
  within<Result>(steps: number, work: () => Result | undefined): Result | undefined {
    const outer = this.limit;
    this.limit = Math.min(outer, this.spent + steps);
    try {
      return this.left > 0 ? work() : undefined;
    } catch (error) {
      if (error !== SPENT) throw error;
      this.ranOut = true;
      return undefined;
    } finally {
      this.limit = outer;
    }
  }
}
