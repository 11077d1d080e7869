import { angleOf } from '../../geometry/point.ts';
import {
  add3,
  AXES,
  axisOf,
  distance3,
  dot3,
  drop,
  moved,
  planeAcross,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { connected } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { pointsOf } from '../propose/patches.ts';
import type { Face, Shell } from '../shell.ts';
import { type Bounds, boundsAround, sizeOf, triple, widened } from '../space/bounds.ts';
import { areSquare } from '../space/surface.ts';
import { type Block, type Family, NO_CELL, PROBE, spoils } from './family.ts';

/** The side of a plane that its normal points away from. */
interface HalfSpace {
  readonly normal: Point3;
  readonly offset: number;
}

type Ring = readonly Point3[];

const meanOf = (points: Ring): Point3 => scale3(points.reduce(add3), 1 / points.length);

function clipped(rings: readonly Ring[], { normal, offset }: HalfSpace, tolerance: number): Ring[] {
  const heightOf = (point: Point3): number => {
    const height = dot3(normal, point) - offset;
    return Math.abs(height) < tolerance / 10 ? 0 : height;
  };
  if (rings.flat().every((point) => heightOf(point) <= 0)) return [...rings];
  const kept = rings.map((ring) =>
    ring.flatMap((point, i) => {
      const next = ring[(i + 1) % ring.length];
      const [a, b] = [heightOf(point), heightOf(next)];
      return [
        ...(a <= 0 ? [point] : []),
        ...(a * b < 0 ? [moved(point, subtract3(next, point), a / (a - b))] : []),
      ];
    }),
  );
  const rim = kept
    .flat()
    .filter(
      (point, i, all) => !heightOf(point) && all.findIndex((other) => distance3(other, point) < EXACT) === i,
    );
  if (rim.length < 3) return [];
  const plane = planeAcross(normal, meanOf(rim));
  rim.sort((a, b) => angleOf(drop(plane, a)) - angleOf(drop(plane, b)));
  return [...kept.filter((ring) => ring.length > 2), rim];
}

function boxOf({ min, max }: Bounds): Ring[] {
  return [0, 1, 2].flatMap((axis) =>
    [min, max].map((side) => {
      const ring = [
        [min, min],
        [max, min],
        [max, max],
        [min, max],
      ].map(([u, v]) => triple((i) => (i === axis ? side : i === (axis + 1) % 3 ? u : v)[i]));
      return side === max ? ring : ring.reverse();
    }),
  );
}

/** A family of one convex cell: what some half-spaces leave of a box. */
function convex(box: Bounds, halves: readonly HalfSpace[], adds: boolean, tolerance: number): Family[] {
  const rings = halves.reduce((left, half) => clipped(left, half, tolerance), boxOf(box));
  if (rings.length < 4) return [];
  const corners = rings.flat();
  const centre = meanOf(corners);
  const shape: Block = { kind: 'block', faces: rings.map((ring) => [ring]) };
  const onFaces = (): Point3[] =>
    rings.flatMap((ring) => {
      const middle = meanOf(ring);
      return ring.flatMap((corner, i) =>
        [corner, meanOf([corner, ring[(i + 1) % ring.length]])].flatMap((from) =>
          [0.03, 0.5].map((share) => moved(from, subtract3(middle, from), share)),
        ),
      );
    });
  const probes = (): Point3[] =>
    onFaces().flatMap((point) =>
      [2, -2].map((side) => moved(point, unit3(subtract3(centre, point)), side * PROBE * tolerance)),
    );
  const family: Family = {
    bounds: boundsAround(corners),
    cellAt: (point) => (halves.every(({ normal, offset }) => dot3(normal, point) < offset) ? 0 : NO_CELL),
    seeds: () => [centre],
    offers: ({ left }) =>
      left(0) && !(left(0) & spoils(adds))
        ? [
            {
              family,
              adds,
              cells: [0],
              role: 'other',
              settle: () => ({ cells: [0], shapes: [shape], probes }),
            },
          ]
        : [],
  };
  return [family];
}

const halfOf = ({ surface, sense }: Face, material: boolean): HalfSpace[] => {
  const sign = material ? sense : -sense;
  return surface.kind === 'plane'
    ? [{ normal: scale3(surface.normal, sign), offset: surface.offset * sign }]
    : [];
};

/** Corners cut off by an oblique plane, and the tapered bosses and pockets that neighbouring slopes enclose. */
export function blocksOf(shell: Shell): Family[] {
  const { tolerance } = shell;
  const sloping = shell.faces.filter(({ surface }) => surface.kind === 'plane' && axisOf(surface.normal) < 0);
  const oblique = sloping.filter(
    ({ surface }) => surface.kind === 'plane' && !AXES.some((axis) => areSquare(axis, surface.normal)),
  );
  const sweepOf = ({ surface }: Face): number =>
    AXES.findIndex((axis) => surface.kind === 'plane' && areSquare(axis, surface.normal));
  const tapers = connected(sloping, ({ border }) =>
    border.map(({ neighbour }) => shell.faceOf(neighbour)),
  ).filter((set) => new Set(set.map(sweepOf)).size > 1);
  const boxRound = (faces: readonly Face[]): Bounds =>
    boundsAround(faces.flatMap(({ patches }) => patches.flatMap(({ rim }) => rim)));
  return [
    ...oblique.flatMap((face) =>
      convex(widened(shell.bounds, 100 * tolerance), halfOf(face, false), false, tolerance),
    ),
    ...[...oblique.map((face) => [face]), ...tapers].flatMap((faces) =>
      [false, true].flatMap((adds) =>
        convex(
          boxRound(faces),
          faces.flatMap((face) => halfOf(face, adds)),
          adds,
          tolerance,
        ),
      ),
    ),
  ];
}

/** The six blocks outside the part's box, which trim whatever a turned feature has there: the flats of a ball. */
export function surroundsOf({ bounds, tolerance }: Shell): Family[] {
  const around = widened(bounds, Math.max(...sizeOf(bounds)));
  const upTo = (corner: Point3, axis: number, level: Point3): Point3 =>
    triple((i) => (i === axis ? level : corner)[i]);
  return [0, 1, 2].flatMap((axis) =>
    [
      { min: around.min, max: upTo(around.max, axis, bounds.min) },
      { min: upTo(around.min, axis, bounds.max), max: around.max },
    ].flatMap((slab) => convex(slab, [], false, tolerance)),
  );
}

/** A solid that has only flat faces, as one block. */
export function blockOf(shell: Shell): Block | null {
  if (shell.faces.some(({ surface }) => surface.kind !== 'plane')) return null;
  const faces = shell.faces.flatMap(({ patches, sense }) =>
    patches.map(({ loops }) => loops.map((loop) => (sense > 0 ? pointsOf(loop) : pointsOf(loop).reverse()))),
  );
  return { kind: 'block', faces };
}
