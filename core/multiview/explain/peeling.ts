import { least, sum } from '../../geometry/statistics.ts';
import type { Budget } from '../budget.ts';
import type { Face } from '../shell.ts';
import { AIR, type Family, MATERIAL, type Offer, type Shape, spoils } from './family.ts';
import type { Cell, Sample, Samples } from './samples.ts';

/** One step in making the part. */
export interface Operation {
  readonly adds: boolean;
  readonly shapes: readonly Shape[];
  /** The part's faces that it makes. */
  readonly faces: readonly Face[];
  readonly cells: readonly Cell[];
}

/** A feature that leaves a face half made costs this much of a face made. */
const FRAGMENT = 0.3;
const WHOLE = 0.98;
/** So few samples left over lie in the hairline between two features, and are no feature of their own. */
const STRAYS = 2;

/**
 * Finds how a solid is made by unmaking it. Any cells that hold only material, or only air, can be the last
 * operation; with that taken off, what lay in them no longer matters, and more cells become pure. It never needs to
 * go back, since taking one feature off stops no other from coming off later.
 */
export class Peeling {
  /** The last operation first. */
  readonly peeled: Operation[] = [];
  readonly #samples: Samples;
  readonly #families: readonly Family[];
  readonly #taken = new Set<Cell>();
  readonly #decided = new Set<Sample>();
  /** The share of each face that the operations so far have made. */
  readonly #made = new Map<Face, number>();
  /** Decided by an operation, and so not by lying outside the part's box. */
  readonly #explaining = new Set<Sample>();
  readonly #left = new Map<Cell, number>();

  constructor(samples: Samples, families: readonly Family[], surrounds: readonly Family[]) {
    this.#samples = samples;
    this.#families = families;
    for (const family of surrounds)
      for (const { settle } of family.offers({ left: () => AIR, atFirst: () => AIR }))
        this.#peel({ adds: false, shapes: settle().shapes, faces: [], cells: [samples.cell(family, 0)] });
    this.#explaining.clear();
  }

  get materialLeft(): number {
    return sum(this.#samples.all, (sample) =>
      sample.material && !this.#decided.has(sample) ? sample.count : 0,
    );
  }

  /** Takes off holes and pockets, then the rest. The part is read as milled from a block if `cutsFirst`, or else as built up. */
  run(cutsFirst: boolean, budget: Budget): { done: boolean; hadChoice: boolean } {
    let hadChoice = false;
    for (let left = this.materialLeft; left; left = this.materialLeft) {
      const known = this.#samples.all.length;
      const offers = this.#families.flatMap((family) => [...family.offers(this.#contentsOf(family))]);
      budget.spend(known + sum(offers, ({ cells }) => 10 + 2 * cells.length));
      const scores = new Map(offers.map((offer) => [offer, this.#scoreOf(offer)]));
      const best = (some: readonly Offer[]): Offer[] =>
        some.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
      const useful = (role: Offer['role']): Offer[] =>
        offers.filter((offer) => offer.role === role && (scores.get(offer) ?? 0) > 0.5);
      const batch = [useful('hole'), useful('pocket')].find(({ length }) => length);
      const finishing = batch
        ? undefined
        : least(
            offers.filter((offer) => offer.adds && this.#countIn(offer) === left),
            (offer) => complexityOf(offer.settle().shapes),
          );
      const count = this.peeled.length;
      if (batch) {
        for (const offer of best(batch)) if (this.#scoreOf(offer) > 0.5) this.#take(offer);
      } else if (finishing) this.#take(finishing);
      else {
        hadChoice = true;
        const favoured = offers.filter((offer) => offer.adds !== cutsFirst && (scores.get(offer) ?? 0) > 0.5);
        const [next] = best(favoured.length ? favoured : offers);
        if (next) this.#take(next);
      }
      if (this.peeled.length === count && this.#samples.all.length === known)
        return { done: left <= STRAYS, hadChoice };
    }
    return { done: true, hadChoice };
  }

  #contentsOf(family: Family): Parameters<Family['offers']>[0] {
    return {
      left: (cell) => this.#leftIn(this.#samples.cell(family, cell)),
      atFirst: (cell) => this.#samples.cell(family, cell).holds,
    };
  }

  #leftIn(cell: Cell): number {
    let bits = this.#left.get(cell);
    if (bits !== undefined) return bits;
    bits = 0;
    for (const sample of cell.samples)
      if (bits !== cell.holds && !this.#decided.has(sample)) bits |= sample.material ? MATERIAL : AIR;
    this.#left.set(cell, bits);
    return bits;
  }

  #countIn({ family, cells }: Offer): number {
    return sum(cells, (cell) =>
      sum(this.#samples.cell(family, cell).samples, (sample) =>
        this.#decided.has(sample) ? 0 : sample.count,
      ),
    );
  }

  /** The share of each face that some cells would make. */
  #sharesOf(cells: readonly Cell[]): Map<Face, number> {
    const own = new Set(cells);
    const shares = new Map<Face, number>();
    for (const cell of cells)
      for (const witness of cell.witnesses) {
        if (
          this.#decided.has(witness.own) ||
          this.#explaining.has(witness.across) ||
          witness.across.cells.some((other) => own.has(other))
        )
          continue;
        shares.set(witness.face, (shares.get(witness.face) ?? 0) + witness.share);
      }
    return shares;
  }

  /** The more faces a feature finishes the better. Among those that finish none, the largest is best. */
  #scoreOf({ family, cells, adds }: Offer): number {
    const shares = this.#sharesOf(cells.map((cell) => this.#samples.cell(family, cell)));
    const finished = sum([...shares], ([face, share]) => {
      const part = share / (this.#samples.shareOf(face) - (this.#made.get(face) ?? 0));
      return part > WHOLE ? 1 : part ** 2 - FRAGMENT;
    });
    return finished + (adds ? 0.01 : shares.size ? 0 : -1) + (finished > 0 ? -1 : 1) * 1e-5 * cells.length;
  }

  /** Probes a feature's boundary, and takes it off unless that shows something in the way. */
  #take({ family, adds, settle }: Offer): void {
    const { cells: numbers, shapes, probes } = settle();
    for (const sample of this.#samples.probe(family, numbers, probes)) {
      if (sample.cells.some((cell) => this.#taken.has(cell))) this.#decided.add(sample);
      else for (const cell of sample.cells) this.#left.delete(cell);
    }
    const cells = numbers.map((cell) => this.#samples.cell(family, cell));
    if (cells.some((cell) => this.#leftIn(cell) & spoils(adds))) return;
    const shares = this.#sharesOf(cells);
    for (const [face, share] of shares) this.#made.set(face, (this.#made.get(face) ?? 0) + share);
    this.#peel({ adds, shapes, faces: [...shares.keys()], cells });
  }

  #peel(operation: Operation): void {
    this.peeled.push(operation);
    for (const cell of operation.cells) {
      this.#taken.add(cell);
      for (const sample of cell.samples) {
        if (this.#decided.has(sample)) continue;
        this.#decided.add(sample);
        this.#explaining.add(sample);
        for (const other of sample.cells) this.#left.delete(other);
      }
    }
  }
}

/** How much there is to say about some shapes. Turning is preferred, as it names a round feature by its diameter. */
export const complexityOf = (shapes: readonly Shape[]): number =>
  sum(
    shapes,
    (shape) =>
      10 +
      (shape.kind === 'prism'
        ? shape.region.flat().length
        : shape.kind === 'turning'
          ? shape.contour.length - 4
          : 5),
  );
