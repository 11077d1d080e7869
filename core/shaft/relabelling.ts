import { bestLabellings } from '../crf/inference.ts';
import type { Model } from '../crf/model.ts';
import { boxAround, grow, heightOf, overlaps, widthOf } from '../geometry/box.ts';
import { boxOf } from '../geometry/curve.ts';
import { contourHolds } from '../geometry/region.ts';
import { mapCurve, mapPoint } from '../geometry/transform.ts';
import type { Problem } from '../problem.ts';
import type { Role } from '../sheet/sheet.ts';
import { holding } from './graph/bins.ts';
import type { Labelling } from './labelling.ts';
import { highestOf, middleOf } from './profile/band.ts';
import { isCalledThread, rootLinesOf } from './profile/convention-lines.ts';
import { isInHatch } from './profile/dips.ts';
import { showsTeeth } from './sections/section-cuts.ts';
import type { ShaftView } from './shaft-view.ts';
import { isLevel } from './side-view.ts';

/** How far down the CRF's ranking to look for labellings that the templates can use. */
const MOST_RANKED = 30;

/** A keyway's or a flat's floor lies further from the axis than this share of the radius. */
const DEEPEST_FLOOR = 0.45;

/** The labels whose templates can make anything of a loop. A thread or teeth need some sign of them on the sheet, and teeth are never hatched. */
function labelsFor({ bands, loops, side, sections }: ShaftView, id: number): readonly string[] {
  const band = bands[id];
  if (!band) {
    const { kind, onOutline, inside, box } = loops[id];
    // A break line that grazes an edge leaves a loop too thin to be anything.
    if (kind === 'face' && Math.min(widthOf(box), heightOf(box)) < 2 * side.tolerance.gap) return ['none'];
    // What an open keyway leaves of its band on either side reaches from the outline nearly to the axis, as no milled face does.
    const [near, far] = [box.minY, box.maxY].map(Math.abs).sort((a, b) => a - b);
    if (kind === 'face' && onOutline[0] !== onOutline[1] && near < DEEPEST_FLOOR * far)
      return ['none', 'hole'];
    const isCutOpen = loops.some((loop) => loop.kind === 'opening' && contourHolds(loop.contour, inside));
    const isBuried = !onOutline.includes(true);
    return holding({
      keyway: true,
      hole: true,
      none: true,
      flat: !isCutOpen || kind === 'notch',
      bore: isBuried,
      groove: isBuried,
    });
  }
  if (band.curve.kind !== 'line') return ['fillet', 'groove', 'taper'];
  const hasLines = (...roles: Role[]): boolean => roles.some((role) => rootLinesOf(side, band, role).length);
  const isCut = sections.some(
    (section) => showsTeeth(section) && Math.abs(section.radius - highestOf(band)) <= side.tolerance.gap,
  );
  return [
    ...(isLevel(band.curve) ? ['od', 'groove'] : ['chamfer', 'taper', 'groove']),
    ...holding({
      thread: hasLines('thin') || isCalledThread(side, band),
      gear:
        isCut || (hasLines('thin', 'centre', 'visible', 'hidden') && !isInHatch(side, band, middleOf(band))),
    }),
  ];
}

/** The CRF's best labels, but that a loop whose label has no use for it takes its likeliest that has. The user's stand. */
export function usableLabels(shaft: ShaftView, { loops }: Labelling): string[] {
  return loops.map(({ id, label, given, probabilities }) => {
    const usable = labelsFor(shaft, id);
    if (given || usable.includes(label)) return label;
    return usable.reduce((a, b) => ((probabilities[b] ?? 0) > (probabilities[a] ?? 0) ? b : a));
  });
}

/** The loops at the place of a disagreement. One in a section lies where that was cut, and one in an end view anywhere. */
export function loopsAt({ side, loops, sections }: ShaftView, { at, curves = [] }: Problem): number[] {
  if (!at) return [];
  const { gap } = side.tolerance;
  const section = sections.find(({ view }) => overlaps(grow(view.box, gap), boxAround([at])));
  const places = section
    ? [
        {
          minX: section.station ?? -Infinity,
          maxX: section.station ?? Infinity,
          minY: -Infinity,
          maxY: Infinity,
        },
      ]
    : [
        boxAround([mapPoint(side.toShaft, at)]),
        ...curves.map((curve) => boxOf(mapCurve(side.toShaft, curve))),
      ];
  return [...loops.keys()].filter((id) => places.some((place) => overlaps(grow(loops[id].box, gap), place)));
}

/** The CRF's next best labellings that differ from `labels` only at the `suspects`, in order. */
export function relabellings(
  shaft: ShaftView,
  model: Model,
  labels: readonly string[],
  suspects: ReadonlySet<number>,
): (readonly string[])[] {
  // A band that can only be renamed, between diameter and groove or chamfer and taper, has the same shape either way.
  const canChange = (id: number): boolean =>
    suspects.has(id) &&
    (id >= shaft.bands.length ||
      labelsFor(shaft, id).some((label) => label === 'thread' || label === 'gear'));
  const held = labels.map((label, id) => (canChange(id) ? null : label));
  const usable = labels.map((_, id) => (held[id] ? [] : labelsFor(shaft, id)));
  return bestLabellings(model, shaft.graph, MOST_RANKED, held)
    .map((ranked) => ranked.labels)
    .filter((other) => other.every((label, id) => held[id] || usable[id].includes(label)));
}
