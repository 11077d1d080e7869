import type { Example, Model } from '../core/crf/model.ts';
import { centreOf } from '../core/geometry/box.ts';
import { distanceTo, pointAt } from '../core/geometry/curve.ts';
import type { Point } from '../core/geometry/point.ts';
import { areaOf, boxOfCurves, type Contour, contourHolds } from '../core/geometry/region.ts';
import { pointInside } from '../core/geometry/scanline.ts';
import { inTurn, inverse, mapCurve, scaling } from '../core/geometry/transform.ts';
import { readDrawings } from '../core/read/read.ts';
import { labelLoops } from '../core/shaft/label.ts';
import type { Labelling } from '../core/shaft/labelling.ts';
import { type Label, LABELS } from '../core/shaft/labels.ts';
import type { Sheet } from '../core/sheet/sheet.ts';
import { understandSheet } from '../core/sheet/understand.ts';
import type { Forced } from './conventions.ts';
import { bandAt, bandsOf } from './design/profile.ts';
import { generate, type Generated } from './generate.ts';

/** Millimetres by which a loop may stick out of a footprint: curves are drawn as chords, or simplified. */
const PLAY = 0.15;

const UNTRAINED: Model = { labels: LABELS.map(({ name }) => name), node: {}, edge: {} };

/** What each loop that was found on a generated drawing really is. Null for a band that lies off the shaft. */
function trueLabels(generated: Generated, sheet: Sheet, { loops, graph }: Labelling): (Label | null)[] {
  const toShaft = inverse(inTurn(generated.placement, scaling(sheet.scale)));
  return loops.map((loop) => {
    const contour = loop.contour.map((curve) => mapCurve(toShaft, curve));
    return graph.nodes[loop.id].includes('band')
      ? bandLabel(generated, contour)
      : innerLabel(generated, contour);
  });
}

function bandLabel({ shaft }: Generated, contour: Contour): Label | null {
  const [x, y] = centreOf(boxOfCurves(contour));
  const band = bandAt(bandsOf(shaft), x);
  if (!band || Math.abs(y) > Math.max(...band.step.radii)) return null;
  const { surface } = band.step;
  const isPastThread =
    band.label === 'thread' && surface.kind === 'thread' && (x < surface.start || x > surface.end);
  return isPastThread ? 'od' : band.label;
}

function innerLabel({ footprints }: Generated, contour: Contour): Label {
  const rim = contour.flatMap((curve) => [0, 0.5].map((t) => pointAt(curve, t)));
  const inside = pointInside([contour]);
  const covers = (area: Contour, point: Point): boolean =>
    contourHolds(area, point) || area.some((curve) => distanceTo(curve, point) < PLAY);
  // A centre hole's hidden lines may lie within a keyway's outline.
  const bySize = footprints.toSorted((a, b) => Math.abs(areaOf(a.contour)) - Math.abs(areaOf(b.contour)));
  const footprint = bySize.find(
    (one) => contourHolds(one.contour, inside) && rim.every((point) => covers(one.contour, point)),
  );
  return footprint?.label ?? 'none';
}

/** A generated drawing as the CRF meets it: read from its DXF like any other. Null where no shaft is found on it. */
export async function exampleOf(generated: Generated): Promise<Example | null> {
  const [drawing] = await readDrawings(generated.dxf);
  const sheet = understandSheet(drawing);
  const labelling = labelLoops(sheet, UNTRAINED, []);
  return labelling && { graph: labelling.graph, labels: trueLabels(generated, sheet, labelling) };
}

/** From the drawings with `count` seeds in a row. There are fewer examples if some drawing gives none. */
export async function examplesOf(firstSeed: number, count: number, forced: Forced = {}): Promise<Example[]> {
  const examples: Example[] = [];
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const example = await exampleOf(generate(seed, forced));
    if (example) examples.push(example);
  }
  return examples;
}
