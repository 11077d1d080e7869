/** Thrown by a search that has used up its budget. Whoever set that keeps the best result so far. */
class Spent extends Error {}

/** Steps between looks at the clock. */
const STRIDE = 10_000;
/** Milliseconds for each step: twenty times what one takes, in case some work is counted far too low. */
const BACKSTOP = 0.02;

/**
 * How much work a search may do, in steps of about a microsecond. Work is counted and not timed, so that a drawing
 * gets the same verdict on a slow or a busy machine.
 */
export class Budget {
  readonly #steps: number;
  readonly #end: number;
  readonly #whole: Budget | null;
  #spent = 0;
  #nextLook = STRIDE;

  /** What is spent is spent from the `whole` too, if it is a share of one. */
  constructor(steps: number, whole: Budget | null = null) {
    this.#whole = whole;
    this.#steps = steps;
    this.#end = performance.now() + steps * BACKSTOP;
  }

  spend(steps: number): void {
    this.#whole?.spend(steps);
    this.#spent += steps;
    if (this.#spent > this.#steps) throw new Spent();
    if (this.#spent < this.#nextLook) return;
    this.#nextLook = this.#spent + STRIDE;
    if (performance.now() > this.#end) throw new Spent();
  }
}

/** Null where the budget ran out. */
export function withinBudget<Result>(work: () => Result): Result | null {
  try {
    return work();
  } catch (error) {
    if (error instanceof Spent) return null;
    throw error;
  }
}
