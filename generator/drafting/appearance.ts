import { type Curve, line } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Contour } from '../../core/geometry/region.ts';
import type { Label } from '../../core/shaft/labels.ts';
import type { Band } from '../design/profile.ts';
import type { Stroke } from './marks.ts';

/** How the main view is drawn. */
export interface Manner {
  readonly bands: readonly Band[];
  /** Millimetres of the part to one of the paper. */
  readonly em: number;
  /** Where curved faces meet: the true curve, an arc in its place, or the outline carried straight through. */
  readonly intersections: 'true' | 'arcs' | 'straight';
  /** Whether hidden lines are drawn even for what a section shows. */
  readonly hiddenLines: boolean;
  readonly flatDiagonals: boolean;
}

/** The area that a feature takes up in the main view. */
export interface Footprint {
  readonly label: Label;
  readonly contour: Contour;
}

/** What a cut or a bore does to the main view. */
export interface Appearance {
  readonly footprint: Footprint;
  /** The lines that it takes away: the turned shape's, or those `inside` of other features. */
  readonly erases?: {
    readonly edges: readonly Curve[];
    readonly covers: (point: Point) => boolean;
    readonly inside?: true;
  };
  /** Its stretch of the silhouette. */
  readonly outline?: readonly Curve[];
  /** On the side that faces the viewer, and so gone where the view is cut open. */
  readonly front?: readonly Stroke[];
  /** Seen where the view is cut open, and otherwise dashed or left out. */
  readonly inside?: { readonly strokes: readonly Stroke[]; readonly dashed: boolean };
  readonly centreLines?: readonly Curve[];
}

/** The lines of a turned cavity, from its profile of lengths and radii. Its mouths are left open. */
export function cavityLines(profile: readonly Point[], mouths: readonly number[]): Curve[] {
  const walls = profile.slice(1).flatMap(([x, radius], i) => {
    const [before, other] = profile[i];
    return x === before ? [] : [1, -1].map((side) => line([before, side * other], [x, side * radius]));
  });
  const rims = [...new Set(profile.map(([x]) => x))].flatMap((x) => {
    const radius = Math.max(...profile.map(([at, size]) => (at === x ? size : 0)));
    return radius && !mouths.includes(x) ? [line([x, -radius], [x, radius])] : [];
  });
  return [...walls, ...rims];
}

export const bothHalves = (profile: readonly Point[]): Point[] => [
  ...profile,
  ...profile.map(([x, y]): Point => [x, -y]).reverse(),
];
