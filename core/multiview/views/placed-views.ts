import { centreOf } from '../../geometry/box.ts';
import type { Point } from '../../geometry/point.ts';
import { axisOf, type Point3 } from '../../geometry/space.ts';
import { distinctValues, most, sum } from '../../geometry/statistics.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import {
  AXES,
  type Axis,
  isRegistered,
  levelsOf,
  type Registration,
  registrationOf,
} from '../../sheet/views/levels.ts';
import type { Facing } from './facing.ts';
import { agree, type Link, SHARE_OF_SIZE, shareOf, sizeAlong } from './links.ts';

/** What one view shows of one axis of space. */
interface Extent {
  readonly view: View;
  /** The axis of the sheet that it runs along, and whether the same way (1) or against it (-1). */
  readonly along: Axis;
  readonly sense: number;
  readonly size: number;
  /** Where in space the middle of the view's box lies. */
  readonly middle: number;
}

/** A view that has the part's levels but not its size counts for this much. */
const WORTH_OF_PARTIAL = 0.6;
/** By this share more of a view's levels must line up, for it to face otherwise than its place on the sheet says. */
const PLAINLY_BETTER = 0.25;

/** Views with this many levels, of which less than this share line up, do not look along the same axes. */
const FOREIGN = { fewestLevels: 8, share: 0.25 };

const levelsByView = new WeakMap<View, readonly (readonly number[])[]>();

/** From the middle of the view's box. */
function levelsIn(view: View, { strokes, tolerance }: Sheet): readonly (readonly number[])[] {
  const known = levelsByView.get(view);
  if (known) return known;
  const edges = view.strokes
    .map((id) => strokes[id])
    .filter(({ role }) => role === 'visible' || role === 'hidden');
  const levels = AXES.map((axis) =>
    levelsOf(
      edges.map(({ curve }) => curve),
      axis,
      tolerance.gap,
    ).map((level) => level - centreOf(view.box)[axis]),
  );
  levelsByView.set(view, levels);
  return levels;
}

/** The views that have been placed so far, and what they say of each axis of space. */
export class PlacedViews {
  readonly facings = new Map<View, Facing>();
  readonly #sheet: Sheet;
  readonly #extents: readonly Extent[][] = [[], [], []];

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  /** Places a view if it fits those before it, and says whether it did. */
  place(link: Link): boolean {
    const { view, facing, otherwise } = link;
    const isBetter =
      otherwise && this.#agreement(view, otherwise) > this.#agreement(view, facing) + PLAINLY_BETTER;
    const chosen = isBetter ? otherwise : facing;
    const extents = AXES.flatMap((along) => this.#fitted({ ...link, facing: chosen }, along) ?? []);
    if (extents.length < 2 || (link.isLoose && this.#isForeign(extents, chosen))) return false;
    this.facings.set(view, chosen);
    extents.forEach((extent, along) => this.#extentsOn(chosen, along).push(extent));
    return true;
  }

  get size(): Point3 {
    const [x, y, z] = this.#extents.map((extents) => this.#wholeOf(extents)?.size ?? NaN);
    return [x, y, z];
  }

  get middles(): Map<View, Point> {
    const middleAlong = (view: View, facing: Facing, along: Axis): number => {
      const extents = this.#extentsOn(facing, along);
      const [own, whole] = [extents.find((extent) => extent.view === view), this.#wholeOf(extents)];
      return centreOf(view.box)[along] + (own && whole ? own.sense * (whole.middle - own.middle) : 0);
    };
    return new Map(
      [...this.facings].map(([view, facing]) => [
        view,
        [middleAlong(view, facing, 0), middleAlong(view, facing, 1)],
      ]),
    );
  }

  /** 1 for a view that shows the whole part, and 0 for one that is not placed. */
  worthOf(view: View): number {
    const isWhole = (extents: readonly Extent[]): boolean =>
      extents.every(
        (own) => own.view !== view || agree(this.#wholeOf(extents)?.size ?? 0, own.size, this.#sheet),
      );
    return this.facings.has(view) ? (this.#extents.every(isWhole) ? 1 : WORTH_OF_PARTIAL) : 0;
  }

  #extentsOn({ x, y }: Facing, along: number): Extent[] {
    return this.#extents[axisOf(along ? y : x)];
  }

  /** The size that most views give, or else the largest. */
  #wholeOf(extents: readonly Extent[]): Extent | undefined {
    const alike = ({ size }: Extent): Extent[] =>
      extents.filter((other) => agree(size, other.size, this.#sheet));
    const best = most(
      extents.toSorted((a, b) => b.size - a.size),
      (extent) => alike(extent).length,
    );
    return best && alike(best)[0];
  }

  #levelsOf({ view, along, sense, middle }: Extent): number[] {
    return levelsIn(view, this.#sheet)[along].map((level) => middle + sense * level);
  }

  #registration(own: Extent, known: readonly Extent[]): Registration {
    const { gap } = this.#sheet.tolerance;
    const levels = distinctValues(
      known.flatMap((extent) => this.#levelsOf(extent)),
      gap / 2,
    );
    return registrationOf(
      this.#levelsOf(own).sort((a, b) => a - b),
      levels,
      gap,
    );
  }

  /** An auxiliary view may have the part's sizes, but few of its levels. One that alone gives a size has the benefit of the doubt. */
  #isForeign(extents: readonly Extent[], facing: Facing): boolean {
    const known = AXES.map((along) => this.#extentsOn(facing, along));
    const isBusy = (extent: Extent): boolean => this.#levelsOf(extent).length >= FOREIGN.fewestLevels;
    const disagrees = (own: Extent, along: number): boolean =>
      isBusy(own) && known[along].some(isBusy) && this.#registration(own, known[along]).share < FOREIGN.share;
    return known.every(({ length }) => length) && extents.some(disagrees);
  }

  #agreement(view: View, facing: Facing): number {
    return sum(AXES, (along) => {
      const own = this.#fitted({ view, facing }, along);
      return own ? this.#registration(own, this.#extentsOn(facing, along)).share : -1;
    });
  }

  /** Where a view lies along one of its axes: on a view of the same size, or else where their levels line up. */
  #fitted({ view, facing, host }: Link, along: Axis): Extent | null {
    const direction = along ? facing.y : facing.x;
    const own = {
      view,
      along,
      sense: Math.sign(direction[axisOf(direction)]),
      size: sizeAlong(view.box, along),
    };
    const known = this.#extentsOn(facing, along);
    const whole = this.#wholeOf(known);
    const same = known.find(({ size }) => agree(size, own.size, this.#sheet));
    if (!whole || same) return { ...own, middle: same?.middle ?? 0 };
    const beside = host?.axis === along ? known.find((extent) => extent.view === host.view) : undefined;
    const share = shareOf(whole.size, own.size);
    // A partial view could spoil a solid that whole views give, so it is placed only where it alone gives a size.
    const isNeeded = !this.#extentsOn(facing, 1 - along).length;
    const middles = [
      ...(beside && (isNeeded || share > SHARE_OF_SIZE.nearly)
        ? [beside.middle + own.sense * (centreOf(view.box)[along] - centreOf(beside.view.box)[along])]
        : []),
      ...(share > SHARE_OF_SIZE.nearly
        ? [1, -1].map((side) => whole.middle + (side * (whole.size - own.size)) / 2)
        : []),
    ];
    const options = middles.map((middle) => ({
      middle,
      registration: this.#registration({ ...own, middle }, known),
    }));
    const best = most(
      options.filter(({ registration }) => isRegistered(registration)),
      ({ registration }) => registration.count,
    );
    // A cut through some holes shows few of the part's levels, but standing in line it still gives the depth.
    const isCutInLine =
      beside && isNeeded && view.hatches.length > 0 && own.size < whole.size && share > SHARE_OF_SIZE.cut;
    const middle = best?.middle ?? (isCutInLine ? middles[0] : undefined);
    return middle === undefined ? null : { ...own, middle };
  }
}
