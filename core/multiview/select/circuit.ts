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
    if (literals.some((literal) => this.isForced(not(literal)))) return this.no;
    const open = [...new Set(literals.filter((literal) => !this.isForced(literal)))].sort((a, b) => a - b);
    if (open.length < 2) return open[0] ?? this.yes;
    return this.#gate(String(open), (gate) => [
      [gate, ...open.map(not)],
      ...open.map((literal) => [not(gate), literal]),
    ]);
  }

  any(literals: readonly Literal[]): Literal {
    return not(this.all(literals.map(not)));
  }

  /** Holds where an odd number of the literals do. */
  odd(literals: readonly Literal[]): Literal {
    return literals.reduce((a, b) => {
      for (const [known, other] of [
        [a, b],
        [b, a],
      ]) {
        if (this.isForced(known)) return not(other);
        if (this.isForced(not(known))) return other;
      }
      return this.#gate(`${a}^${b}`, (gate) => [
        [not(gate), a, b],
        [not(gate), not(a), not(b)],
        [gate, not(a), b],
        [gate, a, not(b)],
      ]);
    }, this.no);
  }

  #gate(key: string, clauses: (gate: Literal) => Literal[][]): Literal {
    const known = this.#gates.get(key);
    if (known !== undefined) return known;
    const gate = this.fresh();
    for (const clause of clauses(gate)) this.require(clause);
    this.#gates.set(key, gate);
    return gate;
  }
}
