import { boxBetween, centreOf, distanceToBox } from '../../geometry/box.ts';
import { type Curve, lengthOf, line, pointAt } from '../../geometry/curve.ts';
import { add, dot, type Point, scale, subtract } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { least } from '../../geometry/statistics.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Candidate, Placement } from '../../part/candidate.ts';
import { formatSize, type Problem } from '../../problem.ts';
import type { Dimension, Sheet, Stroke, View } from '../../sheet/sheet.ts';
import { Restoration } from './restoration.ts';

type Claim = Pick<Candidate, 'placements' | 'assumptions' | 'guesses'>;

/** A sheet whose projections all show the whole part at full size. Strokes and views keep their ids. */
export interface TrueSize {
  readonly sheet: Sheet;
  /** Takes what was found on that sheet back to the one that was drawn, which is the one to check against. */
  readonly asDrawn: <Found extends Claim>(found: Found) => Found;
}

const isProjection = ({ kind }: View): boolean => kind === 'orthographic' || kind === 'section';

const isAltered = (view: View): boolean => isProjection(view) && (view.magnification !== 1 || !!view.breaks);

/** Without the break lines, and with each line that a break interrupted in one piece. */
function strokesOf(view: View, restoration: Restoration, { strokes, tolerance }: Sheet): Stroke[] {
  const whole: Stroke[] = [];
  const cut: Stroke[] = [];
  for (const id of view.strokes) {
    const stroke = strokes[id];
    if (restoration.liesInBreak(stroke.curve)) continue;
    const curve = restoration.curve(stroke.curve);
    (curve.kind === 'line' && restoration.endsInBreak(stroke.curve) ? cut : whole).push({ ...stroke, curve });
  }
  for (const stroke of cut.toSorted((a, b) => a.id - b.id)) {
    let joined = stroke;
    for (let i = whole.length - 1; i >= 0; i--) {
      const curve =
        whole[i].role === joined.role && restoration.join(whole[i].curve, joined.curve, tolerance.gap);
      if (curve) joined = { ...whole.splice(i, 1)[0], curve };
    }
    whole.push(joined);
  }
  return whole;
}

function dimensionOn(restoration: Restoration, dimension: Dimension): Dimension {
  const { type, direction, textAt, picture } = dimension;
  const [from, to] = [dimension.from, dimension.to].map(restoration.point);
  const shift = translation(subtract(restoration.point(textAt), textAt));
  const isLength = restoration.isBroken && (type === 'linear' || type === 'ordinate');
  return {
    ...dimension,
    from,
    to,
    drawn: isLength ? Math.abs(dot(subtract(to, from), direction)) : dimension.drawn,
    textAt: restoration.point(textAt),
    picture: { ...picture, curves: picture.curves.map((curve) => mapCurve(shift, curve)) },
  };
}

const mapRegion = (region: Region, map: (curve: Curve) => Curve): Region =>
  region.map((contour) => contour.map(map).filter((curve) => lengthOf(curve) > 0));

function restored(sheet: Sheet, restorations: readonly Restoration[]): Sheet {
  const nearest = (point: Point): Restoration =>
    restorations[
      least(
        sheet.views.filter(({ kind }) => kind !== 'stray'),
        ({ box }) => distanceToBox(box, point),
      )?.id ?? 0
    ];
  const strokes = [...sheet.strokes];
  const owned = new Set<number>();
  const views = sheet.views.map((view): View => {
    const restoration = restorations[view.id];
    // A centre line that runs through several views goes its own way with each.
    const ids = strokesOf(view, restoration, sheet).map((stroke) => {
      const id = owned.has(stroke.id) ? strokes.length : stroke.id;
      owned.add(id);
      strokes[id] = { ...stroke, id };
      return id;
    });
    const { minX, minY, maxX, maxY } = view.box;
    return {
      ...view,
      box: boxBetween(restoration.point([minX, minY]), restoration.point([maxX, maxY])),
      strokes: ids,
      hatches: view.hatches.map((region) => mapRegion(region, restoration.curve)),
      magnification: isProjection(view) ? 1 : view.magnification,
      tie: view.tie && { ...view.tie, at: restorations[view.tie.view].point(view.tie.at) },
      breaks: undefined,
      drawnBox: view.box,
    };
  });
  return {
    ...sheet,
    strokes,
    views,
    cutLines: sheet.cutLines.map((cut) => ({ ...cut, path: cut.path.map(restorations[cut.view].point) })),
    dimensions: sheet.dimensions.map((one) =>
      one.view === null ? one : dimensionOn(restorations[one.view], one),
    ),
    notes: sheet.notes.map((note) => {
      const { point } = nearest(note.target ?? note.centre);
      return { ...note, centre: point(note.centre), target: note.target && point(note.target) };
    }),
  };
}

function placementAsDrawn(
  placement: Placement,
  view: View,
  restoration: Restoration,
  gap: number,
): Placement {
  const { at, cut, drawnWithin } = placement;
  const back = (region: Region): Region =>
    mapRegion(region, (curve) => {
      if (curve.kind === 'line') return line(restoration.drawn(curve.from), restoration.drawn(curve.to));
      return restoration.drawnCurve(curve, pointAt(curve, 0.5));
    });
  return {
    ...placement,
    at: restoration.drawnUnbroken(at),
    cut: cut?.legs ? { ...cut, legs: cut.legs.map((leg) => ({ ...leg, within: back(leg.within) })) } : cut,
    drawnWithin: drawnWithin && back(drawnWithin),
    breaks: view.breaks?.map(({ axis, from, to, omitted }) => {
      const direction: Point = axis ? [0, 1] : [1, 0];
      const middle = centreOf(view.box);
      const place = add(middle, scale(direction, (from + to) / 2 - middle[axis]));
      return { at: place, direction, omitted, width: to - from + 2 * gap };
    }),
  };
}

function breakProblemsOf(
  placements: readonly Placement[],
  sheet: Sheet,
): Pick<Claim, 'assumptions' | 'guesses'> {
  const broken = placements.map(({ view }) => sheet.views[view]).filter(({ breaks }) => breaks);
  const unmeasured = broken.find(({ breaks }) => breaks?.some(({ isMeasured }) => !isMeasured));
  if (unmeasured) {
    const message =
      'The part is drawn shortened, and no dimension says how much each break leaves out. Check its length, and where its features lie along it.';
    return { assumptions: [], guesses: [{ code: 'break-length', message, at: centreOf(unmeasured.box) }] };
  }
  const assumptions = broken.slice(0, 1).map(({ box, breaks = [] }): Problem => {
    const lengths = breaks.map(({ omitted }) => formatSize(omitted)).join(' + ');
    const message = `The part is drawn shortened. Its dimensions put ${lengths} mm back, which are taken to be plain.`;
    return { code: 'break', message, at: centreOf(box) };
  });
  return { assumptions, guesses: [] };
}

const known = new WeakMap<Sheet, TrueSize>();

/** Puts back what breaks leave out, and takes views that have a scale of their own to full size. */
export function atTrueSize(drawn: Sheet): TrueSize {
  if (!drawn.views.some(isAltered)) return { sheet: drawn, asDrawn: (found) => found };
  const earlier = known.get(drawn);
  if (earlier) return earlier;
  const breaks = drawn.views.filter(isAltered).flatMap((view) => view.breaks ?? []);
  const restorations = drawn.views.map(
    (view) => new Restoration(isProjection(view) ? view : { box: view.box, magnification: 1 }, breaks),
  );
  const sheet = restored(drawn, restorations);
  const problemAsDrawn = (problem: Problem): Problem => {
    const { at, curves } = problem;
    const view = at && least(sheet.views, ({ box }) => distanceToBox(box, at));
    if (!view) return problem;
    const { drawn: back, drawnCurve } = restorations[view.id];
    return { ...problem, at: back(at), curves: curves?.map((curve) => drawnCurve(curve, at)) };
  };
  const asDrawn = <Found extends Claim>(found: Found): Found => {
    const { assumptions, guesses } = breakProblemsOf(found.placements, drawn);
    return {
      ...found,
      placements: found.placements.map((one) =>
        placementAsDrawn(one, drawn.views[one.view], restorations[one.view], drawn.tolerance.gap),
      ),
      assumptions: [...found.assumptions.map(problemAsDrawn), ...assumptions],
      guesses: [...found.guesses.map(problemAsDrawn), ...guesses],
    };
  };
  known.set(drawn, { sheet, asDrawn });
  return { sheet, asDrawn };
}
