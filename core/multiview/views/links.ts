import { type Box, centreOf, diagonalOf, overlaps, unite } from '../../geometry/box.ts';
import { subtract } from '../../geometry/point.ts';
import { areParallel } from '../../geometry/space.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import { type Axis, spanAlong } from '../../sheet/views/levels.ts';
import {
  type Angle,
  type Bearing,
  type Facing,
  facingByArrows,
  sideOf,
  towardsOf,
  turned,
} from './facing.ts';

/** One way in which a view may face. */
export interface Link {
  readonly view: View;
  readonly facing: Facing;
  /** The placed view that it stands in line with, and the axis of the sheet along which their coordinates agree. */
  readonly host?: { readonly view: View; readonly axis: Axis };
  /** For a view that may stand anywhere: the other way that it can face, if the part's levels say so. */
  readonly otherwise?: Facing;
  /** Whether nothing but its size speaks for it. */
  readonly isLoose?: boolean;
}

/** The most by which two views may disagree on a size, beyond the sheet's own gaps, as a share of it. */
const DISAGREEMENT = 0.004;
/** As shares of the larger: a view beside one with a stray line, a section that misses the widest place, and a partial view. */
export const SHARE_OF_SIZE = { nearly: 0.95, cut: 0.85, partly: 0.6 };

/** Links are tried in this order, and the nearest first among their like. */
const RANKS = [
  'inLine',
  'nearlyInLine',
  'nearlyAsLarge',
  'anywhere',
  'beforeItsCut',
  'pastAnother',
  'partial',
  'opposite',
] as const;

interface RankedLink extends Link {
  readonly rank: (typeof RANKS)[number];
  readonly apart: number;
}

export const agree = (a: number, b: number, { tolerance }: Sheet): boolean =>
  Math.abs(a - b) <= 2 * tolerance.gap + DISAGREEMENT * a;

export const sizeAlong = (box: Box, axis: Axis): number => spanAlong(box, axis)[1] - spanAlong(box, axis)[0];

export const shareOf = (a: number, b: number): number => Math.min(a, b) / Math.max(a, b);

interface Standing extends Bearing {
  readonly rank: RankedLink['rank'];
  readonly apart: number;
}

function standingOf(from: Box, to: Box, row: boolean, sheet: Sheet): Standing | null {
  const axis = row ? 1 : 0;
  const offset = subtract(centreOf(to), centreOf(from));
  const [along, across] = [offset[1 - axis], Math.abs(offset[axis])];
  const sizes = [sizeAlong(from, axis), sizeAlong(to, axis)] as const;
  const as = (rank: Standing['rank']): Standing => ({
    row,
    sense: Math.sign(along) || 1,
    rank,
    apart: Math.abs(along) + 3 * across,
  });
  if (agree(...sizes, sheet))
    return as(
      agree(sizes[0], sizes[0] + across, sheet)
        ? 'inLine'
        : across < 0.05 * diagonalOf(from)
          ? 'nearlyInLine'
          : 'anywhere',
    );
  const share = shareOf(...sizes);
  if (share < SHARE_OF_SIZE.partly || across > Math.abs(sizes[0] - sizes[1]) || overlaps(from, to))
    return null;
  return as(share > SHARE_OF_SIZE.nearly ? 'nearlyAsLarge' : 'partial');
}

const standingsOf = (from: View, to: View, sheet: Sheet): Standing[] =>
  [true, false].flatMap((row) => standingOf(from.box, to.box, row, sheet) ?? []);

const isInLine = ({ rank }: Standing): boolean => rank === 'inLine' || rank === 'nearlyInLine';

/** Those of some views that are in line with one, each with whether it is in its row or else its column. */
export function inLineWith(
  view: View,
  views: readonly View[],
  sheet: Sheet,
): { other: View; row: boolean }[] {
  return views.flatMap((other) =>
    other === view
      ? []
      : standingsOf(view, other, sheet)
          .filter(isInLine)
          .map(({ row }) => ({ other, row })),
  );
}

function linksBetween(
  [host, facing]: readonly [View, Facing],
  view: View,
  unplaced: readonly View[],
  angle: Angle,
  sheet: Sheet,
): RankedLink[] {
  return standingsOf(host, view, sheet).flatMap((standing): RankedLink[] => {
    const { row, sense, rank, apart } = standing;
    const side = turned(facing, standing, angle);
    const liesBetween = (other: View): boolean =>
      other !== view &&
      overlaps(unite([host.box, view.box]), other.box) &&
      standingsOf(host, other, sheet).some((own) => own.rank === 'inLine' && own.row === row);
    const link: RankedLink =
      rank === 'anywhere'
        ? {
            view,
            facing: side,
            rank,
            apart,
            isLoose: true,
            otherwise: turned(facing, { row, sense: -sense }, angle),
          }
        : {
            view,
            facing: side,
            rank: rank === 'inLine' && unplaced.some(liesBetween) ? 'pastAnother' : rank,
            apart,
            host: { view: host, axis: row ? 1 : 0 },
          };
    const isTwin =
      standingsOf(host, view, sheet).filter((own) => isInLine(own) || own.rank === 'anywhere').length > 1;
    const isLevel = row || isInLine(standing);
    return isTwin && isLevel && !view.hatches.length
      ? [
          link,
          {
            view,
            facing: turned(side, standing, angle),
            rank: 'opposite',
            isLoose: true,
            apart: apart + Number(!isInLine(standing)) * diagonalOf(host.box),
          },
        ]
      : [link];
  });
}

/** The ways in which views that are not yet placed may face, the likeliest first. */
export function linksTo(
  facings: ReadonlyMap<View, Facing>,
  views: readonly View[],
  angle: Angle,
  sheet: Sheet,
): Link[] {
  const unplaced = views.filter((view) => !facings.has(view));
  // A side may be shown twice, but only if it is cut open in one of them.
  const isNew = (view: View, facing: Facing): boolean =>
    view.hatches.length > 0 ||
    [...facings].every(([other, known]) => other.hatches.length || sideOf(known) !== sideOf(facing));
  const links = unplaced.flatMap((view): RankedLink[] => {
    const standing = [...facings].flatMap((host) => linksBetween(host, view, unplaced, angle, sheet));
    const arrowed = facingByArrows(view, facings, sheet);
    if (arrowed) {
      const along = standing.filter(({ facing }) => areParallel(towardsOf(arrowed), towardsOf(facing)));
      return [
        ...along.map((link) => ({ ...link, otherwise: undefined, isLoose: false })),
        { view, facing: arrowed, rank: 'anywhere', apart: 0 },
      ];
    }
    // The arrows will tell how a section faces, once the view that bears them is placed.
    const waits = view.tie?.by === 'letter' && unplaced.includes(sheet.views[view.tie.view]);
    return waits
      ? standing.filter(({ rank }) => rank === 'inLine').map((link) => ({ ...link, rank: 'beforeItsCut' }))
      : standing;
  });
  return links
    .filter(({ view, facing }) => isNew(view, facing))
    .map((link) =>
      link.otherwise && !isNew(link.view, link.otherwise) ? { ...link, otherwise: undefined } : link,
    )
    .sort((a, b) => RANKS.indexOf(a.rank) - RANKS.indexOf(b.rank) || a.apart - b.apart);
}
