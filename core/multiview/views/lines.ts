import type { Sheet, Stroke } from '../../sheet/sheet.ts';

/** The visible and hidden strokes of the views that show the part square-on. */
export const linesOf = ({ views, strokes }: Sheet): Stroke[] =>
  views
    .filter(({ kind }) => kind === 'orthographic' || kind === 'section')
    .flatMap((view) => view.strokes.map((id) => strokes[id]))
    .filter(({ role }) => role === 'visible' || role === 'hidden');
