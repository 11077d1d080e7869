import { randomFrom } from '../../geometry/random.ts';
import { least, sum } from '../../geometry/statistics.ts';

/** For each gene, the index of the scheme that it takes. */
export type Chromosome = readonly number[];

export interface Search {
  /** For each gene, how fit each of its schemes is on its own. */
  readonly genes: readonly (readonly number[])[];
  /** What the schemes cost together. */
  readonly costOf: (chromosome: Chromosome) => number;
  /** A first guess. The result costs no more. */
  readonly start: Chromosome;
}

/** Chen and Feng's population is a fifth of all chromosomes and at least 20. That grows without bound, so ours has a top. */
const POPULATION = { least: 20, share: 0.2, most: 60 };
/** The search stops when the best has stood for this many generations. */
const PATIENCE = 20;
const CROSSOVER = 0.7;
/** How many of a child's genes mutate, on average. To exchange two partners takes two. */
const MUTATIONS = 1.5;
const SEED = 2003;

const everyChromosome = (genes: Search['genes']): Chromosome[] =>
  genes.reduce<Chromosome[]>(
    (heads, schemes) => heads.flatMap((head) => schemes.map((_, scheme) => [...head, scheme])),
    [[]],
  );

/** A roulette wheel: each index comes up in proportion to its fitness. */
function wheelOf(fitnesses: readonly number[], random: () => number): () => number {
  const total = sum(fitnesses, Number);
  return () => {
    let left = random() * total;
    return Math.max(
      0,
      fitnesses.findIndex((fitness) => (left -= fitness) < 0),
    );
  };
}

/**
 * The cheapest chromosome that Chen and Feng's genetic algorithm finds ("Solid model reconstruction from engineering
 * paper drawings using Genetic Algorithms", 2003, section 5.3). The same search always gives the same result.
 */
export function evolve({ genes, costOf, start }: Search): Chromosome {
  const possible = genes.reduce((product, schemes) => product * schemes.length, 1);
  if (possible < POPULATION.least) return least([start, ...everyChromosome(genes)], costOf) ?? start;
  const size = Math.ceil(Math.min(POPULATION.most, Math.max(POPULATION.least, POPULATION.share * possible)));
  const random = randomFrom(SEED);
  const wheels = genes.map((schemes) => wheelOf(schemes, random));
  const upTo = (count: number): number => Math.floor(random() * count);
  const childOf = (mother: Chromosome, father: Chromosome): Chromosome => {
    const [from, to] = random() < CROSSOVER ? [upTo(genes.length), upTo(genes.length)] : [0, -1];
    return mother.map((scheme, i) =>
      random() < MUTATIONS / genes.length ? upTo(genes[i].length) : i >= from && i <= to ? father[i] : scheme,
    );
  };

  let best = { chromosome: start, cost: costOf(start) };
  let brood: Chromosome[] = Array.from({ length: size - 1 }, () => wheels.map((spin) => spin()));
  for (let unchanged = 0; unchanged <= PATIENCE; unchanged++) {
    const population = [best, ...brood.map((chromosome) => ({ chromosome, cost: costOf(chromosome) }))];
    const fittest = least(population, ({ cost }) => cost) ?? best;
    if (fittest !== best) [best, unchanged] = [fittest, 0];
    const spin = wheelOf(
      population.map(({ cost }) => 1 / (1 + cost - fittest.cost)),
      random,
    );
    brood = brood.map(() => childOf(population[spin()].chromosome, population[spin()].chromosome));
  }
  return best.chromosome;
}
