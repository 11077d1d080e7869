import type { Correction } from '../correction.ts';
import type { Point3 } from '../geometry/space.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Cell, cellsOf } from './cells.ts';
import type { Fit } from './fits.ts';
import type { Ranking } from './rank.ts';
import { fitsOf, type Readings } from './readings.ts';
import { steeringOf } from './steering.ts';
import { type Angle, layoutsOf, type Side, sideOf } from './views/layout.ts';
import { atTrueSize } from './views/true-size.ts';

/** How the solver read a sheet and what it chose from, as plain data for display. */
export interface Workings {
  readonly projection: Angle;
  readonly sides: readonly { readonly view: number; readonly side: Side }[];
  /** Null unless the user chose one. */
  readonly storeyDirection: 'x' | 'y' | 'z' | null;
  readonly ranking: Ranking;
  /** The edges that the views allow and that faces reach, as polylines. */
  readonly wireframe: readonly (readonly Point3[])[];
  /** Each is `material` or not in the best solid. */
  readonly cells: readonly (Cell & { readonly material: boolean })[];
}

/** Solves the sheet again. Null if it has no view. With no solid, or with one view, there are still the sides to set. */
export function workingsOf(drawn: Sheet, corrections: readonly Correction[] = []): Workings | null {
  const { sheet } = atTrueSize(drawn);
  const steering = steeringOf(sheet, corrections);
  const layouts = layoutsOf(sheet, corrections);
  if (!layouts.length) return null;
  const isSolvable = !layouts[0].size.some(Number.isNaN);
  const bestOf = (among: Readings): Fit | undefined => {
    const [found] = isSolvable ? fitsOf(layouts, sheet, steering, among) : [];
    return found?.fits.at(0);
  };
  const fit = bestOf('exact') ?? bestOf('near');
  const layout = fit?.layout ?? layouts.find(({ angle }) => angle === steering.stated) ?? layouts[0];
  return {
    projection: layout.angle,
    sides: [...layout.facings].map(([{ id }, facing]) => ({ view: id, side: sideOf(facing) })),
    storeyDirection: steering.storeys === null ? null : (['x', 'y', 'z'] as const)[steering.storeys],
    ranking: steering.ranking,
    wireframe: [...(fit?.complex.hinges.keys() ?? [])].map(({ points }) => points),
    cells: fit
      ? cellsOf(fit.complex, fit.scene.tolerance).map((cell) => ({
          ...cell,
          material: fit.shell.holds(cell.at) === true,
        }))
      : [],
  };
}
