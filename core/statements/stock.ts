import { respelt } from '../sheet/wording/spelling.ts';
import { meaningOf } from './meaning.ts';
import type { Size } from './statement.ts';
import { NOT_THE_PART, STOCK } from './vocabulary.ts';

/** Millimetres. Thinner than this is a coat, and thicker is no sheet. */
const GAUGE = { least: 0.2, most: 60 };

const NAMES_THICKNESS = /(?:^|[\s,(])[tTδ] ?=|th(?:ic)?k|dicke|st[äa]rke|paisseur|spessore|espesor|толщ|厚/iu;
/** With no unit, a number beside `sheet` is the page's. */
const HAS_UNIT = /\d ?(?:mm|мм|"|in\b)|blech \d|лист [\d.]+ гост/iu;

/** The thickness that a note or a title block's field gives the part, among whatever words. */
export function thicknessIn(written: string, unit: number): Size | null {
  if (!/\d/u.test(written) || !(NAMES_THICKNESS.test(written) || STOCK.test(written))) return null;
  const text = respelt(written);
  const { thickness, numbers, hole, radius, depth } = meaningOf(
    text.replace(/ ?(?:гост|gost|din|en|gb\/t) ?\d[\d-]*/giu, ''),
    unit,
  );
  if (hole || radius || depth || NOT_THE_PART.test(text)) return null;
  const size = thickness ?? (numbers.length === 1 && HAS_UNIT.test(text) ? numbers[0] : undefined);
  return size && size.value >= GAUGE.least && (thickness ?? size.value <= GAUGE.most) ? size : null;
}
