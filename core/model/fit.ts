import { holds } from '../geometry/box.ts';
import { add, type Point, subtract } from '../geometry/point.ts';
import { drop, lift, type Plane } from '../geometry/space.ts';
import { clusters, least, median, sum } from '../geometry/statistics.ts';
import type { Cover } from '../verify/cover.ts';
import type { DrawnView } from './drawn-view.ts';
import { type Extent, extentOf, type Projection, type Projections } from './projections.ts';
import { thinned } from './samples.ts';

/** One way in which a view may show the model. */
export interface Sight {
  readonly plane: Plane;
  readonly cutOpen: boolean;
  /** The parts of an offset or aligned cut. Each holds over a stretch of the plane's x (0) or y (1). */
  readonly legs?: readonly { readonly plane: Plane; readonly axis: 0 | 1; readonly extent: Extent }[];
}

export interface Fit extends Sight {
  /** Where the plane's origin lies in the drawn view. */
  readonly shift: Point;
  /** How many points of the drawn and of the model's lines have no counterpart. */
  readonly misses: number;
}

/** Enough points to tell a likely fit from an unlikely one. */
const GLANCE = 48;
const MOST_LEVELS = 60;
const MOST_SHIFTS = 2;

const countOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean): number =>
  sum(items, (item) => Number(holds(item)));

/** Asks whether a point of the drawn view lies on some of the model's lines. */
function tester(
  model: Projections,
  { plane, cutOpen, legs }: Sight,
  shift: Point,
  linesOf: (projection: Projection) => Cover,
): (point: Point) => boolean {
  const planes = legs?.map((leg) => leg.plane) ?? [plane];
  const projections = planes.map((own) => model.seenFrom(own, cutOpen));
  return (point) => {
    const place = subtract(point, shift);
    const i = legs
      ? Math.max(
          0,
          legs.findIndex(({ axis, extent }) => place[axis] >= extent[0] && place[axis] <= extent[1]),
        )
      : 0;
    return linesOf(projections[i]).holds(drop(projections[i].plane, lift(planes[i], place)));
  };
}

/** How many points of a hatch's rim are not on the outline of the cut. */
export function cutMisses(model: Projections, sight: Sight, shift: Point, rim: readonly Point[]): number {
  const isCut = tester(model, sight, shift, ({ nearOutline }) => nearOutline);
  return countOf(rim, (point) => !isCut(point));
}

/** A first look, at a few points. Of a hatched view it needs only the cut's outline. */
function glance(model: Projections, drawn: DrawnView, sight: Sight, shift: Point): number {
  if (sight.cutOpen && drawn.rim.length) return cutMisses(model, sight, shift, thinned(drawn.rim, GLANCE));
  const isVisible = tester(model, sight, shift, ({ lines }) => lines.visible);
  return countOf(thinned(drawn.visible, GLANCE), (point) => !isVisible(point));
}

/** The shifts along one axis that put most of the drawn levels on the model's. */
function votedShifts(drawn: readonly number[], own: readonly number[], reach: number): number[] {
  const [some, others] = [drawn, own].map((levels) => thinned(levels, MOST_LEVELS));
  const votes = some.flatMap((level) => others.map((other) => level - other));
  return clusters(votes, (vote) => Math.round((2 * vote) / reach), 0)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_SHIFTS)
    .map(median);
}

function shiftsAlong(axis: 0 | 1, model: Projections, drawn: DrawnView, sight: Sight): number[] {
  const { plane, cutOpen, legs } = sight;
  const direction = axis ? plane.y : plane.x;
  const { minX, minY, maxX, maxY } = drawn.box;
  const [low, high] = axis ? [minY, maxY] : [minX, maxX];
  const endsOn = ([from, to]: Extent): number[] => [low - from, high - to];
  const shifts = endsOn(model.extentAlong(direction));
  const middle = (shifts[0] + shifts[1]) / 2;
  if (Math.abs(shifts[0] - shifts[1]) < model.reach) return [middle];
  if (cutOpen && !legs) {
    const cut = model.seenFrom(plane, true);
    const { outline } = cut;
    if (outline.length)
      shifts.push(...endsOn(extentOf(outline.map(({ from }) => drop(plane, lift(cut.plane, from))[axis]))));
  }
  return [...votedShifts(drawn.levels[axis], model.levelsAlong(direction), model.reach), ...shifts, middle];
}

/** A sight laid on the view where it suits best, with the misses of a first look. */
export function roughFit(model: Projections, drawn: DrawnView, sight: Sight): Fit {
  const [xs, ys] = ([0, 1] as const).map((axis) => shiftsAlong(axis, model, drawn, sight));
  const fits = xs.flatMap((x) =>
    ys.map((y): Fit => ({ ...sight, shift: [x, y], misses: glance(model, drawn, sight, [x, y]) })),
  );
  return least(fits, ({ misses }) => misses) ?? fits[0];
}

/** The same, with all the points counted, both ways. A near miss counts half, so that a model which is a little out is laid right. */
export function fullFit(model: Projections, drawn: DrawnView, fit: Fit): Fit {
  const { plane, shift, cutOpen } = fit;
  const isVisible = tester(model, fit, shift, ({ lines }) => lines.visible);
  const isHidden = tester(model, fit, shift, ({ lines }) => lines.hidden);
  const isNear = tester(model, fit, shift, ({ lines }) => lines.near);
  const strays = drawn.visible.filter((point) => !isVisible(point));
  const hiddenStrays = drawn.hidden.filter((point) => !isHidden(point) && !isVisible(point));
  const weightOf = (points: readonly Point[]): number => points.length - countOf(points, isNear) / 2;
  if (cutOpen) {
    // A half or broken-out section shows the outside too, and a removed one nothing but the cut.
    const isOutside = tester(model, { plane, cutOpen: false }, shift, ({ lines }) => lines.visible);
    const unexplained = strays.filter((point) => !isOutside(point));
    const outside = (strays.length - unexplained.length) / 4;
    const uncut = cutMisses(model, fit, shift, drawn.rim);
    return { ...fit, misses: weightOf(unexplained) + outside + uncut + weightOf(hiddenStrays) / 2 };
  }
  const whole = model.seenFrom(plane, false);
  // What lies outside a partial view is no miss.
  const window = drawn.mayBePartial ? drawn.box : null;
  const isUndrawn = (point: Point): boolean => {
    const place = add(shift, drop(plane, lift(whole.plane, point)));
    return (!window || holds(window, place)) && !drawn.ink.holds(place);
  };
  const undrawn = countOf(whole.lines.visibleSamples, isUndrawn);
  const undrawnHidden = drawn.hidden.length ? countOf(whole.lines.hiddenSamples, isUndrawn) / 4 : 0;
  return { ...fit, misses: weightOf([...strays, ...hiddenStrays]) + undrawn + undrawnHidden };
}
