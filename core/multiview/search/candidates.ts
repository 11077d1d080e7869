import { centreOf } from '../../geometry/box.ts';
import { distanceTo, pointAt, sidesOf } from '../../geometry/curve.ts';
import type { Candidate } from '../../part/candidate.ts';
import { isShaped, type MachinedFeature } from '../../part/machined-features.ts';
import type { Part } from '../../part/part.ts';
import { numberedAs } from '../../part/renumber.ts';
import type { Critique } from '../../part/proposals.ts';
import { formatPlace, type Problem, Refusal } from '../../problem.ts';
import type { Role, Sheet, View } from '../../sheet/sheet.ts';
import { partOf, placementsOf, unseenSidesOf } from '../candidate.ts';
import { TURNS } from '../congruence.ts';
import { conventionsIn, withConventions } from '../explain/conventions.ts';
import { treeOf } from '../explain/tree.ts';
import { type Brief, otherAngle } from '../solve.ts';
import { middleOf, triple } from '../space/bounds.ts';
import { type Steering, steeringOf } from '../steering.ts';
import { followsArrows, type Layout, layoutsOf } from '../views/layout.ts';
import { sceneOf } from '../views/scene.ts';
import type { Scene } from '../views/sight.ts';
import { atTrueSize } from '../views/true-size.ts';
import { type Found, PartFinder } from './find-part.ts';
import { plateOf } from './plate.ts';
import { withStatedThreads } from './threads.ts';

/** Shares of the views. Parts whose misfits differ by less explain them equally well. */
const AS_GOOD = 0.001;
/** Past this misfit in the projection angle that the sheet names, the other is tried. It must then halve it. */
const SUSPECT = 0.05;

interface Started {
  readonly scene: Scene;
  readonly finder: PartFinder;
}

interface Solved extends Found {
  readonly scene: Scene;
}

/** Whether two are one solid, however each is turned. A mirror image is another solid. */
function areCongruent(a: Found, b: Found): boolean {
  const [start, end] = [middleOf(a.bounds), middleOf(b.bounds)];
  const skins = [a.skin(), b.skin()];
  return TURNS.some(({ order, signs }) => {
    const back = [0, 1, 2].map((i) => order.indexOf(i));
    return (
      skins[0].every(
        (at) => a.holds(at) === b.holds(triple((i) => end[i] + signs[i] * (at[order[i]] - start[order[i]]))),
      ) &&
      skins[1].every(
        (at) =>
          b.holds(at) === a.holds(triple((i) => start[i] + signs[back[i]] * (at[back[i]] - end[back[i]]))),
      )
    );
  });
}

/** The best part, and its mirror image too if the projection angle is open and that explains the views as well. */
export function partsIn(
  layouts: readonly Layout[],
  sheet: Sheet,
  { angle, stated, storeys }: Steering,
): Solved[] {
  const start = (scene: Scene): Started => ({ scene, finder: new PartFinder(scene, sheet, storeys) });
  const finish = ({ scene, finder }: Started, guesses: readonly Problem[] = []): Solved => {
    const found = finder.finish();
    return { ...found, scene, guesses: [...guesses, ...found.guesses] };
  };
  const [front] = layouts[0].facings.keys();
  if (layouts[0].size.some(Number.isNaN)) {
    const { scene, guesses } = plateOf(front, layouts[0], sheet);
    return [finish(start(scene), guesses)];
  }
  const possible = layouts.filter((layout) => layout.angle === (stated ?? layout.angle));
  const arrowed = possible.filter((layout) => followsArrows(layout, sheet));
  const started = (arrowed.length ? arrowed : possible).map((layout) => start(sceneOf(sheet, layout)));
  const least = Math.min(...started.map(({ finder }) => finder.misfit));
  const other = layouts.find((layout) => !possible.includes(layout));
  const mirrored = other && !angle && least > SUSPECT && start(sceneOf(sheet, other));
  if (mirrored && mirrored.finder.misfit < least / 2) return [finish(mirrored, [otherAngle(other)])];
  const [best, rival] = started
    .filter(({ finder }) => finder.misfit < least + SUSPECT)
    .map((some) => finish(some))
    .sort((a, b) =>
      Math.abs(a.misfit - b.misfit) < AS_GOOD ? a.guesses.length - b.guesses.length : a.misfit - b.misfit,
    );
  const isAsGood =
    rival && rival.misfit - best.misfit < AS_GOOD && rival.guesses.length === best.guesses.length;
  return isAsGood && !areCongruent(best, rival) ? [best, rival] : [best];
}

/** Millimetres. A cut that is thinner or shallower than this mostly tidies up after another, whose faces it grazes. */
const SLIGHT = 1;

function isSlight(feature: MachinedFeature): boolean {
  if (feature.form !== 'swept' || feature.adds) return false;
  const { length, width, depth = 0 } = feature.parameters;
  return Math.min(length, width, depth) < SLIGHT;
}

/** What is left out of a part that the kernel cannot build: first what is likeliest to have defeated it. */
const EXPENDABLE: readonly ((feature: MachinedFeature) => boolean)[] = [
  () => false,
  isSlight,
  (feature) => feature.form === 'rim' || (isShaped(feature) && feature.adds),
  (feature) => feature.form === 'turned' || feature.form === 'swept',
  () => true,
];

/** A part, and then the same with ever fewer features for as long as the one before made no solid. */
function* withFallbacks(
  solved: Solved,
  sheet: Sheet,
  name: string,
  finished: (candidate: Candidate) => Candidate,
): Generator<Candidate, void, Critique | undefined> {
  const { scene, steps, holds, bounds } = solved;
  const tree = treeOf(steps, { holds, bounds, tolerance: scene.tolerance });
  const all = withStatedThreads(withConventions(tree, scene, sheet), scene, sheet);
  let features = all;
  for (const [i, isExpendable] of EXPENDABLE.entries()) {
    const dropped = new Set(
      features.filter((feature) => feature.parent && isExpendable(feature)).map(({ id }) => id),
    );
    if (i && !dropped.size) continue;
    features = features.filter(({ id, parent }) => !dropped.has(id) && !dropped.has(parent ?? ''));
    const lost = all.filter((feature) => !features.includes(feature)).map((feature) => feature.name);
    const message = `The solid could not be built with all its features. Left out: ${lost.join(', ')}.`;
    const critique = yield finished({
      part: partOf(sheet, name, features),
      placements: placementsOf(scene),
      assumptions: [
        ...solved.assumptions,
        ...conventionsIn(features),
        ...(scene.sights.length > 1 ? unseenSidesOf(scene) : []),
      ],
      guesses: [...(lost.length ? [{ code: 'detail-left-out', message }] : []), ...solved.guesses],
    });
    if (critique) return;
  }
}

/** Whether a view stops at a centre line, as half of a symmetrical one does. Its outline is not the part's. */
function isHalved({ box, strokes }: View, sheet: Sheet): boolean {
  const own = strokes.map((id) => sheet.strokes[id]);
  return sidesOf(box).some((side) => {
    const isDrawn = (wanted: Role): boolean =>
      [0.3, 0.7].every((t) =>
        own.some(
          ({ role, curve }) => role === wanted && distanceTo(curve, pointAt(side, t)) < sheet.tolerance.gap,
        ),
      );
    return isDrawn('centre') && !isDrawn('visible');
  });
}

/** A part that leaves more than this share of its views unexplained is of no use as a start. */
const HOPELESS = 0.9;

/** The parts that the feature search finds for a sheet's views and words. They keep the ids of the patch solver's `earlier` part. */
export function* searchViews(
  drawn: Sheet,
  { name, corrections = [] }: Brief,
  earlier?: Part,
): Generator<Candidate, void, Critique | undefined> {
  const { sheet, asDrawn } = atTrueSize(drawn);
  const layouts = layoutsOf(sheet, corrections);
  const steering = steeringOf(sheet, corrections);
  if (!layouts.length) return;
  const views = [...layouts[0].facings.keys()];
  // It knows nothing of the cells that the user has set, or of the half that a view leaves out.
  const isFit = !steering.pins.length && !views.some((view) => isHalved(view, sheet));
  const parts = isFit ? partsIn(layouts, sheet, steering) : [];
  if (!parts.length || parts[0].misfit > HOPELESS) {
    const at = centreOf(views[0].box);
    const message = `No solid fits the view at ${formatPlace(at)} and those in line with it. Look for a missing line, or set each view's side.`;
    throw new Refusal({ code: 'no-solid-fits', message, at });
  }
  for (const part of parts)
    yield* withFallbacks(part, sheet, name, (candidate) =>
      asDrawn(earlier ? numberedAs(earlier, candidate) : candidate),
    );
}
