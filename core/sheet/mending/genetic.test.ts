import { expect, it } from 'vitest';
import { randomFrom } from '../../geometry/random.ts';
import { type Chromosome, evolve } from './genetic.ts';

/** Each pair of neighbouring genes has a cost of its own, so no gene can be decided alone. */
function chain(seed: number, length: number, schemes: number) {
  const random = randomFrom(seed);
  const table = Array.from({ length: length * schemes ** 2 }, () => 10 * random());
  const linkOf = (i: number, a: number, b: number) => table[(i * schemes + a) * schemes + b];
  const costOf = (chromosome: Chromosome) =>
    chromosome.slice(1).reduce((total, scheme, i) => total + linkOf(i, chromosome[i], scheme), 0);
  let cheapest = new Array<number>(schemes).fill(0);
  for (let i = 0; i + 1 < length; i++)
    cheapest = cheapest.map((_, b, all) => Math.min(...all.map((cost, a) => cost + linkOf(i, a, b))));
  const genes = Array.from({ length }, () => new Array<number>(schemes).fill(1));
  return { search: { genes, costOf, start: genes.map(() => 0) }, optimum: Math.min(...cheapest) };
}

it('mostly finds the optimum that dynamic programming gives, among 6,561 chromosomes', () => {
  const found = Array.from({ length: 20 }, (_, seed) => chain(seed, 8, 3)).filter(
    ({ search, optimum }) => search.costOf(evolve(search)) < optimum + 1e-9,
  );
  expect(found.length).toBeGreaterThanOrEqual(16);
});

it('tries every chromosome where there are fewer than a population', () => {
  const { search, optimum } = chain(1, 4, 2);
  expect(search.costOf(evolve(search))).toBeCloseTo(optimum, 9);
});

it('gives the same result every time, also where it is far from the optimum', () => {
  const { search } = chain(2, 60, 5);
  expect(evolve(search)).toEqual(evolve(search));
});

it('keeps a first guess that nothing betters, and stops after twenty generations of it', () => {
  const start = [2, 0, 1, 2, 2, 1, 0, 0, 1, 2];
  let tried = 0;
  const costOf = (chromosome: Chromosome) => (tried++, String(chromosome) === String(start) ? 0 : 1);
  expect(evolve({ genes: start.map(() => [1, 1, 1]), costOf, start })).toEqual(start);
  expect(tried).toBe(1 + 21 * 59);
});
