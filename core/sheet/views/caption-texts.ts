import { grow } from '../../geometry/box.ts';
import { midpoint } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import type { Lettering } from '../../read/drawing.ts';
import { boxOfText, type Draft, type Text } from '../draft/draft.ts';
import { type Caption, readCaption } from '../wording/captions.ts';

export interface CaptionText extends Lettering {
  readonly caption: Caption;
}

/** In its own heights: the widest space between a caption's word and its letter, which is often set larger. */
const WIDEST_SPACE = 3;

const isFree = ({ owner, target }: Text): boolean => !owner && !target;

/** A word such as DETAIL, with the letter that follows it as a text of its own. */
function withLetter(draft: Draft, word: Text): CaptionText[] {
  if (!readCaption(`${word.text} A`)?.kind) return [];
  const after = draft
    .textsTouching(grow(boxOfText(word), WIDEST_SPACE * word.height))
    .filter(
      (next) =>
        isFree(next) &&
        next.centre[0] > word.centre[0] &&
        Math.abs(next.centre[1] - word.centre[1]) < word.height,
    );
  const letter = least(after, ({ centre }) => centre[0]);
  const caption = letter && readCaption(`${word.text} ${letter.text}`);
  if (!caption) return [];
  const width = boxOfText(letter).maxX - boxOfText(word).minX;
  return [{ ...word, centre: midpoint(word.centre, letter.centre), width, caption }];
}

/** The texts that could be captions. */
export const captionTextsOf = (draft: Draft): CaptionText[] =>
  draft.texts.filter(isFree).flatMap((text) => {
    const caption = readCaption(text.text);
    return caption ? [{ ...text, caption }] : withLetter(draft, text);
  });
