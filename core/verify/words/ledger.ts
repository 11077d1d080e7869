import { formatPlace, type Problem } from '../../problem.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import type { Mesh } from '../../solid/mesh.ts';
import type { HoleStatement, RadiusStatement, Statement } from '../../statements/statement.ts';
import { statementsOf } from '../../statements/statements.ts';
import type { LedgerEntry } from '../check.ts';
import { dimensionFinding } from '../dimensions.ts';
import type { Fault } from '../report.ts';
import type { Scene } from '../scene.ts';
import { bendLack, pocketLack, thicknessLack } from './depths.ts';
import { hasChamfer, hasRadius } from './edges.ts';
import { allows, excused, type Finding, lacking, MET, notUnderstood } from './finding.ts';
import { Gauge } from './gauge.ts';
import { Ground } from './ground.ts';
import { holeFinding, isClearance } from './holes.ts';
import { hasSize } from './sizes.ts';

export interface Reckoning {
  readonly ledger: readonly LedgerEntry[];
  readonly faults: readonly Fault[];
  readonly assumptions: readonly Problem[];
  /** The mesh's faces that the words tell of. */
  readonly stated: ReadonlySet<number>;
}

const FOUND_ELSEWHERE = excused(
  'unbound-text',
  'What it measures was not found, so it is taken to mean a place where the solid has that size.',
);
const LEFT_TO_NOTE = excused('general-note', 'What it asks for is modelled only where it is drawn.');

const CLEARANCE = excused(
  'plain-thread',
  'The hole there is drawn wider, and is taken for a clearance hole.',
);

const isPlainDiameter = ({ depth, thread, count, counterbores, countersinks }: HoleStatement): boolean =>
  !depth && !thread && !count && !counterbores.length && !countersinks.length;

/** A chain line's radius says nothing of a face. */
function isOfPitchCircle(
  { view, radius }: RadiusStatement,
  { views, strokes }: Sheet,
  { slack }: Gauge,
): boolean {
  const { strokes: ids = [], magnification = 1 } = view === null ? {} : views[view];
  return ids
    .map((id) => strokes[id])
    .some(
      ({ role, curve }) =>
        role === 'centre' && curve.kind === 'arc' && allows(radius, curve.radius / magnification, slack),
    );
}

function findingOn(
  statement: Statement,
  sheet: Sheet,
  grounds: ReadonlyMap<Scene, Ground>,
  gauge: Gauge,
): Finding {
  const [scene, ground] = [...grounds].find(([{ view }]) => view.id === statement.view) ?? [];
  const anywhere = (size: Parameters<typeof hasSize>[0]): Finding =>
    hasSize(size, grounds, gauge)
      ? FOUND_ELSEWHERE
      : notUnderstood('what it measures was not found, and the solid has no such size');
  switch (statement.kind) {
    case 'dimension':
      return scene && ground
        ? dimensionFinding(sheet.dimensions[statement.dimension], scene, ground, gauge, sheet.tolerance.match)
        : unplacedDimension(sheet, statement.dimension, anywhere);
    case 'hole': {
      const finding = holeFinding(statement, scene, gauge);
      if (finding.standing !== 'met' && isClearance(statement, scene, gauge)) return CLEARANCE;
      // With no circle at its arrow, a diameter may be a pitch circle's, a sphere's or that of a cone's end.
      const isOpen = finding.standing !== 'met' && !statement.sites.length && isPlainDiameter(statement);
      const size = statement.diameter;
      return isOpen && size && hasSize({ of: 'diameter', size }, grounds, gauge) ? FOUND_ELSEWHERE : finding;
    }
    case 'radius':
    case 'chamfer': {
      const spot = scene ? { scene, point: statement.target.point } : null;
      const isMet =
        statement.kind === 'radius'
          ? hasRadius(statement.radius, spot, gauge)
          : hasChamfer(statement, spot, gauge);
      if (!isMet && statement.kind === 'radius' && isOfPitchCircle(statement, sheet, gauge)) return MET;
      if (!isMet) return { ...lacking(`has no such ${statement.kind} there`), at: statement.target.point };
      return scene ? MET : FOUND_ELSEWHERE;
    }
    case 'depth':
      return scene
        ? { ...lacking(pocketLack(statement, scene, gauge)), at: statement.target.point }
        : notUnderstood('it points into a view that was not compared');
    case 'thickness':
      return lacking(thicknessLack(statement.thickness, gauge));
    case 'bend':
      return lacking(bendLack(statement, gauge));
    case 'size':
      return anywhere(statement);
    case 'general':
      return LEFT_TO_NOTE;
    case 'unread':
      return notUnderstood(statement.reason);
  }
}

/** A dimension on a picture, or on no view, can only be looked for. */
function unplacedDimension(
  sheet: Sheet,
  id: number,
  anywhere: (size: Parameters<typeof hasSize>[0]) => Finding,
): Finding {
  const { callout, rounding } = sheet.dimensions[id];
  if (!callout) return MET;
  const { kind, size: value } = callout;
  const of = kind === 'radius' || kind === 'angle' || kind === 'chamfer' ? kind : 'length';
  return anywhere({ of, size: { value, least: value - rounding, most: value + rounding } });
}

/** Compares each of the sheet's statements with the solid. Those of `otherParts`' views are no concern of this one. */
export function reckon(
  sheet: Sheet,
  scenes: readonly Scene[],
  mesh: Mesh,
  otherParts: readonly number[],
): Reckoning {
  const gauge = new Gauge(mesh, sheet.tolerance.match + mesh.deviation);
  const grounds = new Map(scenes.map((scene) => [scene, new Ground(scene, gauge)]));
  const own = statementsOf(sheet).filter(({ view }) => view === null || !otherParts.includes(view));
  const found = own.map((statement) => {
    const { kind, text } = statement;
    const {
      standing,
      say,
      code = '',
      at = statement.at,
      curves,
      faces = [],
    } = findingOn(statement, sheet, grounds, gauge);
    const subject = `The ${kind === 'dimension' ? kind : 'text'} at ${formatPlace(statement.at)} reads “${text}”`;
    const problem = say && { code, message: say(subject), at, ...(curves && { curves }) };
    return {
      entry: { kind, text, at: statement.at, standing, ...(problem && { problem }) },
      problem,
      standing,
      faces,
    };
  });
  const problemsWhere = (wanted: Finding['standing']): Problem[] =>
    found.flatMap(({ standing, problem }) => (standing === wanted && problem ? [problem] : []));
  return {
    ledger: found.map(({ entry }) => entry),
    faults: problemsWhere('contradicted').map((problem) => ({ problem, weight: scenes[0]?.slip ?? 1 })),
    assumptions: problemsWhere('met'),
    stated: new Set(found.flatMap(({ faces }) => faces)),
  };
}
