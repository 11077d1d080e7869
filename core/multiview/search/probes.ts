import type { Arrangement } from '../../geometry/arrangement.ts';
import { type Box, boxAround, grow, heightOf, holds, widthOf } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  isCircle,
  lengthOf,
  pointAt,
  tangentAt,
} from '../../geometry/curve.ts';
import { add, distance, perpendicular, type Point, scale, subtract } from '../../geometry/point.ts';
import { lift, scale3 } from '../../geometry/space.ts';
import { countUpTo } from '../../geometry/statistics.ts';
import { LEAST_MINOR } from '../../sheet/wording/thread-sizes.ts';
import { remembered } from '../maps.ts';
import { OUTLINE, THIN } from '../views/ink.ts';
import { isHatched, type Sight, speaksFor, stateAt } from '../views/sight.ts';
import type { Ray } from './caster.ts';
import { firstPast, type Hits, NO_HITS } from './hits.ts';

/** Two rays that pass just either side of a place in a view. The part has an edge there if they meet different surfaces. */
export interface Probe {
  readonly at: Point;
  readonly rays: readonly [Ray, Ray];
  readonly drawn: 'visible' | 'hidden' | 'nothing';
  readonly weight: number;
  readonly state: 'whole' | 'cut' | 'either';
  /** In a section, whether each ray goes through hatch. */
  readonly hatched: readonly boolean[] | null;
  /** What an undrawn hidden edge costs here. */
  readonly omission: number;
  /** Whether its stroke bounds an area, and so is more likely an edge than a stray mark. */
  readonly bounding: boolean;
  hits: readonly [Hits, Hits];
  cost: number;
}

/** The sizes that probes are laid out by, in millimetres. */
export interface Gauge {
  /** How far either ray passes from the place. */
  readonly reach: number;
  /** The part's diagonal. */
  readonly size: number;
}

/*
 * Costs, with an unexplained stroke as 1. An undrawn edge costs more, as a reader leaves stray marks more often than it
 * loses edges. So does a stroke beside the part, as no further cut can explain it.
 */
const UNDRAWN = 2;
const UNDRAWN_HIDDEN = 0.8;
const BESIDE_THE_PART = 2;
const WRONG_VISIBILITY = 0.9;
const WRONG_HATCH = 0.5;

/** As a share of the part's size. Across a thinner view a hidden edge has no room for dashes, and is often lost or left out. */
const SHORTEST_DASHED = 0.03;

/** Probes to a line as long as the part's diagonal, and the fewest and most on any. */
const DENSITY = 16;
const [FEWEST, MOST] = [1.6, 24];

/** Stands for the face that a section cuts. No surface has this number. */
const CUT_FACE = -1;

function edgeBetween(a: Hits, b: Hits, isCut: boolean): 'visible' | 'hidden' | 'nothing' {
  const i = isCut ? firstPast(a, 0) : 0;
  const j = isCut ? firstPast(b, 0) : 0;
  if ((i & 2 ? CUT_FACE : a[i + 1]) !== (j & 2 ? CUT_FACE : b[j + 1])) return 'visible';
  if (a.length - i !== b.length - j) return 'hidden';
  for (let k = 1; i + k < a.length; k += 2) if (a[i + k] !== b[j + k]) return 'hidden';
  return 'nothing';
}

function costIn(probe: Probe, a: Hits, b: Hits, isCut: boolean): number {
  const edge = edgeBetween(a, b, isCut);
  if (probe.drawn === 'nothing') return edge === 'visible' ? UNDRAWN : edge === 'hidden' ? probe.omission : 0;
  let cost = edge === probe.drawn ? 0 : edge !== 'nothing' ? WRONG_VISIBILITY : 1;
  if (probe.bounding && !a.length && !b.length) cost = BESIDE_THE_PART;
  if (!isCut || !probe.hatched) return cost;
  if (!!(firstPast(a, 0) & 2) !== probe.hatched[0]) cost += WRONG_HATCH;
  if (!!(firstPast(b, 0) & 2) !== probe.hatched[1]) cost += WRONG_HATCH;
  return cost;
}

/** How far what a probe's rays meet is from what is drawn there. */
export function costOf(probe: Probe, a: Hits, b: Hits): number {
  const { state, weight } = probe;
  if (state !== 'either') return weight * costIn(probe, a, b, state === 'cut');
  return weight * Math.min(costIn(probe, a, b, true), costIn(probe, a, b, false));
}

/** A dash that bounds nothing is no sign of that, nor is a thread's circle, which some programs dash in any view. */
function drawsHiddenEdges({ strokes }: Sight, { edges, sides }: Arrangement, reach: number): boolean {
  const isThread = (root: Curve): boolean =>
    root.kind === 'arc' &&
    strokes.some(
      ({ role, curve }) =>
        role === 'visible' &&
        curve.kind === 'arc' &&
        distance(curve.centre, root.centre) < 2 * reach &&
        curve.radius < root.radius &&
        curve.radius > LEAST_MINOR * root.radius,
    );
  return edges.some(
    ({ sources }, i) =>
      sides[i] &&
      sources.every((source) => strokes[source].role === 'hidden' && !isThread(strokes[source].curve)),
  );
}

/** The probes of one view. */
export class ViewProbes {
  readonly onStrokes: readonly Probe[];
  /** For x and for y: those in order of that coordinate, and the coordinates. */
  readonly #sorted: readonly { readonly probes: readonly Probe[]; readonly places: readonly number[] }[];
  /** A circle belongs to many proposals, and its box holds many probes. */
  readonly #onCircles = new Map<string, Probe[]>();
  readonly #sight: Sight;
  readonly #gauge: Gauge;
  readonly #omission: number;

  /** `plan` splits the view's strokes where they meet. */
  constructor(sight: Sight, plan: Arrangement, gauge: Gauge) {
    this.#sight = sight;
    this.#gauge = gauge;
    const box = boxAround(plan.vertices);
    const hasRoom = Math.min(widthOf(box), heightOf(box)) > SHORTEST_DASHED * gauge.size;
    this.#omission =
      hasRoom && sight.complete && drawsHiddenEdges(sight, plan, gauge.reach) ? UNDRAWN_HIDDEN : 0;
    this.onStrokes = this.#layOut(plan);
    this.#sorted = [0, 1].map((i) => {
      const probes = this.onStrokes.toSorted((a, b) => a.at[i] - b.at[i]);
      return { probes, places: probes.map(({ at }) => at[i]) };
    });
  }

  /** Those on strokes that lie in any of some boxes. */
  within(boxes: readonly Box[]): Probe[] {
    const found: Probe[] = [];
    for (const [i, box] of boxes.entries()) {
      const isUpright = widthOf(box) < heightOf(box);
      const { probes, places } = this.#sorted[isUpright ? 0 : 1];
      const end = countUpTo(places, isUpright ? box.maxX : box.maxY);
      for (let j = countUpTo(places, isUpright ? box.minX : box.minY); j < end; j++) {
        const { at } = probes[j];
        if (holds(box, at) && (!i || boxes.findIndex((other) => holds(other, at)) === i))
          found.push(probes[j]);
      }
    }
    return found;
  }

  /** Those on strokes that lie on some curves. */
  on(curves: readonly Curve[]): Probe[] {
    const { reach } = this.#gauge;
    const onCurve = (curve: Curve): Probe[] =>
      this.within([grow(boxOf(curve), reach)]).filter(
        ({ at }) =>
          (curve.kind !== 'arc' || Math.abs(distance(at, curve.centre) - curve.radius) < reach) &&
          distanceTo(curve, at) < reach,
      );
    const found = new Set<Probe>();
    for (const curve of curves) {
      const key = curve.kind === 'arc' && isCircle(curve) && String([...curve.centre, curve.radius]);
      for (const probe of key ? remembered(this.#onCircles, key, () => onCurve(curve)) : onCurve(curve))
        found.add(probe);
    }
    return [...found];
  }

  #layOut({ edges, sides }: Arrangement): Probe[] {
    const { strokes, excused } = this.#sight;
    return edges.flatMap(({ curve, sources }, i) => {
      const own = sources.map((source) => strokes[source]).filter(({ id }) => !excused.has(id));
      if (!own.length) return [];
      const drawn = own.some(({ role }) => role === 'visible') ? 'visible' : 'hidden';
      const whole = Math.max(...own.map((stroke) => lengthOf(stroke.curve)));
      return this.#along(curve, whole, drawn, sides[i] !== null, () => true);
    });
  }

  /** On the stretches of some curves where nothing is drawn. */
  offStrokes(curves: readonly Curve[]): Probe[] {
    const isBlank = (at: Point): boolean => !this.#sight.ink.has(at, 2 * this.#gauge.reach, OUTLINE | THIN);
    return curves.flatMap((curve) => this.#along(curve, lengthOf(curve), 'nothing', false, isBlank));
  }

  /** A stroke weighs the root of its `whole` length, so that a small feature counts beside a long side. */
  #along(
    curve: Curve,
    whole: number,
    drawn: Probe['drawn'],
    bounding: boolean,
    isWanted: (at: Point) => boolean,
  ): Probe[] {
    const [sight, { reach, size }, length] = [this.#sight, this.#gauge, lengthOf(curve)];
    if (length < 2 * reach) return [];
    const bend = curve.kind === 'arc' ? Math.abs(curve.sweep) : curve.kind === 'spline' ? 1 : 0;
    const count = Math.min(MOST, Math.round(FEWEST + bend + (DENSITY * length) / size));
    const [weight, direction] = [length / Math.sqrt(whole * size) / count, scale3(sight.towards, -1)];
    const probes: Probe[] = [];
    for (let i = 0; i < count; i++) {
      // Off the middle, where other lines tend to cross.
      const t = (i + 0.463) / count;
      const at = pointAt(curve, t);
      if (!speaksFor(sight, at) || !isWanted(at)) continue;
      const aside = scale(perpendicular(tangentAt(curve, t)), reach);
      const [left, right, state] = [add(at, aside), subtract(at, aside), stateAt(sight, at)];
      probes.push({
        at,
        rays: [
          { origin: lift(sight.plane, left), direction },
          { origin: lift(sight.plane, right), direction },
        ],
        drawn,
        weight,
        state,
        hatched:
          state !== 'whole' && drawn !== 'nothing' ? [isHatched(sight, left), isHatched(sight, right)] : null,
        omission: this.#omission,
        bounding,
        hits: [NO_HITS, NO_HITS],
        cost: 0,
      });
    }
    return probes;
  }
}
