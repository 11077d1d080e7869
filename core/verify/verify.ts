import { sum } from '../geometry/statistics.ts';
import type { AnyMark, Placement } from '../part/candidate.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { areaOfTriangle, type Mesh, trianglesOf } from '../solid/mesh.ts';
import type { Check } from './check.ts';
import { compareLines } from './conventions/conventions.ts';
import { placeDetail } from './details.ts';
import { filmFaults } from './films.ts';
import { hatchFaults } from './hatch.ts';
import type { Trace } from './projecting/traces.ts';
import { projectionOf } from './projection.ts';
import { faultsOf } from './report.ts';
import { sceneOf } from './scene.ts';
import { sliverFaults } from './slivers.ts';
import { missingSections, uncomparedDetail, unusedView } from './unplaced.ts';
import { unseenFeatures } from './unseen.ts';
import { reckon } from './words/ledger.ts';

/** That this solid, seen in these ways, is what the sheet shows. */
export interface Claim {
  readonly sheet: Sheet;
  readonly placements: readonly Placement[];
  readonly mesh: Mesh;
  readonly marks: readonly AnyMark[];
  /** On a sheet of several parts, the ids of the views that show the others. */
  readonly otherParts?: readonly number[];
}

/** Lays the solid over each view and compares them both ways. Only a drafting convention excuses a difference. */
export function verify({ sheet, placements, mesh, marks, otherParts = [] }: Claim): Check {
  const scenes = placements.map((placement) => sceneOf(sheet, placement, mesh, marks));
  const isUnplaced = ({ id }: View): boolean =>
    !otherParts.includes(id) && !scenes.some(({ view }) => view.id === id);
  for (const detail of sheet.views.filter((view) => view.kind === 'detail' && isUnplaced(view)))
    scenes.push(
      ...placeDetail(sheet, detail, scenes).map((placement) => sceneOf(sheet, placement, mesh, marks)),
    );
  let finder: ((trace: Trace) => string) | undefined;
  const featureOf = (trace: Trace): string => (finder ??= featureFinder(mesh))(trace);
  const { comparisons, assumptions } = compareLines(sheet, scenes, marks, featureOf);

  const unplaced = sheet.views.filter(isUnplaced);
  const unused = unplaced.filter(({ kind }) => kind === 'orthographic' || kind === 'section');
  const lineFaults = comparisons.flatMap(({ scene, differences }) => faultsOf(scene, differences, featureOf));
  const words = reckon(sheet, scenes, mesh, otherParts);
  const unseen = lineFaults.length ? null : unseenFeatures(mesh, scenes, words.stated);
  const faults = [
    ...lineFaults,
    ...(unseen?.faults ?? []),
    ...scenes.flatMap((scene) => hatchFaults(scene, sheet, marks)),
    ...sliverFaults(sheet, mesh, scenes),
    ...filmFaults(sheet, mesh, scenes),
    ...words.faults,
    ...unused.map(unusedView),
    ...missingSections(sheet, placements, unused),
  ].sort((a, b) => b.weight - a.weight);
  return {
    disagreements: faults.map(({ problem }) => problem),
    misfit: sum(faults, ({ weight }) => weight),
    assumptions: [
      ...assumptions,
      ...(unseen?.assumptions ?? []),
      ...words.assumptions,
      ...unplaced.filter(({ kind }) => kind === 'detail').map(uncomparedDetail),
    ],
    ledger: words.ledger,
    projection: scenes.flatMap(projectionOf),
    tolerance: sheet.tolerance.match + mesh.deviation,
  };
}

/** An edge between two features belongs to the one with less surface: the hole, not the plate. */
function featureFinder(mesh: Mesh): (trace: Trace) => string {
  const areas = new Map<string, number>();
  for (const face of mesh.faces)
    areas.set(face.feature, (areas.get(face.feature) ?? 0) + sum(trianglesOf(mesh, face), areaOfTriangle));
  return ({ faces }) =>
    faces
      .map((face) => mesh.faces[face].feature)
      .reduce((a, b) => ((areas.get(b) ?? 0) < (areas.get(a) ?? 0) ? b : a));
}
