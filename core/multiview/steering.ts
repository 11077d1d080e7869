import { type Correction, correctionsOf } from '../correction.ts';
import { centreOf, grow, holds } from '../geometry/box.ts';
import { type Curve, sidesOf } from '../geometry/curve.ts';
import { scale } from '../geometry/point.ts';
import { distance3 } from '../geometry/space.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { mapCurve, scaling } from '../geometry/transform.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Ranking, USUAL_RANKING } from './rank.ts';
import type { Pin } from './select/selections.ts';
import type { Angle } from './views/layout.ts';

/** What the user's corrections ask of the solver. */
export interface Steering {
  readonly angle: Angle | null;
  /** That, or else the one that the sheet names. */
  readonly stated: Angle | null;
  /** The number of the axis along which the storeys lie. */
  readonly storeys: number | null;
  readonly ranking: Ranking;
  readonly pins: readonly Pin[];
  /** The sides of the cell boxes, each with the view that it was drawn in. */
  readonly partings: readonly (readonly [view: number, side: Curve])[];
}

export function steeringOf(sheet: Sheet, corrections: readonly Correction[]): Steering {
  const axis = correctionsOf(corrections, 'storeyDirection').at(-1)?.axis;
  const { symmetry, simplicity, tendency } = correctionsOf(corrections, 'ranking').at(-1) ?? USUAL_RANKING;
  const angle = correctionsOf(corrections, 'projection').at(-1)?.angle ?? null;
  const cells = correctionsOf(corrections, 'cell');
  const partings = correctionsOf(corrections, 'cellBox').flatMap(({ box }) => {
    const view = sheet.views.find((view) =>
      holds(grow(view.box, sheet.tolerance.gap), scale(centreOf(box), sheet.scale)),
    );
    return view ? sidesOf(box).map((side) => [view.id, mapCurve(scaling(sheet.scale), side)] as const) : [];
  });
  return {
    angle,
    stated: angle ?? sheet.title.projection,
    storeys: axis ? 'xyz'.indexOf(axis) : null,
    ranking: { symmetry, simplicity, tendency },
    pins: cells.flatMap(({ at, material }, i) =>
      material === null || cells.slice(i + 1).some((later) => distance3(later.at, at) < EXACT)
        ? []
        : [{ at, material }],
    ),
    partings,
  };
}
