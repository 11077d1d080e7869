import { areParallel, AXES, cross3, dot3, norm3, type Point3, scale3, unit3 } from '../../geometry/space.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import type { Problem } from '../../problem.ts';
import { axesOf } from './shapes.ts';

/** How some entities lie in space. */
export interface Bearings {
  /** From one end of each line to the other. */
  readonly lines: Point3[];
  /** The extrusion directions of what is drawn in a plane of its own: texts apart from the rest. */
  readonly shapes: Point3[];
  readonly texts: Point3[];
}

/** The plane of a flat drawing that does not lie in the world's XY. */
export interface DrawingPlane {
  /** A point or a direction as it is seen from the drawing's front. Coordinates in an entity's own plane stay as they are. */
  readonly facing: (point: Point3) => Point3;
  readonly notice: Problem;
  /** Whether entities lie in it, and not in XY. */
  readonly holds: (bearings: Bearings) => boolean;
}

/** So many of a flat drawing's entities lie in its plane. A wire frame has no such plane. */
const FLAT_SHARE = 0.95;

/** Where nothing tells its front, a plane is seen as CAD's front or right view sees it. */
const USUAL_EYE: Point3 = [0.5, -1, 0.1];

const UP = AXES[2];

function countIn({ lines, shapes, texts }: Bearings, normal: Point3): number {
  const isAcross = (along: Point3): boolean => Math.abs(dot3(along, normal)) <= PARALLEL * norm3(along);
  return (
    lines.filter(isAcross).length +
    [...shapes, ...texts].filter((own) => areParallel(unit3(own), normal)).length
  );
}

/** The normals that some entities spread through the file suggest. */
function candidatesOf({ lines, shapes, texts }: Bearings): Point3[] {
  const some = (all: Point3[]): Point3[] => all.filter((_, i) => i % Math.ceil(all.length / 5) === 0);
  const normalWith = (along: Point3): Point3 =>
    cross3(along, most(lines, (other) => norm3(cross3(along, other))) ?? along);
  return [...some(texts), ...some(shapes), ...some(lines).map(normalWith)].filter(norm3).map(unit3);
}

function noticeOf(normal: Point3, isSideKnown: boolean): Problem {
  const from = `(${normal.map((share) => Number(share.toFixed(2))).join(', ')})`;
  const seen = `The drawing does not lie in the XY plane, and is read as it is seen from the direction ${from}.`;
  const doubt = 'No text or arc tells its front from its back, so the solid may be a mirror image.';
  return isSideKnown
    ? { code: 'plane-turned', message: seen }
    : { code: 'side-guessed', message: `${seen} ${doubt}` };
}

export function drawingPlaneOf(bearings: Bearings): DrawingPlane | null {
  const enough = FLAT_SHARE * (bearings.lines.length + bearings.shapes.length + bearings.texts.length);
  if (countIn(bearings, UP) >= enough) return null;
  const found = candidatesOf(bearings).find((normal) => countIn(bearings, normal) >= enough);
  if (!found) return null;
  // Mirroring may turn an arc over, but text is kept the way that it reads.
  const votesOf = (normals: Point3[]): number => sum(normals, (own) => Math.round(dot3(unit3(own), found)));
  const side = votesOf(bearings.texts) || votesOf(bearings.shapes);
  const normal = scale3(found, Math.sign(side || dot3(found, USUAL_EYE)) || 1);
  const [x, y] = axesOf(normal);
  return {
    facing: (point) => [dot3(point, x), dot3(point, y), dot3(point, normal)],
    notice: noticeOf(normal, side !== 0),
    holds: (own) => countIn(own, normal) > countIn(own, UP),
  };
}
