import { least, most, sum } from '../../geometry/statistics.ts';
import type { Budget } from '../budget.ts';
import { remembered } from '../maps.ts';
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
/** In faces made. */
const WORTHWHILE = 0.5;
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
  /** Of the cells and the families in which nothing has changed since they were asked. */
  readonly #left = new Map<Cell, number>();
  readonly #offers = new Map<Family, Offer[]>();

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
      const count = this.peeled.length;
      budget.spend(known);
      if (!this.#takeHollows('hole', budget) && !this.#takeHollows('pocket', budget)) {
        const offers = this.#offersOf(this.#families, budget);
        const finishing = least(
          offers.filter((offer) => offer.adds && this.#countIn(offer) === left),
          (offer) => complexityOf(offer.settle().shapes),
        );
        hadChoice ||= !finishing;
        const next =
          finishing ??
          this.#worthwhile(offers.filter(({ adds }) => adds !== cutsFirst)).at(0) ??
          most(offers, (offer) => this.#scoreOf(offer));
        if (next) this.#take(next);
      }
      if (this.peeled.length === count && this.#samples.all.length === known)
        return { done: left <= STRAYS, hadChoice };
    }
    return { done: true, hadChoice };
  }

  /** Whether there were any. */
  #takeHollows(role: Offer['role'], budget: Budget): boolean {
    const families = this.#families.filter(({ hollows }) => hollows === role);
    const batch = this.#worthwhile(this.#offersOf(families, budget).filter((offer) => offer.role === role));
    for (const offer of batch) if (this.#scoreOf(offer) > WORTHWHILE) this.#take(offer);
    return batch.length > 0;
  }

  #offersOf(families: readonly Family[], budget: Budget): Offer[] {
    const offers = families.flatMap((family) =>
      remembered(this.#offers, family, () => [
        ...family.offers({
          left: (cell) => this.#leftIn(this.#samples.cell(family, cell)),
          atFirst: (cell) => this.#samples.cell(family, cell).holds,
        }),
      ]),
    );
    budget.spend(sum(offers, ({ cells }) => 10 + cells.length));
    return offers;
  }

  /** The best first. */
  #worthwhile(offers: readonly Offer[]): Offer[] {
    return offers
      .map((offer) => ({ offer, score: this.#scoreOf(offer) }))
      .filter(({ score }) => score > WORTHWHILE)
      .sort((a, b) => b.score - a.score)
      .map(({ offer }) => offer);
  }

  #forget({ cells }: Sample): void {
    for (const cell of cells) if (this.#left.delete(cell)) this.#offers.delete(cell.family);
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
    let finished = 0;
    shares.forEach((share, face) => {
      const part = share / (this.#samples.shareOf(face) - (this.#made.get(face) ?? 0));
      finished += part > WHOLE ? 1 : part ** 2 - FRAGMENT;
    });
    return finished + (adds ? 0.01 : shares.size ? 0 : -1) + (finished > 0 ? -1 : 1) * 1e-5 * cells.length;
  }

  /** Probes a feature's boundary, and takes it off unless that shows something in the way. */
  #take({ family, adds, settle }: Offer): void {
    const { cells: numbers, shapes, probes } = settle();
    for (const sample of this.#samples.probe(family, numbers, probes)) {
      if (sample.cells.some((cell) => this.#taken.has(cell))) this.#decided.add(sample);
      this.#forget(sample);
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
        this.#forget(sample);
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
