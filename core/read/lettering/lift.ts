import { cross, dot, polar, subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Problem } from '../../problem.ts';
import type { Entity, Lettering, Provenance } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { isDigit, UNREAD } from './alphabet.ts';
import { Classifier } from './classifier.ts';
import { markedWhereCutShort } from './cut-short.ts';
import type { Figure } from './figures.ts';
import { likeliest } from './glyphs.ts';
import type { Row } from './rows.ts';
import { searched } from './search.ts';
import { signsBeside } from './signs.ts';
import { showsCyrillic } from './spelling.ts';
import { withStacks } from './stacks.ts';
import { Surroundings } from './surroundings.ts';
import { wordsOf } from './words.ts';

/** With the source of its first stroke. */
type Word = Lettering & Provenance;

export interface Lifted {
  /** What is left. */
  readonly drawn: readonly Entity[];
  readonly words: readonly Word[];
  readonly notices: readonly Problem[];
}

const figuresIn = ({ glyphs }: Row): Figure[] => glyphs.flatMap(({ figures }) => figures);

const isLoneLetter = ({ glyphs }: Row): boolean => glyphs.length === 1 && !isDigit(likeliest(glyphs[0]));

function drawnBy(word: Lettering, [{ entities }]: readonly Figure[]): Word {
  const [{ source, layer, blocks, viewport }] = entities;
  return { ...word, source, layer, blocks, ...(viewport === undefined ? {} : { viewport }) };
}

/** Some plotters lay unseen text over the letters that they draw, so that it can be searched. That text is the surer. */
function underAny(typeset: readonly Lettering[]): (word: Lettering) => boolean {
  const index = new SpatialIndex(typeset, boxOfLettering);
  return ({ centre, angle, width, height }) =>
    index.near(centre, height).some((other) => {
      const [offset, along] = [subtract(other.centre, centre), polar(angle)];
      return (
        Math.cos(other.angle - angle) > 0.99 &&
        Math.abs(cross(along, offset)) < height / 2 &&
        Math.abs(dot(along, offset)) < Math.max(width, other.width) / 2
      );
    });
}

function noticesOf(words: readonly Lettering[]): Problem[] {
  const unread = words.filter(({ text }) => text.includes(UNREAD)).length;
  return unread
    ? [{ code: 'text-unread', message: `${unread} of the page's words could not be read whole.` }]
    : [];
}

/**
 * Reads the lettering that is drawn as strokes, outlines or fills no larger than `largest`, and takes it out.
 * `typeset` are the words that the file gives as text, beside which signs may be drawn.
 */
export function liftLettering(
  entities: readonly Entity[],
  typeset: readonly Lettering[],
  largest: number,
): Lifted {
  const classifier = new Classifier();
  const around = new Surroundings(entities);
  const [figures, rows] = searched(entities, largest, { typeset, classifier, around });
  const hasCyrillic = showsCyrillic(rows.flatMap(({ glyphs }) => glyphs));
  const isTypeset = underAny(typeset);
  const wordsIn = (own: readonly Row[]): Word[] =>
    own
      .flatMap((row) => wordsOf(row, hasCyrillic).map((word) => drawnBy(word, figuresIn(row))))
      .filter((word) => !isTypeset(word));
  // A sign on its side can pass for a lone letter, so those wait until the signs are found.
  const [lone, longer] = [true, false].map((wanted) => rows.filter((row) => isLoneLetter(row) === wanted));
  const { words: stacked, bars } = withStacks(wordsIn(longer), around);
  const letters = new Set(longer.flatMap(figuresIn));
  const signs = signsBeside(
    [...typeset, ...stacked],
    figures.filter((figure) => !letters.has(figure)),
    classifier,
    around,
  );
  const inSigns = new Set(signs.flatMap((sign) => sign.figures).flatMap((figure) => figure.entities));
  const read = [...stacked, ...wordsIn(lone.filter((row) => !inSigns.has(figuresIn(row)[0].entities[0])))];
  const lifted = new Set([
    ...bars,
    ...inSigns,
    ...rows.flatMap(figuresIn).flatMap((figure) => figure.entities),
  ]);
  const words = markedWhereCutShort(
    read,
    read.length ? figures.filter((figure) => !lifted.has(figure.entities[0])) : [],
  );
  return {
    drawn: lifted.size ? entities.filter((entity) => !lifted.has(entity)) : entities,
    words: [
      ...words,
      ...signs.filter(({ word }) => word.text).map((sign) => drawnBy(sign.word, sign.figures)),
    ],
    notices: noticesOf(words),
  };
}
