import type { Budget } from '../budget.ts';
import { Queue } from './queue.ts';

/** Variable `v` is the literal `2v`, and its negation `2v + 1`. */
export type Literal = number;

export const not = (literal: Literal): Literal => literal ^ 1;

/** A place in the store of clauses. There lie the clause's length, two links, and its literals. */
type Clause = number;

const NONE = -1;
const LINKS = 1;
const LITERALS = 3;

const FIRST_RESTART = 100;
/** What it costs to look at a clause. */
const STEPS_PER_VISIT = 0.06;

/**
 * A satisfiability solver that learns a clause from each conflict. Clauses may be added between searches, and what
 * was learnt is kept, which makes listing solutions one after another cheap.
 */
export class Sat {
  /** For each literal: 1 if it holds, -1 if not, 0 while open. */
  readonly #values: number[] = [];
  /** A loose reading has a million clauses, so they are packed in one array. */
  readonly #store: number[] = [];
  /** For each literal, the first clause that has it among its first two. The link beside it there leads to the next. */
  readonly #watches: Clause[] = [];
  readonly #levels: number[] = [];
  readonly #reasons: Clause[] = [];
  /** The literal that each variable is tried as first: its last value, and false to begin with. */
  readonly #phases: Literal[] = [];
  readonly #queue = new Queue();
  readonly #trail: Literal[] = [];
  readonly #decisions: number[] = [];
  readonly #budget: Budget;
  #propagated = 0;
  #contradictory = false;
  #model = new Int8Array();

  /** Once the budget is spent, the solver is of no more use. */
  constructor(budget: Budget) {
    this.#budget = budget;
  }

  fresh(): Literal {
    const variable = this.#levels.push(0) - 1;
    this.#values.push(0, 0);
    this.#watches.push(NONE, NONE);
    this.#reasons.push(NONE);
    this.#phases.push(2 * variable + 1);
    this.#queue.add();
    this.#budget.spend(2);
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
    const open: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      const value = this.#values[literals[i]];
      if (value === 1) return;
      if (!value && literals[i] !== open[0] && literals[i] !== open[1]) open.push(literals[i]);
    }
    if (open.length > 1) return void this.#keep(open);
    if (open.length) this.#assign(open[0], NONE);
    this.#contradictory ||= !open.length || this.#propagate() !== NONE;
  }

  /** Rules out each literal that fails at once. A search would find the same, but begin again after every one. */
  probe(literals: readonly Literal[]): void {
    for (const literal of literals) {
      if (this.#contradictory || this.#values[literal]) continue;
      this.#decisions.push(this.#trail.length);
      this.#assign(literal, NONE);
      const fails = this.#propagate() !== NONE;
      this.#backtrack(0, false);
      if (fails) this.require([not(literal)]);
    }
  }

  /** Whether there is a solution in which all the `assumed` literals hold. Null where it gave up after `patience` conflicts. */
  solve(assumed: readonly Literal[], patience = Infinity): boolean | null {
    try {
      return this.#contradictory ? false : this.#search(assumed, patience);
    } finally {
      this.#backtrack(0);
    }
  }

  #search(assumed: readonly Literal[], patience: number): boolean | null {
    for (let conflicts = 0, restart = FIRST_RESTART; ;) {
      const conflict = this.#propagate();
      if (conflict !== NONE) {
        if (!this.#decisions.length) return !(this.#contradictory = true);
        this.#learn(conflict);
        if (++conflicts > patience) return null;
        if (conflicts < restart) continue;
        restart += FIRST_RESTART + restart / 8;
        this.#backtrack(0);
        continue;
      }
      const next = this.#decisions.length < assumed.length ? assumed[this.#decisions.length] : this.#choose();
      if (next === null) {
        if (this.#model.length < this.#values.length) this.#model = new Int8Array(2 * this.#values.length);
        this.#model.set(this.#values);
        this.#budget.spend(this.#values.length / 100);
        return true;
      }
      if (this.#values[next] === -1) return false;
      this.#decisions.push(this.#trail.length);
      if (!this.#values[next]) this.#assign(next, NONE);
    }
  }

  #choose(): Literal | null {
    const variable = this.#queue.next(this.#values);
    return variable === null ? null : this.#phases[variable];
  }

  #keep(literals: readonly Literal[]): Clause {
    const clause = this.#store.length;
    this.#store.push(literals.length, this.#watches[literals[0]], this.#watches[literals[1]]);
    for (let i = 0; i < literals.length; i++) this.#store.push(literals[i]);
    this.#watches[literals[0]] = this.#watches[literals[1]] = clause;
    this.#budget.spend(literals.length / 4);
    return clause;
  }

  #assign(literal: Literal, reason: Clause): void {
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
      this.#queue.reopen(literal >> 1);
      if (remember) this.#phases[literal >> 1] = literal;
    }
    this.#decisions.length = level;
    this.#propagated = this.#trail.length;
  }

  /** Assigns what the clauses force, and returns one that fails. */
  #propagate(): Clause {
    const values = this.#values;
    const store = this.#store;
    const watches = this.#watches;
    while (this.#propagated < this.#trail.length) {
      const failed = not(this.#trail[this.#propagated++]);
      let visits = 1;
      for (let clause = watches[failed], link = NONE; clause !== NONE; visits++) {
        const own = store[clause + LITERALS] === failed ? 0 : 1;
        const other = store[clause + LITERALS + 1 - own];
        const next = store[clause + LINKS + own];
        const end = clause + LITERALS + store[clause];
        let spare = values[other] === 1 ? end : clause + LITERALS + 2;
        while (spare < end && (values[store[spare]] === -1 || store[spare] === other)) spare++;
        if (spare < end) {
          const literal = store[spare];
          store[spare] = failed;
          store[clause + LITERALS + own] = literal;
          store[clause + LINKS + own] = watches[literal];
          watches[literal] = clause;
          if (link === NONE) watches[failed] = next;
          else store[link] = next;
        } else {
          if (values[other] === -1) return clause;
          if (!values[other]) this.#assign(other, clause);
          link = clause + LINKS + own;
        }
        clause = next;
      }
      this.#budget.spend(visits * STEPS_PER_VISIT);
    }
    return NONE;
  }

  /** Resolves a conflict back to the first literal that alone caused it at this level, and asserts the opposite. */
  #learn(conflict: Clause): void {
    const seen = new Set<number>();
    const earlier: Literal[] = [];
    let position = this.#trail.length;
    for (let open = 0, clause = conflict; ; clause = this.#reasons[this.#trail[position] >> 1]) {
      for (let i = 0; i < this.#store[clause]; i++) {
        const literal = this.#store[clause + LITERALS + i];
        const variable = literal >> 1;
        if (seen.has(variable) || !this.#levels[variable]) continue;
        seen.add(variable);
        if (this.#levels[variable] === this.#decisions.length) open++;
        else earlier.push(literal);
      }
      do position--;
      while (!seen.has(this.#trail[position] >> 1));
      if (--open === 0) break;
    }
    this.#budget.spend(seen.size / 2);
    this.#queue.favour([...seen]);
    earlier.sort((a, b) => this.#levels[b >> 1] - this.#levels[a >> 1]);
    const asserted = not(this.#trail[position]);
    this.#backtrack(earlier.length ? this.#levels[earlier[0] >> 1] : 0);
    this.#assign(asserted, earlier.length ? this.#keep([asserted, ...earlier]) : NONE);
  }
}
