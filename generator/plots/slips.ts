import { grow, holds } from '../../core/geometry/box.ts';
import { boxOf, circle, endOf, lengthOf, line, pointAt, trimmed } from '../../core/geometry/curve.ts';
import { prolonged } from '../../core/geometry/ends.ts';
import { along } from '../../core/geometry/lines.ts';
import { midpoint, perpendicular, polar, subtract, unit } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import { groupBy } from '../../core/geometry/statistics.ts';
import { mapCurve, translation } from '../../core/geometry/transform.ts';
import type { Ink, Mark } from './ink.ts';
import { chooseOutline } from './outlines.ts';

type Stroke = Extract<Mark, { curve: unknown }>;
type Slip = (ink: Ink, edges: readonly Stroke[]) => (edge: Stroke) => Mark[];

/** Some edges were drawn on another layer, or in another colour. */
const secondPen: Slip = ({ random, style }, edges) => {
  const { pen, layer } = style.penOf('visible');
  const other = random.pick([
    { pen, layer: 'Layer 2' },
    { pen: { ...pen, colour: 0xff0000 }, layer },
    { pen: { ...pen, colour: 0x0000ff }, layer: 'Layer 2' },
    { pen: { ...pen, weight: null }, layer: 'Layer 2' },
  ]);
  const [{ view }, share] = [
    random.pick(edges),
    other.pen.weight === pen.weight ? random.pick([0, 0.1, 0.4]) : 0,
  ];
  return (edge) => [(share ? random.chance(share) : edge.view === view) ? { ...edge, pen: other } : edge];
};

/** The boundary of a hatch was traced over the outline. */
const tracedOver: Slip = ({ random, style }, edges) => {
  const [{ view }, pen] = [random.pick(edges), style.penOf(random.pick(['hatch', 'thread'] as const))];
  const isOwnPen = JSON.stringify(pen) === JSON.stringify(style.penOf('visible'));
  return (edge) => (edge.view === view && !isOwnPen ? [edge, { ...edge, purpose: 'symbol', pen }] : [edge]);
};

/** Edges are missing, stop short or overshoot, and some belong to nothing. A reader must keep them for the check to see. */
const unsound: Slip =
  ({ random }, edges) =>
  (edge) => {
    const { curve } = edge;
    if (!random.chance(Math.max(0.06, 2 / edges.length)) || lengthOf(curve) < 4) return [edge];
    const [from, to] = [
      pointAt(curve, random.between(0.2, 0.8)),
      pointAt(random.pick(edges.filter(({ view }) => view === edge.view)).curve, 0.37),
    ];
    const inward = perpendicular(unit(subtract(pointAt(curve, 0.6), pointAt(curve, 0.4))));
    const adrift = midpoint(from, to);
    return random
      .pick([
        [],
        [trimmed(curve, 0, random.between(0.5, 0.9))],
        [prolonged(curve, 0, random.between(0.5, 2))],
        [curve, line(from, along(from, inward, random.between(-8, 8)))],
        [
          curve,
          line(adrift, along(adrift, polar(random.pick([0, 0.6, Math.PI / 2])), random.between(2, 12))),
        ],
      ])
      .map((piece) => ({ ...edge, curve: piece }));
  };

/** An edge is plotted once for each face that has it. */
const doubled: Slip = () => (edge) => [edge, edge];

/** Lines that the drafter drew out from corners, in the thin pen, to stand a symbol on or to line views up by. */
const drawnOut: Slip = ({ random, style }, edges) => {
  const boxes = new Map(
    [...groupBy(edges, ({ view }) => view)].map(([view, own]) => [
      view,
      boxOfCurves(own.map(({ curve }) => curve)),
    ]),
  );
  const pen = style.penOf('thread');
  const isOwnPen = JSON.stringify(pen) === JSON.stringify(style.penOf('visible'));
  return (edge) => {
    const [end, way, box] = [
      endOf(edge.curve),
      polar((random.size(0, 3) * Math.PI) / 2),
      boxes.get(edge.view),
    ];
    const leaves = box && !isOwnPen && !holds(grow(box, 0.1), along(end, way, 1.5)) && random.chance(0.5);
    return leaves
      ? [edge, { purpose: 'symbol', pen, curve: line(end, along(end, way, random.between(5, 25))) }]
      : [edge];
  };
};

/** A section was taken out to a free place, with no caption and no size. */
const removed: Slip = ({ random, style }, edges) => {
  const { minX, maxX, minY } = boxOfCurves(edges.map(({ curve }) => curve));
  const size = random.between(10, 50);
  const move = translation([random.between(minX, maxX), minY - 12 - size / 2]);
  const outline = chooseOutline(random, size, size);
  const fill = random.pick([outline, [circle([0, 0], size / 2)]]).map((curve) => mapCurve(move, curve));
  const pen = { ...style.penOf('visible'), ...(random.chance(0.4) ? { layer: 'Layer 2' } : {}) };
  const added = fill.map((curve): Mark => ({ purpose: 'visible', curve, pen }));
  if (random.chance(0.6)) added.push({ purpose: 'hatch', fill, hatched: true });
  return (edge) => (edge === edges[0] ? [edge, ...added] : [edge]);
};

/** One end of the part was drawn in the thin pen. */
const drawnThin: Slip = ({ random, style }, edges) => {
  const own = edges.filter(({ view }) => view === 0);
  const { minX, maxX } = boxOfCurves(own.map(({ curve }) => curve));
  const from = minX + random.between(0.5, 0.9) * (maxX - minX);
  const isOwnPen = JSON.stringify(style.penOf('thread')) === JSON.stringify(style.penOf('visible'));
  return (edge) => [
    !isOwnPen && edge.view === 0 && boxOf(edge.curve).minX > from ? { ...edge, purpose: 'thread' } : edge,
  ];
};

/** What editing by hand does to a sheet's edges. */
export function makeSlips(ink: Ink): void {
  const isEdge = (mark: Mark): mark is Stroke => mark.purpose === 'visible' && 'curve' in mark;
  const slip = ink.random.pick([
    secondPen,
    tracedOver,
    doubled,
    drawnThin,
    drawnOut,
    drawnOut,
    removed,
    removed,
    unsound,
    unsound,
    unsound,
  ])(ink, ink.marks.filter(isEdge));
  ink.marks.splice(0, Infinity, ...ink.marks.flatMap((mark) => (isEdge(mark) ? slip(mark) : mark)));
}
