import { type Correction, correctionsOf } from '../correction.ts';
import type { Graph } from '../crf/model.ts';
import { inTurn, mapCurve, translation } from '../geometry/transform.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { findAxis } from './axis.ts';
import { bandAttributes } from './graph/band-attributes.ts';
import { innerAttributes } from './graph/inner-attributes.ts';
import { type Loop, loopsOf } from './graph/loops.ts';
import { relationsOf } from './graph/relations.ts';
import { type Band, fromOf, toOf } from './profile/band.ts';
import { breaksIn, type BreakZone, mended } from './profile/breaks.ts';
import { closed, gapsIn, profileOf } from './profile/profile.ts';
import { type Companion, companionsOf } from './sections/companions.ts';
import { type CrossSection, crossSectionsOf } from './sections/cross-section.ts';
import { cutsShownIn } from './sections/section-cuts.ts';
import { type SideView, sideViewOf } from './side-view.ts';

/** All that is measured of a shaft's drawing before its loops have names. The shaft starts at x = 0. The first loops are the bands, in order. */
export interface ShaftView {
  readonly sheet: Sheet;
  readonly side: SideView;
  readonly bands: readonly Band[];
  readonly loops: readonly Loop[];
  readonly graph: Graph;
  readonly sections: readonly CrossSection[];
  readonly companions: readonly Companion[];
  readonly breaks: readonly BreakZone[];
  /** Where the outline is missing, and was carried on. */
  readonly gaps: readonly (readonly [from: number, to: number])[];
}

/** Far more than any shaft has. A view with more is something else, and relating its loops would take long. */
const MOST_STROKES = 3000;
const MOST_LOOPS = 400;

/** Null where the main view shows no turned part. */
export function shaftViewOf(sheet: Sheet, corrections: readonly Correction[]): ShaftView | null {
  if (sheet.views.some((view) => view.id === sheet.mainView && view.strokes.length > MOST_STROKES))
    return null;
  const axis = findAxis(sheet, correctionsOf(corrections, 'mainView').length > 0);
  if (!axis) return null;
  const outline = profileOf(sideViewOf(sheet, axis));
  if (!outline.length) return null;
  const toStart = translation([-fromOf(outline[0]), 0]);
  const drawn = sideViewOf(sheet, { ...axis, toShaft: inTurn(axis.toShaft, toStart) });
  const profile = outline.map((band) => ({ ...band, curve: mapCurve(toStart, band.curve) }));
  const breaks = breaksIn(drawn, profile);
  const side = mended(drawn, breaks);
  const open = breaks.length ? profileOf(side) : profile;
  const bands = closed(side, open);
  if (!bands.length) return null;
  const loops = loopsOf(side, bands);
  if (loops.length > MOST_LOOPS) return null;
  const sections = crossSectionsOf(sheet, side);
  const hints = sections.flatMap((section) =>
    section.station === null ? [] : [{ station: section.station, shows: cutsShownIn(section) }],
  );
  const nodes = loops.map((loop, i) =>
    i < bands.length
      ? bandAttributes(side, bands, i, hints)
      : innerAttributes(side, bands, loops, loop, hints),
  );
  const graph = { nodes, edges: relationsOf(bands, loops, side.tolerance.point) };
  const companions = companionsOf(sheet, side, toOf(bands[bands.length - 1]), sections);
  return {
    sheet,
    side,
    bands,
    loops,
    graph,
    sections,
    companions,
    breaks,
    gaps: gapsIn(open, side.tolerance.match),
  };
}
