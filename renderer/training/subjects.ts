import type { Metrics, SheetFigures } from '../../electron/service/api.ts';
import { counted } from '../design/wording.ts';

/** One of the things that a model was trained to label, with its figures. */
export interface Subject
  extends Omit<SheetFigures, 'items' | 'corrections'>, Partial<Pick<SheetFigures, 'corrections'>> {
  readonly title: string;
  readonly noun: string;
}

/** At least one. */
export function subjectsOf(metrics: Metrics): Subject[] {
  const { roles, views } = metrics.sheets ?? {};
  return [
    ...(metrics.loops ? [{ ...metrics, title: 'Shafts’ loops', noun: 'loop' }] : []),
    ...(roles ? [{ ...roles, title: 'Strokes’ roles', noun: 'stroke' }] : []),
    ...(views ? [{ ...views, title: 'Views', noun: 'view' }] : []),
  ];
}

/** Of a share that is right. The model before labelled the verified sheets itself, so it is nearly perfect on them. */
const HEAD_START = 0.02;

export const isWorse = ({ trained, current, corrections }: Subject): boolean =>
  corrections
    ? corrections.trained < corrections.current || trained.accuracy < current.accuracy - HEAD_START
    : trained.accuracy < current.accuracy;

export const sourcesOf = ({ loops, drawings, sheets }: Metrics): string =>
  [
    loops && `${counted(loops, 'labelled loop')} in ${counted(drawings, 'drawing')}`,
    sheets && `the strokes and views of ${counted(sheets.drawings, 'sheet')}`,
  ]
    .filter(Boolean)
    .join(', and ');
