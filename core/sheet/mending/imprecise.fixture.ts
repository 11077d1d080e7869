import { type Blocks, figureOf, randomBlocks } from '../../../generator/machined/blocks.ts';
import { Random } from '../../../generator/random.ts';
import { type Curve, line, type Line } from '../../geometry/curve.ts';
import { add, type Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { connected, groupBy } from '../../geometry/statistics.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Drawing } from '../../read/drawing.ts';
import type { Trace } from '../draft/draft.ts';
import { DASHED, dimension, draw, drawingOf, THICK } from '../drawings.fixture.ts';
import type { Matcher } from './matching.ts';
import { closeGaps } from './mend.ts';
import { regularise } from './regularise.ts';
import { toleranceFor } from './wobble.ts';

/** A line of a view as it was meant, and as it was drawn. */
interface Drawn {
  readonly meant: Line;
  readonly curve: Curve;
  readonly role: 'visible' | 'hidden';
}

/** The front, top and right views. */
export type Views = readonly (readonly Drawn[])[];

/** With each end moved by up to `error` along both axes, and an arc's radius by half of that. */
export function shaken(curve: Curve, error: number, random: Random): Curve {
  const nudge = (point: Point): Point =>
    add(point, [random.between(-error, error), random.between(-error, error)]);
  if (curve.kind === 'line') return line(nudge(curve.from), nudge(curve.to));
  if (curve.kind === 'spline') return curve;
  return { ...curve, centre: nudge(curve.centre), radius: curve.radius + random.between(-error, error) / 2 };
}

/** A milled block, some of whose levels lie only 1 to 2 mm apart. */
export function crowdedBlock(seed: number): Blocks {
  const random = new Random(seed);
  const { levels, isFilled } = randomBlocks(random);
  const spaced = levels.map(({ length }) => {
    let level = 0;
    const isNarrow = (i: number): boolean => i > 1 && i < length - 1 && random.chance(0.7);
    return Array.from(
      { length },
      (_, i) => (level += i && (isNarrow(i) ? random.size(1, 2, 0.5) : random.size(15, 30))),
    );
  });
  return { levels: spaced, isFilled };
}

const heldAxisOf = ({ from, to }: Line): number => Number(from[1] === to[1]);

/** A grid's lines come cell by cell, and a drafter would draw each row of them as one. */
function joined(pieces: readonly Curve[]): Line[] {
  const lines = pieces.filter((piece) => piece.kind === 'line');
  const continues = (a: Line, b: Line): boolean =>
    heldAxisOf(a) === heldAxisOf(b) && String(a.to) === String(b.from);
  return connected(lines, () => lines, continues).map((row) => line(row[0].from, row[row.length - 1].to));
}

/** In third angle, with the views out of line by up to twice the error. */
export function viewsOf(block: Blocks, error: number, seed: number): Views {
  const random = new Random(seed);
  const [width, , height] = block.levels.map((levels) => levels[levels.length - 1]);
  const corners: Record<'front' | 'top' | 'right', Point> = {
    front: [0, 0],
    top: [0, height + 30],
    right: [width + 30, 0],
  };
  return (['front', 'top', 'right'] as const).map((side) => {
    const figure = figureOf(block, side);
    const slip: Point = [random.between(-2 * error, 2 * error), random.between(-2 * error, 2 * error)];
    const move = translation(side === 'front' ? corners.front : add(corners[side], slip));
    return (['visible', 'hidden'] as const).flatMap((role) =>
      joined(figure[role] ?? []).map((meant) => ({
        meant,
        role,
        curve: shaken(mapCurve(move, meant), error, random),
      })),
    );
  });
}

/** The same views, made exact with a given matcher. */
export function trued(views: Views, error: number, match: Matcher): Views {
  const traceOf = ({ curve, role }: Drawn): Trace => ({
    curve,
    role,
    pen: THICK,
    style: 'continuous',
    layer: '0',
    sources: [],
    blocks: [],
  });
  const truings = regularise(
    views.map((view) => ({
      box: boxOfCurves(view.map(({ curve }) => curve)),
      traces: view.map(traceOf),
      sizes: [],
      radii: [],
      centre: undefined,
      precision: { wobble: error, millimetres: 1 },
    })),
    match,
  );
  return views.map((view, i) => {
    const traces = closeGaps(
      view.map((drawn) => truings[i].trace(traceOf(drawn))),
      toleranceFor(error, 1),
      [],
    );
    return view.map((drawn, j) => ({ ...drawn, curve: traces[j].curve }));
  });
}

/** The part's axes that run across and up each view. */
const SHOWN = [
  [0, 2],
  [0, 1],
  [1, 2],
];

/** For each level of the part, whether all its lines in both views have come to lie at one place, and no others. */
export function levelsMatched(views: Views): boolean[] {
  const lines = views.flatMap((view, i) => {
    const { minX, minY } = boxOfCurves(view.map(({ curve }) => curve));
    return view.map(({ meant, curve }) => {
      const held = heldAxisOf(meant);
      const box = boxOfCurves([curve]);
      const at = held ? [box.minY - minY, box.maxY - minY] : [box.minX - minX, box.maxX - minX];
      return {
        level: `${SHOWN[i][held]} ${meant.from[held]}`,
        place: `${SHOWN[i][held]} ${at.map((end) => end.toFixed(3)).join()}`,
      };
    });
  });
  const places = groupBy(lines, ({ place }) => place);
  return [...groupBy(lines, ({ level }) => level).values()].map(
    (level) =>
      level.every(({ place }) => place === level[0].place) &&
      places.get(level[0].place)?.length === level.length,
  );
}

/** With the front view's width, which gives the scale. Once it is trued, the width is the one that it has come to. */
export function drawingOfViews(views: Views, measured: 'meant' | 'curve' = 'meant'): Drawing {
  const { minX, minY, maxX } = boxOfCurves(views[0].map((drawn) => drawn[measured]));
  const strokes = views.flat().map(({ curve, role }) => draw(role === 'visible' ? THICK : DASHED, curve));
  return drawingOf([...strokes, dimension([minX, minY], [maxX, minY], (maxX - minX).toFixed(3))]);
}
