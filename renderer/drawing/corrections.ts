import type { Correction } from '../../core/correction.ts';
import { type Box, boxAround, centreOf } from '../../core/geometry/box.ts';
import type { Curve } from '../../core/geometry/curve.ts';
import { type Point, scale } from '../../core/geometry/point.ts';
import { mapCurve, scaling } from '../../core/geometry/transform.ts';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';
import type { Role, Stroke, View } from '../../core/sheet/sheet.ts';
import { counted, formatNumber, formatScale, inWords, nameOfKind } from '../design/wording.ts';
import { ROLE_STYLES } from '../sheet/roles.ts';
import { correct, features, sheet } from './open-drawing.ts';

/* Corrections are stored in the drawing's own units, so that they outlive a change of scale. */

const shrinking = (): number => 1 / (sheet.value?.scale ?? 1);

export const drawnPoint = (point: Point): Point => scale(point, shrinking());
export const drawnCurve = (curve: Curve): Curve => mapCurve(scaling(shrinking()), curve);
export const drawnBox = (corners: readonly Point[]): Box => boxAround(corners.map(drawnPoint));
export const drawnView = ({ box }: View): Point => drawnPoint(centreOf(box));

export const setRole = (strokes: readonly Stroke[], role: Role): Promise<boolean> =>
  correct(
    `Make ${counted(strokes.length, 'stroke')} ${ROLE_STYLES[role].title.toLowerCase()}`,
    ...strokes.map(({ curve }): Correction => ({ kind: 'role', curve: drawnCurve(curve), role })),
  );

export const deleteStrokes = (strokes: readonly Stroke[]): Promise<boolean> =>
  correct(
    `Delete ${counted(strokes.length, 'stroke')}`,
    ...strokes.map(({ curve }): Correction => ({ kind: 'removeCurve', curve: drawnCurve(curve) })),
  );

export const moveStrokes = (strokes: readonly Stroke[], by: Point): Promise<boolean> =>
  correct(
    `Move ${counted(strokes.length, 'stroke')}`,
    ...strokes.map(({ curve }): Correction => ({
      kind: 'moveCurve',
      curve: drawnCurve(curve),
      by: drawnPoint(by),
    })),
  );

export const relabel = ({ anchor }: LabelledLoop, label: string): Promise<boolean> =>
  apply({ kind: 'label', loop: anchor, label });

/** One correction as one step, named after itself. */
export const apply = (correction: Correction): Promise<boolean> => correct(describe(correction), correction);

export function describe(correction: Correction): string {
  switch (correction.kind) {
    case 'role':
      return `Make a stroke ${ROLE_STYLES[correction.role].title.toLowerCase()}`;
    case 'excludeLayer':
      return `Exclude layer ${correction.layer}`;
    case 'excludeRegion':
      return 'Exclude a region';
    case 'addCurve':
      return `Draw a stroke, ${ROLE_STYLES[correction.role].title.toLowerCase()}`;
    case 'removeCurve':
      return 'Delete a stroke';
    case 'moveCurve':
      return 'Move a stroke';
    case 'scale':
      return `Set the scale to ${formatScale(correction.scale)}`;
    case 'unit':
      return `Set the unit to ${formatNumber(correction.unit)} mm`;
    case 'mainView':
      return 'Choose the main view';
    case 'tieSection':
      return 'Re-tie a section';
    case 'trust':
      return `Trust a dimension as ${correction.trust}`;
    case 'label':
      return `Label a loop as ${nameOfKind(correction.label).toLowerCase()}`;
    case 'parameter': {
      const feature = features.value.find(({ id }) => id === correction.feature)?.name ?? correction.feature;
      return `${feature}: set ${inWords(correction.parameter).toLowerCase()} to ${formatNumber(correction.value)}`;
    }
    case 'reconstructor':
      return correction.reconstructor === 'shaft' ? 'Read as a shaft' : 'Solve from the views';
    case 'projection':
      return `Read in ${correction.angle} angle`;
    case 'viewSide':
      return correction.side === 'none' ? 'Leave a view out' : `Take a view as the ${correction.side}`;
    case 'storeyDirection':
      return correction.axis ? `Sweep along ${correction.axis.toUpperCase()}` : 'Sweep in any direction';
    case 'cellBox':
      return 'Draw a cell box';
    case 'cell':
      return correction.material === null
        ? 'Free a cell'
        : correction.material
          ? 'Fill a cell'
          : 'Empty a cell';
    case 'ranking':
      return 'Set the ranking weights';
  }
}
