import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../budget.ts';
import { Circuit } from './circuit.ts';
import { not } from './sat.ts';

const VARIABLES = 9;
const endless = new Budget(Infinity);

function countOf(circuit: Circuit, variables: number[]) {
  let count = 0;
  for (; circuit.solve([]); count++)
    circuit.require(variables.map((literal) => (circuit.holds(literal) ? not(literal) : literal)));
  return count;
}

test('it lists as many solutions as brute force finds', () => {
  const clause = fc.array(fc.nat(2 * VARIABLES - 1), { minLength: 2, maxLength: 4 });
  fc.assert(
    fc.property(fc.array(clause, { maxLength: 45, size: 'max' }), clause, (clauses, parity) => {
      const circuit = new Circuit(endless);
      const variables = Array.from({ length: VARIABLES }, () => circuit.fresh());
      const literalsOf = (numbers: number[]) =>
        numbers.map((number) => variables[number >> 1] ^ (number & 1));
      for (const numbers of clauses) circuit.require([circuit.any(literalsOf(numbers))]);
      circuit.require([circuit.odd(literalsOf(parity))]);
      circuit.probe(variables);
      const satisfying = [...Array(2 ** VARIABLES).keys()].filter((bits) => {
        const holds = (number: number) => ((bits >> (number >> 1)) & 1) !== (number & 1);
        return clauses.every((numbers) => numbers.some(holds)) && parity.filter(holds).length % 2;
      });
      expect(countOf(circuit, variables)).toBe(satisfying.length);
    }),
    { seed: 1, numRuns: 80 },
  );
});

test('six pigeons fit no five holes, and an assumption lasts for one search', () => {
  const circuit = new Circuit(endless);
  const pigeons = Array.from({ length: 6 }, () => Array.from({ length: 5 }, () => circuit.fresh()));
  for (const [i, holes] of pigeons.entries())
    for (const other of pigeons.slice(0, i))
      holes.forEach((hole, j) => circuit.require([not(hole), not(other[j])]));
  const housed = pigeons.map((holes) => circuit.any(holes));
  expect(circuit.solve(housed, 3)).toBeNull();
  expect(circuit.solve(housed)).toBe(false);
  expect(circuit.solve(housed.slice(1))).toBe(true);
});
