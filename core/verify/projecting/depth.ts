import Flatbush from 'flatbush';
import type { Point } from '../../geometry/point.ts';
import type { Point3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import { HAIR, isWhole, type Span } from '../piece.ts';
import type { Pose } from './pose.ts';
import { CUT_HEIGHT } from './traces.ts';

/** Every sight line is moved aside by this much, so that none runs exactly along a triangle's side. */
const [ASIDE_X, ASIDE_Y] = [HAIR * 0.131, HAIR * 0.077];

/** A facet over a stretch of a line, with its height at the line's two ends. */
interface Overlap {
  readonly facet: number;
  readonly span: Span;
  readonly heightAt0: number;
  readonly heightAt1: number;
  readonly facing: number;
  /** How far a line may lie below it and not be hidden. A steep facet rises much over the step aside. */
  readonly slack: number;
}

/** Twice the area, in the plane of two axes, of the triangle whose corners start at `a`, `b` and `c`. */
const crossAbout = (points: Float64Array, a: number, b: number, c: number, u: number, v: number): number =>
  (points[b + u] - points[a + u]) * (points[c + v] - points[a + v]) -
  (points[b + v] - points[a + v]) * (points[c + u] - points[a + u]);

/** Answers, exactly for the mesh, what lies in front of a line. */
export class Depth {
  readonly #points: Float64Array;
  /** Three numbers a facet: where its corners start among the points. */
  readonly #corners: number[] = [];
  /** Twice each facet's area on the sheet: positive where it faces the viewer. */
  readonly #areas: number[] = [];
  readonly #tree: Flatbush;
  /** Lines follow on from each other, so the widest facet that hid all of the last one often hides the next. */
  #screen: readonly number[] = [];

  /** Facets that face away matter only where the solid is cut open. */
  constructor({ mesh: { triangles }, points }: Pose, withBacks: boolean) {
    const corners = this.#corners;
    this.#points = points;
    for (let i = 0; i < triangles.length; i += 3) {
      const a = 3 * triangles[i];
      const b = 3 * triangles[i + 1];
      const c = 3 * triangles[i + 2];
      const area = crossAbout(points, a, b, c, 0, 1);
      if (area < NOISE && !(withBacks && area < -NOISE)) continue;
      corners.push(a, b, c);
      this.#areas.push(area);
    }
    this.#tree = new Flatbush(this.#areas.length);
    for (let i = 0; i < corners.length; i += 3) {
      const a = corners[i];
      const b = corners[i + 1];
      const c = corners[i + 2];
      this.#tree.add(
        Math.min(points[a], points[b], points[c]),
        Math.min(points[a + 1], points[b + 1], points[c + 1]),
        Math.max(points[a], points[b], points[c]),
        Math.max(points[a + 1], points[b + 1], points[c + 1]),
      );
    }
    this.#tree.finish();
  }

  /** The stretches of a line that the solid hides. They may overlap. */
  hiddenSpans(from: Point3, to: Point3, cutOpen: boolean): Span[] {
    const [behindScreen] = this.#over(from, to, this.#screen);
    if (behindScreen && isWhole(hiddenBy(behindScreen, from, to, cutOpen))) return [[0, 1]];
    const overlaps = this.#over(from, to);
    const spans = cutOpen ? materialAmong(overlaps, CUT_HEIGHT) : [];
    let widest = -1;
    for (const overlap of overlaps) {
      const hiding = hiddenBy(overlap, from, to, cutOpen);
      if (!hiding) continue;
      spans.push(hiding);
      if (isWhole(hiding) && (widest < 0 || this.#areas[overlap.facet] > this.#areas[widest]))
        widest = overlap.facet;
    }
    if (widest < 0) return spans;
    this.#screen = [widest];
    return [[0, 1]];
  }

  /** For each of some heights, the stretches of a level line that lie inside the solid, in order. */
  materialSpans(from: Point, to: Point, heights: readonly number[]): Span[][] {
    const overlaps = this.#over(from, to);
    return heights.map((height) => materialAmong(overlaps, height));
  }

  isCutAt(point: Point): boolean {
    return (
      sum(this.#over(point, point), ({ heightAt0, facing }) => (heightAt0 > CUT_HEIGHT ? facing : 0)) > 0
    );
  }

  /** Whether the solid lies anywhere on the line of sight through a point. */
  shades(point: Point): boolean {
    return this.#over(point, point).length > 0;
  }

  #over(from: Point | Point3, to: Point | Point3, among?: readonly number[]): Overlap[] {
    const x0 = from[0] + ASIDE_X;
    const y0 = from[1] + ASIDE_Y;
    const x1 = to[0] + ASIDE_X;
    const y1 = to[1] + ASIDE_Y;
    const facets =
      among ?? this.#tree.search(Math.min(x0, x1), Math.min(y0, y1), Math.max(x0, x1), Math.max(y0, y1));
    const overlaps: Overlap[] = [];
    for (const facet of facets) {
      const overlap = this.#overlapOf(facet, x0, y0, x1, y1);
      if (overlap) overlaps.push(overlap);
    }
    return overlaps;
  }

  /** Clips a line by its barycentric coordinates, which also weigh the corners' heights. */
  #overlapOf(facet: number, x0: number, y0: number, x1: number, y1: number): Overlap | null {
    const points = this.#points;
    const area = this.#areas[facet];
    let a = this.#corners[3 * facet];
    let b = this.#corners[3 * facet + 1];
    let c = this.#corners[3 * facet + 2];
    let start = 0;
    let end = 1;
    let heightAt0 = 0;
    let heightAt1 = 0;
    for (let i = 0; i < 3; i++) {
      const alongX = points[c] - points[b];
      const alongY = points[c + 1] - points[b + 1];
      const weight0 = (alongX * (y0 - points[b + 1]) - alongY * (x0 - points[b])) / area;
      const weight1 = (alongX * (y1 - points[b + 1]) - alongY * (x1 - points[b])) / area;
      if (weight0 < 0 && weight1 < 0) return null;
      if (weight0 < 0) start = Math.max(start, weight0 / (weight0 - weight1));
      if (weight1 < 0) end = Math.min(end, weight0 / (weight0 - weight1));
      heightAt0 += weight0 * points[a + 2];
      heightAt1 += weight1 * points[a + 2];
      const first = a;
      a = b;
      b = c;
      c = first;
    }
    if (start >= end) return null;
    const rise = Math.abs(crossAbout(points, a, b, c, 1, 2)) + Math.abs(crossAbout(points, a, b, c, 2, 0));
    const slack = HAIR + (2 * ASIDE_X * rise) / Math.abs(area);
    return { facet, span: [start, end], heightAt0, heightAt1, facing: Math.sign(area), slack };
  }
}

/** The part of a span where a value, given at 0 and at 1, is above zero. */
export function positivePart(span: Span, at0: number, at1: number): Span | null {
  if (at0 <= 0 && at1 <= 0) return null;
  const from = at0 < 0 ? Math.max(span[0], at0 / (at0 - at1)) : span[0];
  const to = at1 < 0 ? Math.min(span[1], at0 / (at0 - at1)) : span[1];
  return from < to ? [from, to] : null;
}

function hiddenBy(overlap: Overlap, from: Point3, to: Point3, cutOpen: boolean): Span | null {
  const { span, heightAt0, heightAt1, facing, slack } = overlap;
  if (facing < 0) return null;
  const hiding = positivePart(span, heightAt0 - from[2] - slack, heightAt1 - to[2] - slack);
  return hiding && cutOpen ? positivePart(hiding, CUT_HEIGHT - heightAt0, CUT_HEIGHT - heightAt1) : hiding;
}

/** A point is inside where more of the facets above it face the viewer than face away. */
function materialAmong(overlaps: readonly Overlap[], height: number): Span[] {
  const rises: number[] = [];
  const falls: number[] = [];
  for (const { span, heightAt0, heightAt1, facing } of overlaps) {
    const above = positivePart(span, heightAt0 - height, heightAt1 - height);
    if (!above) continue;
    rises.push(above[facing > 0 ? 0 : 1]);
    falls.push(above[facing > 0 ? 1 : 0]);
  }
  // The count is above zero from its nth rise to its nth fall, where the rise comes first.
  const starts = Float64Array.from(rises).sort();
  const ends = Float64Array.from(falls).sort();
  const spans: [number, number][] = [];
  for (let i = 0; i < starts.length; i++) {
    if (ends[i] - starts[i] < NOISE) continue;
    const last = spans.at(-1);
    if (last && starts[i] - last[1] < 2 * NOISE) last[1] = ends[i];
    else spans.push([starts[i], ends[i]]);
  }
  return spans;
}
