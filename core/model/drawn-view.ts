import type { Box } from '../geometry/box.ts';
import { type Arc, boxOf, type Curve, lengthOf } from '../geometry/curve.ts';
import { angleOf, distance, type Point, subtract, TURN } from '../geometry/point.ts';
import { clusters, distinctValues, least, most, sum } from '../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../geometry/tolerance.ts';
import type { Role, Sheet, View } from '../sheet/sheet.ts';
import { Cover } from '../verify/cover.ts';
import { boxOfPieces, type Piece, piecesOf } from '../verify/piece.ts';
import type { Projections } from './projections.ts';
import { samplesOf, thinned } from './samples.ts';

/** A view's lines, as they are compared with a model's. */
export interface DrawnView {
  readonly view: View;
  readonly box: Box;
  /** Whether it is lettered, or a freehand line may break it off. */
  readonly mayBePartial: boolean;
  readonly visible: readonly Point[];
  readonly hidden: readonly Point[];
  /** Points round its hatches. */
  readonly rim: readonly Point[];
  readonly ink: Cover;
  /** Where its strokes begin and end, along x and along y. */
  readonly levels: readonly (readonly number[])[];
  /** The angles at which the model's own directions may lie on the sheet, each up to a quarter turn. */
  readonly bearings: readonly number[];
}

const MOST_SAMPLES = 600;
const QUARTER = TURN / 4;

export function drawnViewOf(sheet: Sheet, view: View, { reach, step }: Projections): DrawnView {
  const curvesOf = (role: Role): Curve[] =>
    view.strokes.flatMap((id) => (sheet.strokes[id].role === role ? [sheet.strokes[id].curve] : []));
  const inPieces = (curves: readonly Curve[]): Piece[] => curves.flatMap((curve) => piecesOf(curve, curve));
  const sampled = (pieces: readonly Piece[]): readonly Point[] =>
    thinned(samplesOf(pieces, step), MOST_SAMPLES);
  const curves = [...curvesOf('visible'), ...curvesOf('hidden')];
  const [visible, hidden, thin] = (['visible', 'hidden', 'thin'] as const).map((role) =>
    inPieces(curvesOf(role)),
  );
  const corners = curves.map(boxOf).flatMap(({ minX, minY, maxX, maxY }) => [
    [minX, minY],
    [maxX, maxY],
  ]);
  return {
    view,
    box: boxOfPieces([...visible, ...hidden]),
    mayBePartial: view.label !== null || curvesOf('thin').some(({ kind }) => kind === 'spline'),
    visible: sampled(visible),
    hidden: sampled(hidden),
    rim: sampled(inPieces(view.hatches.flat(2))),
    ink: new Cover([...visible, ...hidden, ...thin], reach),
    levels: [0, 1].map((axis) =>
      distinctValues(
        corners.map((corner) => corner[axis]),
        reach / 4,
      ),
    ),
    bearings: bearingsOf(curves, reach),
  };
}

/** Level; along most of its straight lines, as in an auxiliary view; and from its widest round to the nearest and the furthest. */
function bearingsOf(curves: readonly Curve[], reach: number): number[] {
  const inQuarter = (along: Point): number =>
    ((angleOf(along) + TURN + NEARLY_PARALLEL) % QUARTER) - NEARLY_PARALLEL;
  const lines = curves.flatMap((curve) =>
    curve.kind === 'line'
      ? [{ angle: inQuarter(subtract(curve.to, curve.from)), length: lengthOf(curve) }]
      : [],
  );
  const lengthIn = (some: typeof lines): number => sum(some, ({ length }) => length);
  const prevailing =
    most(
      clusters(lines, ({ angle }) => angle, NEARLY_PARALLEL / 4),
      lengthIn,
    ) ?? [];
  const rounds = curves.filter((curve): curve is Arc => curve.kind === 'arc' && Math.abs(curve.sweep) > 1);
  const hub = most(rounds, ({ radius }) => radius)?.centre ?? [0, 0];
  const others = rounds.map(({ centre }) => centre).filter((centre) => distance(centre, hub) > reach);
  const spokes = [least, most].flatMap((pick) => {
    const centre = pick(others, (other) => distance(other, hub));
    return centre ? [inQuarter(subtract(centre, hub))] : [];
  });
  const angles = [0, most(prevailing, ({ length }) => length)?.angle ?? 0, ...spokes];
  return angles.filter((angle, i) =>
    angles.slice(0, i).every((other) => Math.abs(other - angle) > NEARLY_PARALLEL / 4),
  );
}
