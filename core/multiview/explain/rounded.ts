import { arrange } from '../../geometry/arrangement.ts';
import { arc, type Curve, distanceTo, endOf, line, startOf, tangentAt } from '../../geometry/curve.ts';
import {
  add,
  angleOf,
  cross,
  dot,
  perpendicular,
  type Point,
  scale,
  subtract,
} from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { AXES, axisOf, dot3, drop, lift, normalOf, type Plane, planeAcross } from '../../geometry/space.ts';
import { countUpTo } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { areTangentAlong } from '../propose/complex.ts';
import { heartOf } from '../propose/patches.ts';
import type { Edge } from '../propose/wireframe.ts';
import type { Face, Shell } from '../shell.ts';
import { widened } from '../space/bounds.ts';
import { pointAlong } from '../space/path.ts';
import { OUT, polygonOf } from '../space/polygon.ts';
import { radiusOf } from '../space/surface.ts';
import { type Family, NO_CELL, PROBE, type Settled, spoils } from './family.ts';
import { beside, merged } from './outline.ts';
import { levelsOf } from './storeys.ts';

function curveOf(edge: Edge, plane: Plane): Curve {
  const { path, from, to } = edge;
  const [start, end] = [0, 1].map((share) => drop(plane, pointAlong(edge, share)));
  if (path.kind !== 'round') return line(start, end);
  const centre = drop(plane, path.plane.origin);
  return arc(
    centre,
    path.radius,
    angleOf(subtract(start, centre)),
    (dot3(normalOf(path.plane), normalOf(plane)) * (to - from)) / path.radius,
  );
}

/** An anticlockwise contour moved outwards, its corners becoming arcs. Null if it has a hollow corner, where it would cross itself. */
function grown(contour: Contour, by: number): Contour | null {
  const out = (curve: Curve, t: number): Point => scale(perpendicular(tangentAt(curve, t)), -by);
  const curves: Curve[] = [];
  for (const [i, curve] of contour.entries()) {
    const [before, after] = [tangentAt(curve, 1), tangentAt(contour[(i + 1) % contour.length], 0)];
    const turn = Math.atan2(cross(before, after), dot(before, after));
    if (turn < -NEARLY_PARALLEL) return null;
    curves.push(
      curve.kind === 'arc'
        ? arc(curve.centre, curve.radius + Math.sign(curve.sweep) * by, curve.start, curve.sweep)
        : line(add(startOf(curve), out(curve, 0)), add(endOf(curve), out(curve, 1))),
    );
    if (turn > NEARLY_PARALLEL) curves.push(arc(endOf(curve), by, angleOf(out(curve, 1)), turn));
  }
  return curves;
}

function familyOn(floor: Face, shell: Shell): Family[] {
  const { tolerance } = shell;
  const axis = floor.surface.kind === 'plane' ? axisOf(floor.surface.normal) : -1;
  const blends = floor.border.filter(({ edge, patch, neighbour }) => areTangentAlong(edge, patch, neighbour));
  if (axis < 0 || floor.surface.kind !== 'plane' || !blends.some(({ edge }) => edge.path.kind === 'straight'))
    return [];
  const plane = planeAcross(AXES[axis]);
  const [ring] = arrange(
    blends.map(({ edge }) => curveOf(edge, plane)),
    tolerance,
  ).faces.toSorted((a, b) => b.area - a.area);
  const [{ neighbour }] = blends.filter(({ edge }) => edge.path.kind === 'straight');
  if (!ring || neighbour.site.surface.kind !== 'cylinder') return [];
  const [core, radius, level] = [
    merged(ring.contour, tolerance),
    radiusOf(neighbour.site.surface),
    floor.surface.offset,
  ];
  const sense = Math.sign(heartOf(neighbour)[axis] - level);
  const outline = grown(core, radius);
  if (!outline) return [];
  const adds = sense !== floor.sense;
  const depths = [
    0,
    ...levelsOf(shell, axis)
      .map((other) => sense * (other - level))
      .filter((depth) => depth > radius + tolerance)
      .sort((a, b) => a - b),
  ];
  const by = PROBE * tolerance;
  const [flat, whole] = [core, outline].map((contour) => polygonOf([contour], tolerance / 2));
  const settle = (cells: readonly number[]): Settled => {
    const [from, to] = [level, level + sense * depths[cells.length]].sort((a, b) => a - b);
    const heights = [radius + by, depths[cells.length] - by].map((depth) => level + sense * depth);
    return {
      cells,
      shapes: [
        { kind: 'prism', axis, region: [outline], from, to, rounds: sense > 0 ? [radius, 0] : [0, radius] },
      ],
      probes: () => beside([outline], by).flatMap((at) => heights.map((height) => lift(plane, at, height))),
    };
  };
  const family: Family = {
    bounds: widened(shell.bounds, by),
    hollows: 'pocket',
    cellAt: (point) => {
      const depth = sense * (point[axis] - level);
      const cell = countUpTo(depths, depth) - 1;
      if (cell < 0 || cell === depths.length - 1) return NO_CELL;
      const at = drop(plane, point);
      if (whole.placeOf(at, tolerance) === OUT) return NO_CELL;
      if (flat.placeOf(at, 0) !== OUT) return cell;
      const reach = Math.sqrt(radius ** 2 - Math.max(0, radius - depth) ** 2);
      return core.some((curve) => distanceTo(curve, at) < reach) ? cell : NO_CELL;
    },
    seeds: () => [],
    offers: ({ left }) => {
      const cells = [...depths.keys()].slice(0, -1);
      const spoilt = cells.findIndex((cell) => left(cell) & spoils(adds));
      const clean = cells.slice(0, spoilt < 0 ? undefined : spoilt);
      return clean.some(left)
        ? [{ family, adds, cells: clean, role: adds ? 'other' : 'pocket', settle: () => settle(clean) }]
        : [];
    },
  };
  return [family];
}

/** A family for each flat face that is filleted all round into its walls, as a tray's floor is. */
export const roundedOf = (shell: Shell): Family[] =>
  shell.faces.some(({ surface }) => surface.kind === 'sphere' || surface.kind === 'torus')
    ? shell.faces.flatMap((face) => familyOn(face, shell))
    : [];
