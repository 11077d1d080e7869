import { diagonalOf } from '../../geometry/box.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import type { Drawing, Entity } from '../drawing.ts';
import { curvesAmong, linesOfText } from '../lines-of-text.ts';
import { liftLettering } from './lift.ts';

/** Of the page's diagonal, since a CAD file's unit may be anything. */
const LARGEST_LETTER = 0.12;

/** A CAD file's page, with the text that was exploded into lines or fills as text again. */
export function withExplodedText(page: Drawing): Drawing {
  // Dimensions that are still entities show that nothing was exploded, and letters there are cut into the part.
  if (page.entities.some(({ kind }) => kind === 'dimension')) return page;
  const largest = LARGEST_LETTER * diagonalOf(boxOfCurves(curvesAmong(page.entities)));
  const typeset = page.entities.filter((entity) => entity.kind === 'text');
  const { drawn, words, notices } = liftLettering(page.entities, typeset, largest);
  if (!words.length) return page;
  const lines = linesOfText(words, curvesAmong(drawn)).map((line): Entity => ({ kind: 'text', ...line }));
  return { ...page, entities: [...drawn, ...lines], notices: [...page.notices, ...notices] };
}
