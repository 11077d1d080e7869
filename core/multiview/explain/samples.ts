import { axisOf, moved, type Point3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { fileUnder } from '../maps.ts';
import { besideSide } from '../propose/patches.ts';
import { type Face, outwardsAt, type Shell } from '../shell.ts';
import { BoundsIndex } from '../space/bounds.ts';
import { AIR, type Family, MATERIAL, NO_CELL, ON_WALL, PROBE } from './family.ts';

/** A family's cell, and the samples in it. */
export interface Cell {
  readonly family: Family;
  readonly samples: Sample[];
  readonly witnesses: Witness[];
  /** The bits of what it holds in all. */
  holds: number;
}

/** Points that lie in the same cells and are alike material or air. No feature can tell them apart. */
export interface Sample {
  readonly material: boolean;
  readonly cells: readonly Cell[];
  /** How many there are. */
  count: number;
}

/** What lies in one cell of each of some families. */
interface Overlap {
  readonly cells: readonly Cell[];
  /** Its parts, by the cell of the next family. */
  readonly parts: Map<Cell, Overlap>;
  material: Sample | null;
  air: Sample | null;
}

const overlapOf = (cells: readonly Cell[]): Overlap => ({
  cells,
  parts: new Map(),
  material: null,
  air: null,
});

/** Two samples on either side of a face. A feature that takes one and not the other has that face as its own. */
export interface Witness {
  readonly own: Sample;
  readonly across: Sample;
  readonly face: Face;
  /** Of its face. */
  share: number;
}

/** Points known to be material or air, filed by the cells that they lie in. They stand in for the solid. */
export class Samples {
  readonly all: Sample[] = [];
  readonly #shell: Shell;
  readonly #index: BoundsIndex<Family>;
  readonly #shares = new Map<Face, number>();
  readonly #probed = new Map<Family, string[]>();
  readonly #cells: ReadonlyMap<Family, Cell[]>;
  readonly #enough: boolean;
  readonly #space = overlapOf([]);

  /** One sample a cell is `enough` where some family's cells are all pure. */
  constructor(shell: Shell, families: readonly Family[], enough: boolean) {
    this.#enough = enough;
    this.#shell = shell;
    this.#index = new BoundsIndex(families);
    this.#cells = new Map(families.map((family) => [family, []]));
    for (const face of shell.faces) this.#witness(face);
    for (const family of families) for (const seed of family.seeds()) this.#add(seed);
  }

  cell(family: Family, number: number): Cell {
    return ((this.#cells.get(family) ?? [])[number] ??= { family, samples: [], witnesses: [], holds: 0 });
  }

  /** How much of a face its witnesses stand for: all, unless some lay too near another face. */
  shareOf(face: Face): number {
    return this.#shares.get(face) ?? 0;
  }

  /** Adds the points that probe some cells, unless those have been probed before. */
  probe(family: Family, cells: readonly number[], points: () => readonly Point3[]): Sample[] {
    const key = String(cells.toSorted());
    if (this.#enough || this.#probed.get(family)?.includes(key)) return [];
    fileUnder(this.#probed, family, key);
    const known = this.all.length;
    points().forEach((point) => this.#add(point));
    return this.all.slice(known);
  }

  /**
   * Null for a point too near a boundary to be of use. Each face is a wall in some family, so an overlap is pure and
   * the solid is asked about it only once. A face that is no wall shows itself by a point that is not as `expected`.
   */
  #add(point: Point3, expected?: boolean): Sample | null {
    const overlap = this.#overlapAt(point);
    if (!overlap) return null;
    let sample = overlap.material && overlap.air ? null : (overlap.material ?? overlap.air);
    if (!sample || sample.material !== (expected ?? sample.material)) {
      const material = this.#shell.holds(point);
      if (material === null) return null;
      sample = overlap[material ? 'material' : 'air'] ??= this.#enter(material, overlap.cells);
    }
    sample.count++;
    return sample;
  }

  #overlapAt(point: Point3): Overlap | null {
    let overlap = this.#space;
    const families = this.#index.near(point);
    for (let i = 0; i < families.length; i++) {
      const number = families[i].cellAt(point);
      if (number === ON_WALL) return null;
      if (number === NO_CELL) continue;
      const cell = this.cell(families[i], number);
      let part = overlap.parts.get(cell);
      if (!part) overlap.parts.set(cell, (part = overlapOf(overlap.cells.concat(cell))));
      overlap = part;
    }
    return overlap;
  }

  #enter(material: boolean, cells: readonly Cell[]): Sample {
    const sample = { material, cells, count: 0 };
    for (const cell of cells) {
      cell.samples.push(sample);
      cell.holds |= material ? MATERIAL : AIR;
    }
    this.all.push(sample);
    return sample;
  }

  #witness(face: Face): void {
    const by = PROBE * this.#shell.tolerance;
    const isSquare = face.surface.kind === 'plane' && axisOf(face.surface.normal) >= 0;
    const witnesses: Witness[] = [];
    for (const patch of face.patches) {
      const points = patch.polygon
        .innerPoints(face.patches.length > 2 ? [0.487] : [0.487, 0.09, 0.91])
        .slice(0, 4)
        .map(patch.chart.raise);
      if (!isSquare)
        for (const side of patch.loops[0].slice(0, 6)) points.push(besideSide(patch, side, 0.46, 2 * by));
      for (const point of points) {
        const outwards = outwardsAt(face, point);
        const own = this.#add(moved(point, outwards, -by), true);
        const across = this.#add(moved(point, outwards, by), false);
        if (!own?.material || !across || across.material) continue;
        const share = patch.area / face.area / points.length;
        const known = witnesses.find((other) => other.own === own && other.across === across);
        if (known) known.share += share;
        else witnesses.push({ own, across, face, share });
      }
    }
    this.#shares.set(
      face,
      sum(witnesses, ({ share }) => share),
    );
    for (const witness of witnesses) {
      file(witness);
      file({ own: witness.across, across: witness.own, face, share: witness.share });
    }
  }
}

function file(witness: Witness): void {
  for (const cell of witness.own.cells)
    if (!witness.across.cells.includes(cell)) cell.witnesses.push(witness);
}
