import { centreOf, heightOf, widthOf } from '../../geometry/box.ts';
import { add, polar } from '../../geometry/point.ts';
import type { Lettering } from '../drawing.ts';
import { turned } from './classifier.ts';
import type { Seen } from './glyphs.ts';
import { isConvex } from './paths.ts';
import type { Sign } from './signs.ts';
import type { Surroundings } from './surroundings.ts';

/** In capital heights. Those round a stack are two lines tall. */
const BRACKET = { lowest: 1, tallest: 3.6, space: 0.9 };

/** -1 for an opening bracket, 1 for a closing one, and 0 for any other figure. */
function sideOf({ figure, box }: Seen, angle: number): number {
  const [path, ...more] = turned(figure.paths, angle);
  const shape = widthOf(box) / heightOf(box);
  if (
    more.length ||
    heightOf(box) < BRACKET.lowest ||
    heightOf(box) > BRACKET.tallest ||
    shape < 0.06 ||
    shape > 0.3
  )
    return 0;
  const [first, middle, last] = [path[0], path[path.length >> 1], path[path.length - 1]];
  const isUpright = Math.abs(first[0] - last[0]) < 0.05 * Math.abs(first[1] - last[1]);
  return isUpright && isConvex(path) ? Math.sign(middle[0] - first[0]) : 0;
}

/**
 * The brackets that SolidWorks draws round a reference size, or round its deviations, where they mean nothing.
 * `seen` are the figures near the word, in its capital heights from the start of its baseline.
 */
export function bracketsOf(word: Lettering, seen: readonly Seen[], around: Surroundings): Sign[] {
  const { angle, centre, height } = word;
  const length = word.width / height;
  const near = seen.filter(
    ({ box }) =>
      box.maxX > -BRACKET.space && box.minX < length + BRACKET.space && box.minY < 0.1 && box.maxY > 0.9,
  );
  const closing = near.find((one) => one.box.maxX > length - 0.2 && sideOf(one, angle) > 0);
  const opening =
    closing &&
    near.find(
      (one) =>
        sideOf(one, angle) < 0 &&
        Math.abs(one.box.minY - closing.box.minY) + Math.abs(one.box.maxY - closing.box.maxY) < 0.1,
    );
  if (!opening || [opening, closing].some(({ figure }) => around.jointsOf(figure) > 1)) return [];
  const isRoundAll = centreOf(opening.box)[0] < 0.2;
  return [opening, closing].map(({ figure }, i) => {
    const middle = add(centre, polar(angle, (i - 0.5) * (word.width + 0.3 * height)));
    return {
      word: { text: isRoundAll ? '()'[i] : '', centre: middle, width: 0.3 * height, height, angle },
      figures: [figure],
    };
  });
}
