import { cross3, dot3, norm3, subtract3, unit3 } from '../geometry/space.ts';
import { groupBy } from '../geometry/statistics.ts';
import { CAD_TOLERANCE, PARALLEL } from '../geometry/tolerance.ts';
import type { Body, Revolution } from './body.ts';

const { point: NEAR } = CAD_TOLERANCE;

const radiiOf = ({ profile }: Revolution): number[] =>
  profile.flatMap(({ curve }) =>
    curve.kind === 'line' && curve.from[1] > NEAR && Math.abs(curve.from[1] - curve.to[1]) < NEAR
      ? [curve.from[1]]
      : [],
  );

/** Whether two have cylinders of one size, and axes that cross. */
function areEqualBranches(a: Revolution, b: Revolution): boolean {
  const normal = cross3(a.plane.x, b.plane.x);
  return (
    norm3(normal) > PARALLEL &&
    Math.abs(dot3(unit3(normal), subtract3(a.plane.origin, b.plane.origin))) < NEAR &&
    radiiOf(a).some((radius) => radiiOf(b).some((other) => Math.abs(radius - other) < NEAR))
  );
}

/**
 * Equal cylinders whose axes cross touch each other at two points. A seam through one of those gives a solid that is
 * often invalid once it is saved and read again, so each seam is turned into the plane of the two axes.
 */
export function withSeamsClear(bodies: readonly Body[]): Body[] {
  const turned = bodies.filter((body) => body.kind === 'revolution');
  const parallels = [...groupBy(turned, ({ plane }) => String(plane.x)).values()];
  const branchOf = (body: Revolution): Revolution | undefined =>
    parallels
      .filter((set) => norm3(cross3(set[0].plane.x, body.plane.x)) > PARALLEL)
      .flat()
      .find((other) => areEqualBranches(body, other));
  return bodies.map((body) => {
    const branch = body.kind === 'revolution' && branchOf(body);
    if (!branch) return body;
    const { x } = body.plane;
    return { ...body, plane: { ...body.plane, y: unit3(cross3(x, cross3(x, branch.plane.x))) } };
  });
}
