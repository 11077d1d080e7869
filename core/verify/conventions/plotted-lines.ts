import { arc, type Curve, endOf, line, startOf, tangentAt } from '../../geometry/curve.ts';
import { diagonalOf } from '../../geometry/box.ts';
import { add, scale } from '../../geometry/point.ts';
import { Cover } from '../cover.ts';
import { piecesOf } from '../piece.ts';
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
