import { centreOf } from '../../geometry/box.ts';
import { sum } from '../../geometry/statistics.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import type { Angle } from './facing.ts';
import { inLineWith } from './links.ts';

/** GOST and GB know only first angle. Japanese sheets, which are in third, have kana among their characters. */
const FIRST_ANGLE_SCRIPT = /[\u0400-\u04ff\u4e00-\u9fff]/u;
const KANA = /[\u3040-\u30ff]/u;

/** American practice writes inches, and no zero before the point. */
const AMERICAN_FIGURE = /(?:^|[^\d])\.\d|"/u;

/**
 * The angle that a sheet's custom points to: its symbol, its script, its inches, or else the view from above, which
 * drafters prefer to the one from below. The lines have the last word, and this only orders what they leave open.
 */
export function likelierAngle([front, ...others]: readonly View[], sheet: Sheet): Angle {
  if (sheet.title.projection) return sheet.title.projection;
  const texts = [...sheet.notes, ...(sheet.lettering ?? [])].map(({ text }) => text);
  if (texts.some((text) => KANA.test(text))) return 'third';
  if (texts.some((text) => FIRST_ANGLE_SCRIPT.test(text))) return 'first';
  const american = sheet.dimensions.filter(({ text }) => AMERICAN_FIGURE.test(text));
  if (4 * american.length > sheet.dimensions.length) return 'third';
  const column = inLineWith(front, others, sheet).filter(({ row }) => !row);
  const above = sum(column, ({ other }) => Math.sign(centreOf(other.box)[1] - centreOf(front.box)[1]));
  return above > 0 ? 'third' : 'first';
}
