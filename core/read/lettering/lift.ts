import { groupBy } from '../../geometry/statistics.ts';
import type { Problem } from '../../problem.ts';
import type { Entity, Lettering, Provenance } from '../drawing.ts';
import { UNREAD } from './alphabet.ts';
import { Classifier } from './classifier.ts';
import { credibleOf } from './credible.ts';
import { type Figure, figuresOf } from './figures.ts';
import { type Row, rowsOf } from './rows.ts';
import { signsBeside } from './signs.ts';
import { showsCyrillic } from './spelling.ts';
import { Surroundings } from './surroundings.ts';
import { wordsOf } from './words.ts';

export interface Lifted {
  /** What is left. */
  readonly drawn: readonly Entity[];
  /** Each with the source of its first stroke. */
  readonly words: readonly (Lettering & Provenance)[];
  readonly notices: readonly Problem[];
}

const figuresIn = ({ glyphs }: Row): Figure[] => glyphs.flatMap(({ figures }) => figures);

function drawnBy(word: Lettering, [{ entities }]: readonly Figure[]): Lettering & Provenance {
  const [{ source, layer, blocks, viewport }] = entities;
  return { ...word, source, layer, blocks, ...(viewport === undefined ? {} : { viewport }) };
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
  const figures = figuresOf(entities, largest);
  const pens = [...groupBy(figures, ({ ink }) => ink).values()];
  const rows = credibleOf(
    pens.flatMap((own) => rowsOf(own, classifier, around)),
    typeset,
    around,
  );
  const hasCyrillic = showsCyrillic(rows.flatMap(({ glyphs }) => glyphs));
  const read = rows.flatMap((row) =>
    wordsOf(row, hasCyrillic).map((word) => drawnBy(word, row.glyphs[0].figures)),
  );
  const letters = new Set(rows.flatMap(figuresIn));
  const signs = signsBeside(
    [...typeset, ...read],
    figures.filter((figure) => !letters.has(figure)),
    classifier,
    around,
  );
  const lifted = new Set(
    [...letters, ...signs.flatMap((sign) => sign.figures)].flatMap((figure) => figure.entities),
  );
  return {
    drawn: lifted.size ? entities.filter((entity) => !lifted.has(entity)) : entities,
    words: [...read, ...signs.map((sign) => drawnBy(sign.word, sign.figures))],
    notices: noticesOf(read),
  };
}
