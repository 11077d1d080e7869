import { centreOf, grow } from '../../core/geometry/box.ts';
import { circle, pointAt, sidesOf } from '../../core/geometry/curve.ts';
import { add, polar } from '../../core/geometry/point.ts';
import { groupBy } from '../../core/geometry/statistics.ts';
import { dimensionDetails, dimensionSide, pointAtArc, written } from './dimensions.ts';
import { boxOfFigure, curvesOf } from './figure.ts';
import { drawTable } from './furniture.ts';
import type { Ink } from './ink.ts';
import { extentOf, type View } from './layout.ts';
import type { Design } from './parts.ts';
import { drawSymbols, encircle, tagHole } from './symbols.ts';

/** Holes are told of in callouts, in a legend of letters, or in a table of their places. */
function describeHoles(ink: Ink, { figure, scale }: View, below: number): void {
  const { random, style } = ink;
  const [box, manner] = [
    boxOfFigure(figure),
    random.pick(['callouts', 'callouts', 'callouts', 'legend', 'table']),
  ];
  const rows = [['TAG', 'X LOC', 'Y LOC', 'SIZE']];
  [...groupBy(figure.holes, ({ bore }) => bore.words).entries()].forEach(([words, holes], kind) => {
    const [letter, radius] = [String.fromCharCode(65 + kind), (holes[0].bore.diameter * scale) / 2];
    const size = words.join(' ').replace(/^\d+ ?[xX-] ?/, '');
    if (manner === 'callouts') return pointAtArc(ink, circle(random.pick(holes).centre, radius), box, words);
    if (manner === 'legend')
      ink.write(`${letter} - ${size}`, [centreOf(box)[0], below - 2 * kind * style.letter]);
    holes.forEach(({ centre }, i) => {
      const rim = add(centre, polar(0.9, radius));
      if (manner === 'legend') return tagHole(ink, rim, letter);
      ink.write(letter + (i + 1), add(rim, [style.letter, style.letter / 1.5]));
      const skipped = figure.shortened && centre[0] > figure.shortened.at ? figure.shortened.by : 0;
      rows.push([
        letter + (i + 1),
        written((centre[0] + skipped - box.minX) / scale),
        written((centre[1] - box.minY) / scale),
        size,
      ]);
    });
  });
  if (rows.length > 1) drawTable(ink, [box.minX, below], [14, 18, 18, 70], rows);
}

/** Dimensions, callouts and symbols, and now and then a panel round them all. */
export function annotate(ink: Ink, design: Design, views: readonly View[]): void {
  const { random, style } = ink;
  const [most, symbols] = [random.pick([1, 2, 3, 4, 5]), random.pick([0, 0, 1, 2, 3])];
  const projected = views.filter(({ side }) => side);
  const holed = projected.find(({ figure }) => figure.holes.length);
  if (holed) describeHoles(ink, holed, extentOf(views).minY - (5 + 2.1 * most) * style.letter);
  for (const view of views) {
    if (view.kind === 'pictorial' || (view.side !== 'front' && random.chance(0.25))) continue;
    for (const axis of [0, 1] as const) {
      const isOwn = view.side === 'front' || axis === (view.side === 'top' ? 1 : 0);
      const count =
        view.side === 'front'
          ? random.size(1, most)
          : isOwn || random.chance(0.25)
            ? random.size(1, Math.min(2, most))
            : 0;
      dimensionSide(
        ink,
        view,
        { axis, sign: view.isCut && !axis ? -1 : random.pick([1, -1] as const) },
        count,
        !!design.axis && !!view.side && (axis === 1 || view.side === 'right'),
      );
    }
    if (view.side === 'front' || random.chance(0.3)) dimensionDetails(ink, view);
    if (random.chance(0.06)) encircle(ink, pointAt(random.pick(curvesOf(view.figure, 'visible')), 0));
    drawSymbols(ink, view.figure, random.size(0, symbols));
  }
  if (design.kind === 'plate' && projected.length === 1) {
    const box = boxOfFigure(views[0].figure);
    ink.write(`${random.pick(['THICKNESS ', 't='])}${design.material[0].height}`, [
      box.minX,
      box.maxY + (4 + 2.1 * most) * style.letter,
    ]);
  }
  if (random.chance(0.12))
    ink.draw(
      'panel',
      sidesOf(
        grow(extentOf(random.pick([projected, projected.slice(0, 1)])), random.between(5, 9) * style.letter),
      ),
    );
}
