import type { Check } from './check.ts';
import { Cover } from './cover.ts';
import { curvesOf, lengthOfPiece } from './piece.ts';
import type { Scene } from './scene.ts';

/** Of the lines that a partial or removed section may show or not, only those that it does. */
export function projectionOf({
  view,
  frame,
  visible,
  hidden,
  required,
  strokes,
  reach,
  placement: { cut, drawnWithin },
}: Scene): Check['projection'] {
  const isChoosy = view.kind === 'detail' || !!drawnWithin || (cut && cut.extent !== 'full');
  const drawn = new Cover(isChoosy ? strokes.visible : [], reach);
  const shown = isChoosy
    ? [
        ...drawn.outside(required),
        ...drawn.inside(visible).filter((piece) => lengthOfPiece(piece) > 3 * reach),
      ]
    : visible;
  return [shown, isChoosy || cut ? [] : hidden].flatMap((pieces, i) =>
    curvesOf(frame.piecesToSheet(frame.unbroken(pieces))).map((curve) => ({
      view: view.id,
      curve,
      hidden: i > 0,
    })),
  );
}
