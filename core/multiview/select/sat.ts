import type { Budget } from '../budget.ts';

/** Variable `v` is the literal `2v`, and its negation `2v + 1`. */
export type Literal = number;

export const not = (literal: Literal): Literal => literal ^ 1;

const ACTIVITY_GROWTH = 1.05;
const FIRST_RESTART = 100;
const STEPS_PER_VISIT = 0.04;

/**
 * A satisfiability solver that learns a clause from each conflict. Clauses may be added between searches, and what
 * was learnt is kept, which makes listing solutions one after another cheap.
 */
export class Sat {
  /** For each literal: 1 if it holds, -1 if not, 0 while open. */
  readonly #values: number[] = [];
  readonly #watches: Literal[][][] = [];
  readonly #levels: number[] = [];
  readonly #reasons: (Literal[] | null)[] = [];
  readonly #activities: number[] = [];
  /** The literal that each variable is tried as first: its last value, and false to begin with. */
  readonly #phases: Literal[] = [];
  readonly #trail: Literal[] = [];
  readonly #decisions: number[] = [];
  #order: number[] = [];
  #cursor = 0;
  #propagated = 0;
  #bump = 1;
  /** Clauses looked at since the budget was last charged. */
  #visits = 0;
  #contradictory = false;
  #model: readonly number[] = [];

  fresh(): Literal {
    const variable = this.#levels.push(0) - 1;
    this.#values.push(0, 0);
    this.#watches.push([], []);
    this.#reasons.push(null);
    this.#activities.push(0);
    this.#phases.push(2 * variable + 1);
    this.#order.push(variable);
    return 2 * variable;
  }

  /** Whether the clauses alone force a literal, as far as is known without a search. */
  isForced(literal: Literal): boolean {
    return this.#values[literal] === 1;
  }

  /** In the last solution found. */
  holds(literal: Literal): boolean {
    return this.#model[literal] === 1;
  }

  /** Requires at least one of the literals. */
  require(literals: readonly Literal[]): void {
    const clause: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      const value = this.#values[literals[i]];
      if (value === 1) return;
      if (!value && !clause.includes(literals[i])) clause.push(literals[i]);
    }
    if (clause.length > 1) return this.#watch(clause);
    if (clause.length) this.#assign(clause[0], null);
    this.#contradictory ||= !clause.length || this.#propagate() !== null;
  }

  /** Rules out each literal that fails at once. A search would find the same, but begin again after every one. */
  probe(literals: readonly Literal[], budget: Budget): void {
    for (const literal of literals) {
      if (this.#contradictory || this.#values[literal]) continue;
      this.#charge(budget);
      this.#decisions.push(this.#trail.length);
      this.#assign(literal, null);
      const fails = this.#propagate() !== null;
      this.#backtrack(0, false);
      if (fails) this.require([not(literal)]);
    }
  }

  /** Whether there is a solution in which all the `assumed` literals hold. Null where it gave up after `patience` conflicts. */
  solve(assumed: readonly Literal[], budget: Budget, patience = Infinity): boolean | null {
    try {
      return this.#contradictory ? false : this.#search(assumed, budget, patience);
    } finally {
      this.#backtrack(0);
    }
  }

  #search(assumed: readonly Literal[], budget: Budget, patience: number): boolean | null {
    for (let conflicts = 0, restart = FIRST_RESTART; ;) {
      const conflict = this.#propagate();
      this.#charge(budget);
      if (conflict) {
        if (!this.#decisions.length) return !(this.#contradictory = true);
        this.#learn(conflict);
        if (++conflicts > patience) return null;
        if (conflicts % 16 === 0) this.#reorder();
        if (conflicts < restart) continue;
        restart += FIRST_RESTART + restart / 8;
        this.#backtrack(0);
        continue;
      }
      const next = assumed[this.#decisions.length] ?? this.#choose();
      if (next === null) {
        this.#model = this.#values.slice();
        return true;
      }
      if (this.#values[next] === -1) return false;
      this.#decisions.push(this.#trail.length);
      if (!this.#values[next]) this.#assign(next, null);
    }
  }

  #charge(budget: Budget): void {
    const visits = this.#visits;
    this.#visits = 0;
    budget.spend(visits * STEPS_PER_VISIT);
  }

  #reorder(): void {
    this.#visits += this.#order.length;
    this.#order.sort((a, b) => this.#activities[b] - this.#activities[a]);
    this.#cursor = 0;
  }

  #choose(): Literal | null {
    while (this.#cursor < this.#order.length && this.#values[2 * this.#order[this.#cursor]]) this.#cursor++;
    return this.#cursor < this.#order.length ? this.#phases[this.#order[this.#cursor]] : null;
  }

  #watch(clause: Literal[]): void {
    this.#watches[clause[0]].push(clause);
    this.#watches[clause[1]].push(clause);
  }

  #assign(literal: Literal, reason: Literal[] | null): void {
    this.#values[literal] = 1;
    this.#values[not(literal)] = -1;
    this.#levels[literal >> 1] = this.#decisions.length;
    this.#reasons[literal >> 1] = reason;
    this.#trail.push(literal);
  }

  #backtrack(level: number, remember = true): void {
    if (this.#decisions.length <= level) return;
    while (this.#trail.length > this.#decisions[level]) {
      const literal = this.#trail.pop() ?? 0;
      this.#values[literal] = this.#values[not(literal)] = 0;
      if (remember) this.#phases[literal >> 1] = literal;
    }
    this.#decisions.length = level;
    this.#propagated = this.#trail.length;
    this.#cursor = 0;
  }

  /** Assigns what the clauses force, and returns one that fails. Each clause is watched by its first two literals. */
  #propagate(): Literal[] | null {
    const values = this.#values;
    while (this.#propagated < this.#trail.length) {
      const failed = not(this.#trail[this.#propagated++]);
      const watching = this.#watches[failed];
      this.#visits += 2 + watching.length;
      for (let i = watching.length - 1; i >= 0; i--) {
        const clause = watching[i];
        const other = clause[0] === failed ? clause[1] : clause[0];
        if (values[other] === 1) continue;
        let k = 2;
        while (k < clause.length && values[clause[k]] === -1) k++;
        clause[0] = other;
        if (k < clause.length) {
          clause[1] = clause[k];
          clause[k] = failed;
          this.#watches[clause[1]].push(clause);
          watching[i] = watching[watching.length - 1];
          watching.pop();
          continue;
        }
        clause[1] = failed;
        if (values[other] === -1) return clause;
        this.#assign(other, clause);
      }
    }
    return null;
  }

  /** Resolves a conflict back to the first literal that alone caused it at this level, and asserts the opposite. */
  #learn(conflict: readonly Literal[]): void {
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let [open, position, clause] = [0, this.#trail.length, conflict];
    for (;;) {
      for (const literal of clause) {
        const variable = literal >> 1;
        if (seen.has(variable) || !this.#levels[variable]) continue;
        seen.add(variable);
        this.#activities[variable] += this.#bump;
        if (this.#levels[variable] === this.#decisions.length) open++;
        else earlier.push(literal);
      }
      do position--;
      while (!seen.has(this.#trail[position] >> 1));
      if (--open === 0) break;
      clause = this.#reasons[this.#trail[position] >> 1] ?? [];
    }
    earlier.sort((a, b) => this.#levels[b >> 1] - this.#levels[a >> 1]);
    const learnt = [not(this.#trail[position]), ...earlier];
    this.#backtrack(earlier.length ? this.#levels[earlier[0] >> 1] : 0);
    if (earlier.length) this.#watch(learnt);
    this.#assign(learnt[0], learnt);
    this.#age();
  }

  #age(): void {
    this.#bump *= ACTIVITY_GROWTH;
    if (this.#bump < 1e100) return;
    this.#activities.forEach((activity, i) => (this.#activities[i] = activity / this.#bump));
    this.#bump = 1;
  }
}
