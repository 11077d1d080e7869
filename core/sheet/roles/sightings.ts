import { type Box, boxAt } from '../../geometry/box.ts';
import { pointAt } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Trace } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';

/** What the finders saw, beyond the strokes that they claimed. */
export interface Sightings {
  /** The strokes that dimensions measure, that bound a hatch entity, and that look like a box round a view. */
  readonly measured: ReadonlySet<Trace>;
  readonly hatched: ReadonlySet<Trace>;
  readonly panels: ReadonlySet<Trace>;
  /** The boxes of arrowheads and dots. */
  readonly blots: SpatialIndex<Box>;
  /** Of every arc. */
  readonly centres: SpatialIndex<Point>;
}

export function sightingsOf(
  { draft, blots, hatches }: Intake,
  measured: readonly Point[],
  panels: readonly Trace[],
): Sightings {
  return {
    measured: new Set(measured.flatMap((point) => draft.through(point, 3 * draft.slack))),
    hatched: new Set(hatches.flat(2).flatMap((curve) => draft.through(pointAt(curve, 0.4)))),
    panels: new Set(panels),
    blots,
    centres: new SpatialIndex(
      draft.traces.flatMap(({ curve }) => (curve.kind === 'arc' ? [curve.centre] : [])),
      boxAt,
    ),
  };
}
