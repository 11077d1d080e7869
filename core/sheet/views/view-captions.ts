import { centreOf, diagonalOf, gapBetween, grow, holds } from '../../geometry/box.ts';
import { groupBy, least } from '../../geometry/statistics.ts';
import { boxOfText, type Draft } from '../draft/draft.ts';
import type { Caption } from '../wording/captions.ts';
import { type CaptionText, captionTextsOf } from './caption-texts.ts';
import { type Figure, FigureFinder } from './figures.ts';

/** In letter heights: how far from its view a caption may stand, beyond the view's dimensions. */
const CAPTION_REACH = 14;
/** In letter heights: how much nearer an unhatched figure must be, to take a section's caption from a hatched one. */
const UNHATCHED = 12;

export function captionsOf(
  draft: Draft,
  figures: readonly Figure[],
  isHatched: (figure: Figure) => boolean,
): Map<Figure, Caption> {
  const finder = new FigureFinder(figures);
  const placed = captionTextsOf(draft).flatMap((text) => {
    const { caption } = text;
    const box = boxOfText(text);
    const costOf = (figure: Figure): number => {
      const offCentre = Math.abs(centreOf(figure.box)[0] - text.centre[0]);
      return holds(figure.box, text.centre) && figure.covers(text.centre)
        ? Infinity
        : (gapBetween(figure.extent, box) || figure.distanceTo(text.centre)) +
            offCentre / 2 +
            (caption.kind === 'section' && !isHatched(figure) ? UNHATCHED * draft.letter : 0);
    };
    const figure = least(finder.touching(grow(box, CAPTION_REACH * draft.letter)), costOf);
    return figure ? [{ text, caption, figure, cost: costOf(figure) }] : [];
  });
  const captions = new Map<Figure, Caption>();
  for (const [figure, near] of groupBy(placed, ({ figure }) => figure)) {
    const isCentred = ({ centre }: CaptionText): boolean =>
      Math.abs(centre[0] - centreOf(figure.box)[0]) < diagonalOf(figure.box) / 3 + 4 * draft.letter;
    const parts = near
      .filter(({ caption, text }) => caption.kind || (caption.scale && caption.label) || isCentred(text))
      .sort((a, b) => Number(!a.caption.kind) - Number(!b.caption.kind) || a.cost - b.cost)
      .map(({ caption }) => caption);
    // A lone letter is a datum or a view arrow unless a scale goes with it.
    const scale = parts.find((part) => part.scale)?.scale ?? null;
    if (scale || parts[0]?.kind)
      captions.set(figure, {
        kind: parts[0].kind,
        label: parts.find((part) => part.label)?.label ?? null,
        scale,
      });
  }
  return captions;
}
