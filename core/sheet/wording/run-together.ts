import { along } from '../../geometry/lines.ts';
import { polar } from '../../geometry/point.ts';
import type { Lettering } from '../../read/drawing.ts';

const SIZE = String.raw`(?:\d+ ?[-x×*] ?)?(?:[ØR] ?)?(?:\d+(?:[.,]\d+)?|\.\d+)°?`;
const SEVERAL = new RegExp(String.raw`^${SIZE}(?:(?: +|(?<=°))${SIZE})+$`, 'u');
const EACH = new RegExp(SIZE, 'gu');
/** Two limits lie within this share of each other. A thousand may have a space in it, and a size a zero deviation. */
const LIMITS_APART = 0.05;
const ONE_SIZE = /^\d{1,2} \d\d0$| 0(?:[.,]0+)?$|^[ØR]? ?[\d.,]+ 0[.,]\d+$/u;

const valueIn = (size: string): number => Number(/[\d.,]+(?=°?$)/u.exec(size)?.[0].replace(',', '.'));

/** The texts of dimensions that stand so close in a row that they were plotted as one line, each by itself. */
export function takenApart<Text extends Lettering>(whole: Text): Text[] {
  const { text, centre, width, angle } = whole;
  if (!SEVERAL.test(text) || ONE_SIZE.test(text)) return [whole];
  const sizes = [...text.matchAll(EACH)];
  const [first, second] = sizes.map(([size]) => valueIn(size));
  if (sizes.length === 2 && first !== second && Math.abs(first / second - 1) < LIMITS_APART) return [whole];
  const pitch = width / text.length;
  return sizes.map(({ 0: size, index }) => {
    const own = size.trim();
    const middle = index + size.length - own.length / 2;
    return {
      ...whole,
      text: own,
      width: own.length * pitch,
      centre: along(centre, polar(angle), middle * pitch - width / 2),
    };
  });
}
