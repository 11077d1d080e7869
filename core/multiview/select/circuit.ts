import { Budget } from '../budget.ts';
import { remembered } from '../maps.ts';
import { type Literal, not, Sat } from './sat.ts';

/** One number for two literals. A solver runs out of budget long before it has this many. */
const pairOf = (a: Literal, b: Literal): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);

/** A solver with gates. Equal gates of two are made once, and those whose value is already known are not made at all. */
export class Circuit extends Sat {
  readonly yes = this.fresh();
  readonly no = not(this.yes);
  readonly #ands = new Map<number, Literal>();
  readonly #odds = new Map<number, Literal>();

  constructor(budget: Budget) {
    super(budget);
    this.require([this.yes]);
  }

  both(a: Literal, b: Literal): Literal {
    if (this.isForced(not(a)) || this.isForced(not(b))) return this.no;
    if (this.isForced(a)) return this.isForced(b) ? this.yes : b;
    if (this.isForced(b) || a === b) return a;
    let gate = this.#ands.get(pairOf(a, b));
    if (gate === undefined) this.#ands.set(pairOf(a, b), (gate = this.#and([a, b])));
    return gate;
  }

  either(a: Literal, b: Literal): Literal {
    return not(this.both(not(a), not(b)));
  }

  all(literals: readonly Literal[]): Literal {
    const open: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      if (this.isForced(not(literals[i]))) return this.no;
      if (!this.isForced(literals[i])) open.push(literals[i]);
    }
    return open.length > 2 ? this.#and(open) : this.both(open.at(0) ?? this.yes, open.at(1) ?? this.yes);
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  /** Holds where an odd number of the literals do. */
  odd(literals: readonly Literal[]): Literal {
    return literals.reduce((a, b) => {
      if (this.isForced(a) || this.isForced(not(a))) return this.isForced(a) ? not(b) : b;
      if (this.isForced(b) || this.isForced(not(b))) return this.isForced(b) ? not(a) : a;
      return remembered(this.#odds, pairOf(a, b), () => {
        const gate = this.fresh();
        this.require([not(gate), a, b]);
        this.require([not(gate), not(a), not(b)]);
        this.require([gate, not(a), b]);
        this.require([gate, a, not(b)]);
        return gate;
      });
    }, this.no);
  }

  #and(literals: readonly Literal[]): Literal {
    const gate = this.fresh();
    const clause = [gate];
    for (let i = 0; i < literals.length; i++) {
      clause.push(not(literals[i]));
      this.require([not(gate), literals[i]]);
    }
    this.require(clause);
    return gate;
  }
}
