import type { Placement } from '../part/candidate.ts';
import type { Problem } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import type { Mesh } from '../solid/mesh.ts';
import type { Placed } from './cuts.ts';
import { drawnViewOf } from './drawn-view.ts';
import { type Angle, Layouts, missesIn } from './layout.ts';
import { placementOf } from './placements.ts';
import { Projections } from './projections.ts';
import { sizeMisfit } from './sights.ts';
import { sizeProblemOf } from './size.ts';

export interface Placing {
  readonly placements: readonly Placement[];
  readonly assumptions: readonly Problem[];
  readonly guesses: readonly Problem[];
  /** What would explain why the model does not fit, if it does not. */
  readonly causes: readonly Problem[];
}

/** The search is this many times as lenient as the check, so that it finds the place of a model that is a little out. */
const LENIENCE = 2;
/** A view is of something else if it is out in size by this share, and more than this share of its points miss. */
const [OTHER_SIZE, OTHER_LINES] = [0.2, 0.7];

/** How each view and section shows a model that may lie anywhere and at any turn. The sheet must be at true size. */
export function placeModel(sheet: Sheet, mesh: Mesh, stated: Angle | null): Placing {
  const model = new Projections(mesh, LENIENCE * (sheet.tolerance.match + mesh.deviation));
  const views = sheet.views
    .filter(({ kind }) => kind === 'orthographic' || kind === 'section')
    .map((view) => drawnViewOf(sheet, view, model))
    .filter(({ visible }) => visible.length);
  const layouts = new Layouts(sheet, model, views);
  const expected = stated ?? 'first';
  const other = expected === 'first' ? 'third' : 'first';
  const asExpected = layouts.bestIn(expected);
  const otherwise = missesIn(asExpected) && layouts.dependsOnAngle ? layouts.bestIn(other) : asExpected;
  const isOther = missesIn(otherwise) < missesIn(asExpected) - (stated ? 1 : 0);
  const placed = isOther ? otherwise : asExpected;
  const isOfModel = ({ drawn, fit }: Placed): boolean =>
    sizeMisfit(model, drawn, fit.plane) < OTHER_SIZE || fit.misses < OTHER_LINES * drawn.visible.length;
  const shown = placed.some(isOfModel) ? placed.filter(isOfModel) : placed;
  const hasWholeView = shown.some(({ drawn, fit }) => !sizeMisfit(model, drawn, fit.plane));
  return {
    placements: shown.map((one) => placementOf(one, model, sheet, !hasWholeView)),
    assumptions: !stated && layouts.dependsOnAngle ? [angleAssumed(isOther ? other : expected)] : [],
    causes: sizeProblemOf(model, views),
    guesses: stated && isOther ? [angleContradicted(other)] : [],
  };
}

const angleAssumed = (angle: Angle): Problem => ({
  code: 'projection-assumed',
  message: `The sheet has no projection symbol, and its views are read in ${angle}-angle projection.`,
});

const angleContradicted = (angle: Angle): Problem => ({
  code: 'projection-angle',
  message: `The model fits the views best in ${angle}-angle projection, which is not what the sheet says. It may be the part's mirror image: set the angle.`,
});
