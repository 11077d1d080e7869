import { arrange } from '../geometry/arrangement.ts';
import { centreOf, heightOf, widthOf } from '../geometry/box.ts';
import { areaOf, regionHolds } from '../geometry/region.ts';
import type { Point3 } from '../geometry/space.ts';
import { least } from '../geometry/statistics.ts';
import { mapCurve, translation } from '../geometry/transform.ts';
import type { Candidate } from '../part/candidate.ts';
import { formatPlace, formatSize, type Problem, Refusal } from '../problem.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { partOf } from './candidate.ts';
import { anticlockwise } from './explain/outline.ts';
import { type Step, treeOf } from './explain/tree.ts';

/** A thickness that nothing gives is guessed at this share of the outline's width. */
const GUESSED_THICKNESS = 0.1;

/** One view is a plate: its outline, less the figures inside it, as thick as a note says. Without a note it asks. */
export function plateOf(view: View, sheet: Sheet, name: string): Candidate {
  const { box } = view;
  const tolerance = sheet.tolerance.point;
  const strokes = view.strokes.map((id) => sheet.strokes[id]).filter(({ role }) => role === 'visible');
  const plan = arrange(
    strokes.map(({ curve }) => mapCurve(translation([-box.minX, -box.minY]), curve)),
    tolerance,
  );
  const outline = least(plan.outlines, ({ contour }) => areaOf(contour));
  const at = centreOf(box);
  if (!outline)
    throw new Refusal({
      code: 'open-outline',
      message: `The view at ${formatPlace(at)} has no closed outline.`,
      at,
    });
  const noted = [...sheet.notes, ...sheet.dimensions].find(({ callout }) => callout?.kind === 'thickness')
    ?.callout?.size;
  const thickness =
    noted ?? Math.max(1, Math.round(GUESSED_THICKNESS * Math.min(widthOf(box), heightOf(box))));
  const rim = new Set(outline.edges);
  const cutOuts = plan.faces
    .filter(({ edges }) => edges.some((edge) => rim.has(edge)))
    .flatMap(({ islands }) => islands);
  const steps = [outline, ...cutOuts].map(({ contour, edges }, i): Step => ({
    adds: i === 0,
    shapes: [{ kind: 'prism', axis: 2, region: [anticlockwise(contour, tolerance)], from: 0, to: thickness }],
    strokes: [
      ...new Set(edges.flatMap((edge) => plan.edges[edge].sources.map((source) => strokes[source].id))),
    ],
  }));
  // Naming a cut asks only what lies just round it, and that is the plate.
  const holds = ([x, y, z]: Point3): boolean =>
    z > 0 && z < thickness && regionHolds([outline.contour], [x, y]);
  const features = treeOf(steps, {
    holds,
    bounds: { min: [0, 0, 0], max: [widthOf(box), heightOf(box), thickness] },
    tolerance,
  });
  const guess: Problem = {
    code: 'open-size',
    message: `One view cannot show how thick the part is, and no note says. ${formatSize(thickness)} mm is a guess: enter the thickness, or add a view.`,
    at,
    feature: features[0].id,
  };
  const through: Problem = {
    code: 'through-hole',
    message: 'The part is a plate, so its holes are taken to go through.',
    at,
  };
  return {
    part: partOf(sheet, name, features),
    placements: [
      {
        view: view.id,
        plane: { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] },
        at: [box.minX, box.minY],
        cut: null,
      },
    ],
    assumptions: cutOuts.length ? [through] : [],
    guesses: noted ? [] : [guess],
  };
}
