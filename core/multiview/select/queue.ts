const NONE = -1;

/** Variables in the order in which to decide them: those of the latest conflicts first, and otherwise the oldest. */
export class Queue {
  readonly #before: number[] = [];
  readonly #after: number[] = [];
  /** Greater towards the front. */
  readonly #ranks: number[] = [];
  #front = NONE;
  #back = NONE;
  /** All before it have a value. */
  #cursor = NONE;
  #moves = 0;

  add(): void {
    const variable = this.#before.push(this.#back) - 1;
    this.#after.push(NONE);
    this.#ranks.push(-variable);
    if (this.#back === NONE) this.#front = variable;
    else this.#after[this.#back] = variable;
    if (this.#cursor === NONE) this.#cursor = variable;
    this.#back = variable;
  }

  /** Moves variables that have a value to the front, keeping their order. */
  favour(variables: number[]): void {
    for (const variable of variables.sort((a, b) => this.#ranks[a] - this.#ranks[b])) {
      this.#ranks[variable] = ++this.#moves;
      const before = this.#before[variable];
      const after = this.#after[variable];
      if (before === NONE) continue;
      if (this.#cursor === variable) this.#cursor = after;
      this.#after[before] = after;
      if (after === NONE) this.#back = before;
      else this.#before[after] = before;
      this.#before[variable] = NONE;
      this.#after[variable] = this.#front;
      this.#before[this.#front] = variable;
      this.#front = variable;
    }
  }

  /** Notes that a variable has lost its value. */
  reopen(variable: number): void {
    if (this.#cursor === NONE || this.#ranks[variable] > this.#ranks[this.#cursor]) this.#cursor = variable;
  }

  /** The first without a value, or null. `values` are by literal. */
  next(values: readonly number[]): number | null {
    while (this.#cursor !== NONE && values[2 * this.#cursor]) this.#cursor = this.#after[this.#cursor];
    return this.#cursor === NONE ? null : this.#cursor;
  }
}
