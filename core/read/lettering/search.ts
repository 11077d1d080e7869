import { groupBy, most, sum } from '../../geometry/statistics.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { type Baseline, type Classifier, QUARTER } from './classifier.ts';
import { credibleOf } from './credible.ts';
import { givesSizes } from './cut-outs.ts';
import { type Figure, figuresOf, FILLED, scatteredFiguresOf } from './figures.ts';
import { inReadingOrder } from './reading-order.ts';
import { type Row, rowsOf, type Trial, trialsOf } from './rows.ts';
import { showsWriting, windingOf } from './seeds.ts';
import type { Surroundings } from './surroundings.ts';

/** What the search knows of a page. */
export interface Page {
  readonly typeset: readonly Lettering[];
  readonly classifier: Classifier;
  readonly around: Surroundings;
}

/** Chinese shows no telling letter, but has several fills whose outlines are this many times their size. */
const INTRICATE = { winding: 4, figures: 3 };
/** The file's order is no reading order where this share of the rows, and this many, are single letters. */
const SINGLES = { share: 0.6, rows: 8 };

const baselinesOf = (rows: readonly Row[]): Set<Baseline> => new Set(rows.map(({ baseline }) => baseline));

const mayBeChinese = (figures: readonly Figure[]): boolean =>
  figures.filter((figure) => figure.ink === FILLED && windingOf(figure) > INTRICATE.winding).length >
  INTRICATE.figures;

/** A letter that went to a row which is not believed gets a second reading, and then goes back to its own row. */
function believedOf(trials: readonly Trial[][], { typeset, around }: Page): Row[] {
  const chosenFrom = (keeps: (baseline: Baseline) => boolean): Row[] =>
    trials.flatMap((own) => rowsOf(own.filter(({ baseline }) => keeps(baseline))));
  const credible = (rows: readonly Row[]): Row[] => credibleOf(rows, typeset, around);
  const first = chosenFrom(() => true);
  const [tried, believed] = [baselinesOf(first), baselinesOf(credible(first))];
  if (!believed.size) return [];
  const second = baselinesOf(
    credible(chosenFrom((baseline) => believed.has(baseline) || !tried.has(baseline))),
  );
  return credible(chosenFrom((baseline) => believed.has(baseline) || second.has(baseline)));
}

function writtenRows(figures: readonly Figure[], page: Page): Row[] {
  const { classifier, around, typeset } = page;
  const pens = [...groupBy(figures, ({ ink }) => ink).values()];
  const first = pens.map((own) =>
    mayBeChinese(own) || showsWriting(own, classifier, around) ? trialsOf(own, classifier, around) : null,
  );
  const rows = believedOf(
    first.filter((own) => own !== null),
    page,
  );
  // Other pens may have written a cut's letter or a short size, but not where the sizes are real text.
  if (!rows.length || givesSizes(typeset) || first.every(Boolean)) return rows;
  return believedOf(
    first.map((own, i) => own ?? trialsOf(pens[i], classifier, around)),
    page,
  );
}

/** The quarter turn of a sheet whose lettering is read from the bottom or the right. */
function uprightOf(rows: readonly Row[], typeset: readonly Lettering[]): number {
  const angles = [
    ...rows.filter(({ glyphs }) => glyphs.length > 1).map(({ baseline }) => baseline),
    ...typeset,
  ].map(({ angle }) => angle);
  const readable = (upright: number): number =>
    angles.filter((angle) => Math.cos(angle - upright - QUARTER / 2) > 0.7).length;
  return most([0, QUARTER, -QUARTER, 2 * QUARTER], readable) ?? 0;
}

/** A lone 6 is a 9 on a sheet that lies the other way, so such a sheet is searched again. */
function uprightRows(figures: readonly Figure[], page: Page): Row[] {
  const rows = writtenRows(figures, page);
  const upright = rows.length && uprightOf(rows, page.typeset);
  return upright ? writtenRows(figures, { ...page, around: page.around.turnedTo(upright) }) : rows;
}

/** A page's figures, and the rows of lettering among them. */
export function searched(entities: readonly Entity[], largest: number, page: Page): [Figure[], Row[]] {
  const figures = figuresOf(entities, largest);
  const rows = uprightRows(figures, page);
  const singles = rows.filter(({ glyphs }) => glyphs.length === 1).length;
  if (rows.length ? singles < Math.max(SINGLES.rows, SINGLES.share * rows.length) : page.typeset.length)
    return [figures, rows];
  const sorted = inReadingOrder(scatteredFiguresOf(entities, largest));
  const others = writtenRows(sorted, page);
  const linksOf = (own: readonly Row[]): number => sum(own, ({ glyphs }) => glyphs.length - 1);
  return linksOf(others) > 2 * linksOf(rows) ? [sorted, others] : [figures, rows];
}
