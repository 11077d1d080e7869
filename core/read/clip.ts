import { type Box, boxAround, centreOf, encloses, grow, overlaps } from '../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  flatten,
  lengthOf,
  nearestParameter,
  pointAt,
  polygon,
  trimmed,
} from '../geometry/curve.ts';
import { intersections } from '../geometry/intersect.ts';
import { lerp, type Point } from '../geometry/point.ts';
import { boxOfCurves, type Contour, type Region, regionHolds } from '../geometry/region.ts';
import { EXACT } from '../geometry/tolerance.ts';
import type { Entity } from './drawing.ts';

export function boxOfEntity(entity: Entity): Box {
  switch (entity.kind) {
    case 'curve':
      return boxOf(entity.curve);
    case 'hatch':
      return boxOfCurves(entity.region.flat());
    case 'text':
      return boxAround([entity.centre]);
    case 'dimension':
      return boxAround([entity.textAt]);
    case 'leader':
      return boxAround([...entity.path, ...entity.picture.texts.map(({ centre }) => centre)]);
  }
}

/** What is left of a curve that is cut at some edges. `shows` judges the stretch between two cuts, given points along it. */
export function piecesShown(
  curve: Curve,
  edges: readonly Curve[],
  shows: (along: (share: number) => Point) => boolean,
): Curve[] {
  const cuts = [
    0,
    1,
    ...edges
      .flatMap((edge) => intersections(curve, edge, EXACT))
      .map((point) => nearestParameter(curve, point)),
  ];
  cuts.sort((a, b) => a - b);
  const kept: [number, number][] = [];
  for (let i = 1; i < cuts.length; i++) {
    if (!shows((share) => pointAt(curve, cuts[i - 1] + share * (cuts[i] - cuts[i - 1])))) continue;
    const last = kept.at(-1);
    if (last?.[1] === cuts[i - 1]) last[1] = cuts[i];
    else kept.push([cuts[i - 1], cuts[i]]);
  }
  return kept
    .map(([from, to]) => (from === 0 && to === 1 ? curve : trimmed(curve, from, to)))
    .filter((piece) => lengthOf(piece) > EXACT);
}

function piecesWithin(curve: Curve, outline: Region, edges: readonly Curve[]): Curve[] {
  const box = grow(boxOf(curve), EXACT);
  const near = edges.filter((edge) => overlaps(boxOf(edge), box));
  return piecesShown(curve, near, (along) => {
    const middle = along(0.5);
    return regionHolds(outline, middle) || near.some((edge) => distanceTo(edge, middle) < EXACT);
  });
}

/** Sutherland and Hodgman's clipping, one side of the box at a time. */
function contourWithin(contour: Contour, box: Box): Contour {
  if (encloses(box, boxOfCurves(contour))) return contour;
  const sides = [
    ([x]: Point): number => x - box.minX,
    ([x]: Point): number => box.maxX - x,
    ([, y]: Point): number => y - box.minY,
    ([, y]: Point): number => box.maxY - y,
  ];
  let corners = contour.flatMap((curve) => flatten(curve, lengthOf(curve) / 10_000).slice(1));
  for (const depth of sides)
    corners = polygon(corners).flatMap(({ from, to }) => [
      ...(depth(from) * depth(to) < 0 ? [lerp(from, to, depth(from) / (depth(from) - depth(to)))] : []),
      ...(depth(to) >= 0 ? [to] : []),
    ]);
  return polygon(corners);
}

/** What shows within an outline. Curves are cut to it and hatches to its box; an annotation is in or out. */
export function clipped(entities: readonly Entity[], outline: Region): Entity[] {
  const edges = outline.flat();
  const box = grow(boxOfCurves(edges), EXACT);
  return entities.flatMap((entity): Entity[] => {
    const extent = boxOfEntity(entity);
    if (!overlaps(box, extent)) return [];
    if (entity.kind === 'curve')
      return piecesWithin(entity.curve, outline, edges).map((curve) => ({ ...entity, curve }));
    if (entity.kind !== 'hatch') return regionHolds(outline, centreOf(extent)) ? [entity] : [];
    const region = entity.region.map((contour) => contourWithin(contour, box)).filter(({ length }) => length);
    return region.length ? [{ ...entity, region }] : [];
  });
}
