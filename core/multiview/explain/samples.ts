import type { Point3 } from '../../geometry/space.ts';
import { BoundsIndex } from '../bounds.ts';
import { fileUnder } from '../catalogue.ts';
import { besideSide } from '../propose/patches.ts';
import { type Face, outwardsAt, type Shell } from '../shell.ts';
import { axisOf, moved } from '../surface.ts';
import { AIR, type Family, MATERIAL, NO_CELL, ON_WALL, PROBE } from './family.ts';

/** A family's cell, and the samples in it. */
export interface Cell {
  readonly samples: Sample[];
  readonly witnesses: Witness[];
  /** The bits of what it holds in all. */
  holds: number;
}

export interface Sample {
  readonly material: boolean;
  readonly cells: readonly Cell[];
}

/** Two samples on either side of a face. A feature that takes one and not the other has that face as its own. */
export interface Witness {
  readonly own: Sample;
  readonly across: Sample;
  readonly face: Face;
  /** Of its face. */
  readonly share: number;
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
    return ((this.#cells.get(family) ?? [])[number] ??= { samples: [], witnesses: [], holds: 0 });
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
    return points().flatMap((point) => this.#add(point) ?? []);
  }

  /** Null for a point too near a boundary to be of use. */
  #add(point: Point3): Sample | null {
    const material = this.#shell.holds(point);
    if (material === null) return null;
    const cells: Cell[] = [];
    for (const family of this.#index.at(point)) {
      const number = family.cellAt(point);
      if (number === ON_WALL) return null;
      if (number !== NO_CELL) cells.push(this.cell(family, number));
    }
    const sample = { material, cells };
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
    for (const patch of face.patches) {
      const inner = patch.polygon
        .innerPoints(face.patches.length > 2 ? [0.487] : [0.487, 0.09, 0.91])
        .slice(0, 4)
        .map(patch.chart.raise);
      const points = isSquare
        ? inner
        : [...inner, ...patch.loops[0].slice(0, 6).map((side) => besideSide(patch, side, 0.46, 2 * by))];
      for (const point of points) {
        const [inside, outside] = [-by, by].map((step) =>
          this.#add(moved(point, outwardsAt(face, point), step)),
        );
        if (!inside?.material || !outside || outside.material) continue;
        const share = patch.area / face.area / points.length;
        this.#shares.set(face, this.shareOf(face) + share);
        for (const [own, across] of [
          [inside, outside],
          [outside, inside],
        ])
          for (const cell of own.cells)
            if (!across.cells.includes(cell)) cell.witnesses.push({ own, across, face, share });
      }
    }
  }
}
