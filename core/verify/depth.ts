import Flatbush from 'flatbush';
import type { Point } from '../geometry/point.ts';
import type { Point3 } from '../geometry/space.ts';
import { NOISE } from '../geometry/tolerance.ts';
import { HAIR, type Span } from './piece.ts';
import type { Pose } from './pose.ts';
import { CUT_HEIGHT } from './traces.ts';

/** Every sight line is moved aside by this much, so that none runs exactly along a triangle's side. */
const [ASIDE_X, ASIDE_Y] = [HAIR * 0.131, HAIR * 0.077];

interface Facet {
  readonly corners: readonly [Point3, Point3, Point3];
  /** Twice its area on the sheet: positive where it faces the viewer. */
  readonly area: number;
  /** How far a line may lie below it and not be hidden. A steep facet rises much over the step aside. */
  readonly slack: number;
}

/** A facet over a stretch of a line, with its height at the line's two ends. */
interface Overlap {
  readonly span: Span;
  readonly heights: readonly [number, number];
  readonly facing: number;
  readonly slack: number;
}

/** Twice a triangle's area in the plane of two axes. */
const crossAbout = (a: Point3, b: Point3, c: Point3, u: number, v: number): number =>
  (b[u] - a[u]) * (c[v] - a[v]) - (b[v] - a[v]) * (c[u] - a[u]);

/** Answers, exactly for the mesh, what lies in front of a line. */
export class Depth {
  readonly #facets: Facet[] = [];
  readonly #tree: Flatbush;

  /** Facets that face away matter only where the solid is cut open. */
  constructor({ mesh: { triangles }, points }: Pose, withBacks: boolean) {
    for (let i = 0; i < triangles.length; i += 3) {
      const a = points[triangles[i]];
      const b = points[triangles[i + 1]];
      const c = points[triangles[i + 2]];
      const area = crossAbout(a, b, c, 0, 1);
      if (area < NOISE && !(withBacks && area < -NOISE)) continue;
      const steepness =
        (Math.abs(crossAbout(a, b, c, 1, 2)) + Math.abs(crossAbout(a, b, c, 2, 0))) / Math.abs(area);
      this.#facets.push({ corners: [a, b, c], area, slack: HAIR + 2 * ASIDE_X * steepness });
    }
    this.#tree = new Flatbush(this.#facets.length);
    for (const { corners } of this.#facets) {
      const [a, b, c] = corners;
      this.#tree.add(
        Math.min(a[0], b[0], c[0]),
        Math.min(a[1], b[1], c[1]),
        Math.max(a[0], b[0], c[0]),
        Math.max(a[1], b[1], c[1]),
      );
    }
    this.#tree.finish();
  }

  /** The stretches of a line that the solid hides. They may overlap. */
  hiddenSpans(from: Point3, to: Point3, cutOpen: boolean): Span[] {
    const overlaps = this.#over(from, to);
    const spans = cutOpen ? materialAmong(overlaps, CUT_HEIGHT) : [];
    for (const { span, heights, facing, slack } of overlaps) {
      if (facing < 0) continue;
      let hiding = positivePart(span, heights[0] - from[2] - slack, heights[1] - to[2] - slack);
      if (hiding && cutOpen) hiding = positivePart(hiding, CUT_HEIGHT - heights[0], CUT_HEIGHT - heights[1]);
      if (hiding) spans.push(hiding);
    }
    return spans;
  }

  /** For each of some heights, the stretches of a level line that lie inside the solid, in order. */
  materialSpans(from: Point, to: Point, heights: readonly number[]): Span[][] {
    const overlaps = this.#over(from, to);
    return heights.map((height) => materialAmong(overlaps, height));
  }

  isCutAt(point: Point): boolean {
    return materialAmong(this.#over(point, point), CUT_HEIGHT).length > 0;
  }

  /** Whether the solid lies anywhere on the line of sight through a point. */
  shades(point: Point): boolean {
    return this.#over(point, point).length > 0;
  }

  #over(from: Point | Point3, to: Point | Point3): Overlap[] {
    const [x0, y0, x1, y1] = [from[0] + ASIDE_X, from[1] + ASIDE_Y, to[0] + ASIDE_X, to[1] + ASIDE_Y];
    const overlaps: Overlap[] = [];
    for (const i of this.#tree.search(
      Math.min(x0, x1),
      Math.min(y0, y1),
      Math.max(x0, x1),
      Math.max(y0, y1),
    )) {
      const overlap = overlapOf(this.#facets[i], x0, y0, x1, y1);
      if (overlap) overlaps.push(overlap);
    }
    return overlaps;
  }
}

/** Clips a line by its barycentric coordinates, which also weigh the corners' heights. */
function overlapOf(
  { corners, area, slack }: Facet,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
): Overlap | null {
  let start = 0;
  let end = 1;
  let height0 = 0;
  let height1 = 0;
  for (let i = 0; i < 3; i++) {
    const a = corners[(i + 1) % 3];
    const b = corners[(i + 2) % 3];
    const weight0 = ((b[0] - a[0]) * (y0 - a[1]) - (b[1] - a[1]) * (x0 - a[0])) / area;
    const weight1 = ((b[0] - a[0]) * (y1 - a[1]) - (b[1] - a[1]) * (x1 - a[0])) / area;
    if (weight0 < 0 && weight1 < 0) return null;
    if (weight0 < 0) start = Math.max(start, weight0 / (weight0 - weight1));
    if (weight1 < 0) end = Math.min(end, weight0 / (weight0 - weight1));
    height0 += weight0 * corners[i][2];
    height1 += weight1 * corners[i][2];
  }
  return start < end
    ? { span: [start, end], heights: [height0, height1], facing: Math.sign(area), slack }
    : null;
}

/** The part of a span where a value, given at 0 and at 1, is above zero. */
export function positivePart([start, end]: Span, at0: number, at1: number): Span | null {
  if (at0 <= 0 && at1 <= 0) return null;
  const from = at0 < 0 ? Math.max(start, at0 / (at0 - at1)) : start;
  const to = at1 < 0 ? Math.min(end, at0 / (at0 - at1)) : end;
  return from < to ? [from, to] : null;
}

/** A point is inside where more of the facets above it face the viewer than face away. */
function materialAmong(overlaps: readonly Overlap[], height: number): Span[] {
  const events: [at: number, change: number][] = [];
  for (const { span, heights, facing } of overlaps) {
    const above = positivePart(span, heights[0] - height, heights[1] - height);
    if (above) events.push([above[0], facing], [above[1], -facing]);
  }
  events.sort((a, b) => a[0] - b[0]);
  const spans: [number, number][] = [];
  let winding = 0;
  for (let i = 0; i + 1 < events.length; i++) {
    winding += events[i][1];
    const [start, end, last] = [events[i][0], events[i + 1][0], spans.at(-1)];
    if (winding <= 0 || end - start < NOISE) continue;
    if (last && start - last[1] < 2 * NOISE) last[1] = end;
    else spans.push([start, end]);
  }
  return spans;
}
