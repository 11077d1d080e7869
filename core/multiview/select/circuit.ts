import { type Literal, not, Sat } from './sat.ts';

/** A solver with gates. Equal gates are made once, and those whose value is already known are not made at all. */
export class Circuit extends Sat {
  readonly yes = this.fresh();
  readonly no = not(this.yes);
  readonly #gates = new Map<string, Literal>();

  constructor() {
    super();
    this.require([this.yes]);
  }

  all(literals: readonly Literal[]): Literal {
    const open: Literal[] = [];
    for (let i = 0; i < literals.length; i++) {
      if (this.isForced(not(literals[i]))) return this.no;
      if (!this.isForced(literals[i]) && !open.includes(literals[i])) open.push(literals[i]);
    }
    if (open.length < 2) return open[0] ?? this.yes;
    return this.#gate(open.sort((a, b) => a - b).join(), (gate) => {
      this.require([gate].concat(open.map(not)));
      for (const literal of open) this.require([not(gate), literal]);
    });
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  /** Holds where an odd number of the literals do. */
  odd(literals: readonly Literal[]): Literal {
    return literals.reduce((a, b) => {
      if (this.isForced(a) || this.isForced(not(a))) return this.isForced(a) ? not(b) : b;
      if (this.isForced(b) || this.isForced(not(b))) return this.isForced(b) ? not(a) : a;
      return this.#gate(`${a}^${b}`, (gate) => {
        this.require([not(gate), a, b]);
        this.require([not(gate), not(a), not(b)]);
        this.require([gate, not(a), b]);
        this.require([gate, a, not(b)]);
      });
    }, this.no);
  }

  #gate(key: string, define: (gate: Literal) => void): Literal {
    const known = this.#gates.get(key);
    if (known !== undefined) return known;
    const gate = this.fresh();
    define(gate);
    this.#gates.set(key, gate);
    return gate;
  }
}
