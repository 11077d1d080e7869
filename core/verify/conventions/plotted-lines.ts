import { arc, type Curve, endOf, lengthOf, line, startOf, tangentAt } from '../../geometry/curve.ts';
import { diagonalOf } from '../../geometry/box.ts';
import { add, scale } from '../../geometry/point.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { Cover } from '../cover.ts';
import { clustersOf, HAIR, type Piece, piecesOf, totalLength } from '../piece.ts';
import type { Trace } from '../projecting/traces.ts';
import type { Scene } from '../scene.ts';
import { allow, type Allowance, type Comparison, NO_ALLOWANCE } from './allowance.ts';

/** The widest gap in a dashed line: millimetres on paper, and as a share of the view's diagonal. */
const [WIDEST_GAP, WIDEST_GAP_SHARE] = [1.6, 0.04];

/**
 * A dashed line may stop a gap short of its end, and a plot may leave its dashes as strokes of their own. A feature
 * that is longer by so little also moves the line that ends it, which runs the other way.
 */
export function dashGaps({ scene, differences: { undrawnHidden } }: Comparison): Allowance {
  const { sheet, strokes, view, frame, reach } = scene;
  if (!undrawnHidden.length || !strokes.hidden.length) return NO_ALLOWANCE;
  const gap = Math.min(
    (WIDEST_GAP * sheet.scale) / (sheet.unit ?? 1),
    WIDEST_GAP_SHARE * diagonalOf(view.box),
  );
  const dashes = new Set([...strokes.hidden, ...strokes.thin, ...strokes.centre].map(({ of }) => of.curve));
  const onwards = [...dashes]
    .flatMap((curve) => continuationsOf(curve, gap))
    .flatMap((curve) => piecesOf(curve, null));
  const inLine = new Cover(frame.piecesFromSheet(onwards), 1.5 * reach);
  const excused = undrawnHidden.filter((piece) => inLine.covers(piece));
  const say = (place: string): string =>
    `Hidden lines are taken to run on through the gaps between their dashes, as at ${place}.`;
  return allow(scene, excused, 'dash-gaps', say);
}

function continuationsOf(curve: Curve, length: number): Curve[] {
  if (curve.kind === 'arc') {
    const { centre, radius, start, sweep } = curve;
    const turn = Math.sign(sweep) * Math.min(length / radius, Math.PI / 2);
    return [arc(centre, radius, start, -turn), arc(centre, radius, start + sweep, turn)];
  }
  return [
    line(startOf(curve), add(startOf(curve), scale(tangentAt(curve, 0), -length))),
    line(endOf(curve), add(endOf(curve), scale(tangentAt(curve, 1), length))),
  ];
}

/** What the comparison itself has let pass, since no two programs or drafters agree on it. */
export function lineEnds({ scene, differences: { tolerated } }: Comparison): Allowance {
  const say = (place: string): string =>
    `Lines that run a little past or short of their ends, waver under others or turn hidden early, as at ${place}, are taken to be exact.`;
  return allow(scene, tolerated, 'imprecise-line', say);
}

/** The share of a curve that must lie on its counterpart, and how many times the reach the rest may stray. */
const [MOSTLY_ON, FURTHEST_STRAY] = [2 / 3, 2];

/**
 * A plot gives a curve as chords or dashes, and the curve that is fitted to them may stray here and there. A round of
 * another size or in another place is off along most of its length.
 */
export function plottedCurves({ scene, differences }: Comparison): Allowance {
  const { reach } = scene;
  const strays = groupBy(
    differences.unexplained.filter(({ of }) => of.curve.kind !== 'line'),
    ({ of }) => of,
  );
  const [nearVisible, nearAny] = [scene.visible, [...scene.visible, ...scene.hidden]].map(
    (lines) => new Cover(lines, FURTHEST_STRAY * reach),
  );
  const loose = [...strays].flatMap(([{ curve, role }, pieces]) => {
    const isSlight = totalLength(pieces) < ((1 - MOSTLY_ON) * lengthOf(curve)) / scene.view.magnification;
    return isSlight && pieces.every((piece) => (role === 'visible' ? nearVisible : nearAny).covers(piece))
      ? pieces
      : [];
  });
  const beside = new Cover(loose, FURTHEST_STRAY * reach);
  const passedBy = [...differences.undrawn, ...differences.undrawnHidden].filter((piece) =>
    beside.covers(piece),
  );
  const say = (place: string): string =>
    `A curve that strays a little from the solid's, as at ${place}, is taken to be plotted loosely.`;
  return allow(
    scene,
    [...loose, ...passedBy, ...chinksIn(differences.undrawn, scene)],
    'imprecise-line',
    say,
  );
}

/** Where an arc stops just short of the next stroke. */
function chinksIn(undrawn: readonly Piece<Trace>[], { strokes, frame, reach, slip }: Scene): Piece[] {
  const short = clustersOf(undrawn, HAIR).filter((gap) => totalLength(gap) < slip / 2);
  if (!short.length) return [];
  const arcs = [...new Set(strokes.visible.map(({ of }) => of.curve))].filter(({ kind }) => kind === 'arc');
  const onwards = arcs
    .flatMap((curve) => continuationsOf(curve, slip))
    .flatMap((curve) => piecesOf(curve, null));
  const inLine = new Cover(frame.piecesFromSheet(onwards), reach / 2);
  return short.filter((gap) => gap.every((piece) => inLine.covers(piece))).flat();
}
