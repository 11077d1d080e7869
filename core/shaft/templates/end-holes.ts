import { isCircle } from '../../geometry/curve.ts';
import { angleOf, degrees, norm } from '../../geometry/point.ts';
import { radial } from '../../part/step.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { angleAt } from '../sections/sighting.ts';
import { curvesOf } from '../side-view.ts';
import type { Tree } from './tree.ts';
import type { OwnAxis } from './turning.ts';

/**
 * Where the holes lie that the side view shows at a height beside the axis. The view may show one as it projects, or
 * turned into the plane. Without a view along the axis, a callout's count is spread evenly.
 */
export function axesOfEndHoles(
  tree: Tree,
  fits: readonly SectionFit[],
  height: number,
  radii: readonly number[],
  x: number,
): OwnAxis[] {
  const { side, sheet } = tree.shaft;
  const { match } = side.tolerance;
  const isOwn = (radius: number): boolean => radii.some((own) => Math.abs(own - radius) <= match);
  const shown = fits.flatMap((fit) =>
    curvesOf(fit.section, 'visible', 'hidden').flatMap((curve) =>
      curve.kind === 'arc' && isCircle(curve) && isOwn(curve.radius) && norm(curve.centre) > match
        ? [
            {
              eccentricity: tree.size(norm(curve.centre)),
              eccentricAngle: angleAt(fit, degrees(angleOf(curve.centre))),
            },
          ]
        : [],
    ),
  );
  const isDrawn = ({ eccentricity, eccentricAngle }: OwnAxis): boolean =>
    [eccentricity, Math.abs(eccentricity * radial(eccentricAngle)[1])].some(
      (own) => Math.abs(own - Math.abs(height)) <= match,
    );
  const circles = shown.filter(isDrawn).map(({ eccentricity }) => eccentricity);
  if (circles.length)
    return shown.filter(({ eccentricity }) =>
      circles.some((circle) => Math.abs(circle - eccentricity) <= match),
    );
  const count = [...sheet.dimensions, ...sheet.notes].find(
    ({ callout }) =>
      callout?.count && radii.some((own) => callout.size >= 2 * own - match && callout.size < 2.7 * own),
  )?.callout?.count;
  const [eccentricity, first] = [tree.size(Math.abs(height)), height > 0 ? 90 : 270];
  if (count)
    tree.assume(
      'even-holes',
      `No view shows where the ${count} holes lie round the axis. They are evenly spaced.`,
      [x, height],
    );
  else
    tree.guess(
      'hole-count',
      'No view along the axis shows how many holes there are beside it. Only those that are drawn are made.',
      [x, height],
    );
  return Array.from({ length: count ?? 1 }, (_, i) => ({
    eccentricity,
    eccentricAngle: (first + (360 * i) / (count ?? 1)) % 360,
  }));
}
