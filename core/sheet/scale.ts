import { type Correction, correctionsOf } from '../correction.ts';
import { type Box, heightOf, widthOf } from '../geometry/box.ts';
import { most } from '../geometry/statistics.ts';
import { formatSize, type Problem } from '../problem.ts';
import { INCH } from './units.ts';

/** What one dimension says of the scale: its number, in whatever unit the sheet is written, over the drawn length. */
export interface Witness {
  readonly ratio: number;
  /** The share by which rounding and the drawing's precision leave the ratio open. */
  readonly doubt: number;
}

export interface Consensus extends Witness {
  readonly agreeing: number;
  readonly heard: number;
}

/** Everything on a sheet that bears on its size. */
export interface ScaleEvidence {
  readonly dimensions: Consensus | null;
  /** Millimetres to the unit, as the file declares it. */
  readonly declaredUnit: number | null;
  /** Whether the page is paper, where lengths are never the model's own. */
  readonly plotted: boolean;
  /** Drawn size over true size, from the title block or the main view's caption. */
  readonly stated: number | null;
  /** That of the viewport that shows the main view. */
  readonly viewport: number | null;
  readonly border: Box | null;
  /** The diagonal of the largest view. */
  readonly extent: number;
  /** The height of the lettering, or null where there is none. */
  readonly letter: number | null;
  readonly texts: readonly string[];
}

export interface Scaling {
  /** Millimetres at full size to the drawing's unit. */
  readonly scale: number;
  /** Millimetres on paper to the drawing's unit. */
  readonly unit: number;
  /** Millimetres that a written 1 stands for. */
  readonly writtenUnit: number;
  readonly assumptions: readonly Problem[];
  readonly guesses: readonly Problem[];
}

const agree = (a: Witness, b: Witness): boolean => Math.abs(a.ratio / b.ratio - 1) <= a.doubt + b.doubt;
const isNear = (a: number, b: number, share = 0.02): boolean => Math.abs(a / b - 1) <= share;

/** More add nothing, and each is compared with every other. */
const MOST_WITNESSES = 200;

/** The ratio that most dimensions agree on. Of equally many, the one that is 1 or else the most precise. */
export function consensusOf(all: readonly Witness[]): Consensus | null {
  const witnesses = all.toSorted((a, b) => a.doubt - b.doubt).slice(0, MOST_WITNESSES);
  const support = (witness: Witness): number =>
    witnesses.filter((other) => agree(witness, other) && other.doubt >= witness.doubt).length;
  const best = most(witnesses, (witness) => support(witness) + (isNear(witness.ratio, 1, 1e-3) ? 0.5 : 0));
  if (!best) return null;
  const agreeing = witnesses.filter((other) => agree(best, other));
  const weights = agreeing.reduce((total, { doubt }) => total + doubt ** -2, 0);
  const ratio = agreeing.reduce((total, { ratio, doubt }) => total + ratio * doubt ** -2, 0) / weights;
  return { ratio, doubt: best.doubt, agreeing: agreeing.length, heard: witnesses.length };
}

const ENLARGEMENTS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20, 25, 40, 50, 100];
/** The scales of ISO 5455, GOST 2.302, GB/T 14690 and inch practice. */
const USUAL_SCALES = [...ENLARGEMENTS, ...ENLARGEMENTS.map((scale) => 1 / scale), 0.75, 1 / 12, 1 / 16];

export const usualScaleNear = (scale: number, doubt: number): number | undefined =>
  USUAL_SCALES.find((usual) => isNear(scale, usual, doubt));

export const formatScale = (scale: number): string =>
  scale < 1 ? `1:${formatSize(1 / scale)}` : `${formatSize(scale)}:1`;

/** Long and short sides in millimetres: the ISO A series, then ANSI A to E. */
// prettier-ignore
const PAPERS = [[297, 210], [420, 297], [594, 420], [841, 594], [1189, 841], [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]];
const WIDEST_MARGINS = 45;

/** Whether a border is a sheet of paper less its margins, at so many millimetres to the unit. */
function isPaper(border: Box | null, unit: number): boolean {
  if (!border) return false;
  const sides = [widthOf(border) * unit, heightOf(border) * unit].sort((a, b) => b - a);
  return PAPERS.some((paper) =>
    paper.every((side, i) => sides[i] < side + 1 && sides[i] > side - WIDEST_MARGINS),
  );
}

const SAYS_INCHES = /\b(?:in|are|units?:?) inch(?:es)?\b|\d ?UN[CF]\b/iu;
const SAYS_MILLIMETRES =
  /millimet|\b(?:in|en|units?:?) mm\b|\d ?mm\b|毫米|мм|[\p{Script=Han}\p{Script=Cyrillic}]|^M\d|\bRa ?\d|^Ø?\d+ ?[Hhkmnj]\d/iu;
/** Lettering is 2 to 7 mm tall, which is under 0.3 inches. This lies between. */
const INCH_LETTERING = 0.6;
/** In millimetres. With no lettering to go by, a part beyond these is as likely drawn in the other unit. */
const USUAL_PART = { least: 12, most: 600 };

/** The unit in which the page is laid out, and whether anything but the file's word says so. */
function pageUnitOf({ declaredUnit, border, extent, letter, stated, texts }: ScaleEvidence): {
  unit: number;
  sure: boolean;
} {
  const enlargements = [1, stated ?? 1];
  const fitsPaper = (unit: number): boolean => enlargements.some((scale) => isPaper(border, unit * scale));
  const byPaper = [declaredUnit ?? 1, 1, INCH].find(fitsPaper);
  if (byPaper) return { unit: byPaper, sure: true };
  const [inches, metric] = [SAYS_INCHES, SAYS_MILLIMETRES].map((words) =>
    texts.some((text) => words.test(text)),
  );
  const small = letter !== null && letter * Math.max(...enlargements) < INCH_LETTERING;
  const large = letter !== null && letter * Math.min(...enlargements) > 2 * INCH_LETTERING;
  if (declaredUnit === null) return small ? { unit: INCH, sure: inches } : { unit: 1, sure: metric || large };
  // Many templates declare inches, or nothing in particular, and are then drawn on in millimetres.
  if (declaredUnit > 1 && large) return { unit: 1, sure: metric && !inches };
  if (declaredUnit === 1 && small && !metric)
    return inches ? { unit: INCH, sure: true } : { unit: 1, sure: false };
  const size = extent * declaredUnit;
  return {
    unit: declaredUnit,
    sure:
      letter !== null || (size > USUAL_PART.least && size < (declaredUnit > 1 ? USUAL_PART.most : Infinity)),
  };
}

function writtenUnitOf({ dimensions, stated, viewport, texts }: ScaleEvidence, pageUnit: number): number {
  const own = isNear(pageUnit, INCH) ? INCH : 1;
  if (!dimensions) return own;
  const worth = (unit: number): number => {
    const scale = pageUnit / (dimensions.ratio * unit);
    const said = texts.some((text) => (unit === 1 ? SAYS_MILLIMETRES : SAYS_INCHES).test(text));
    const expected = [stated, viewport, 1].some((other) => other && isNear(scale, other));
    return (
      Number(expected) * 4 +
      Number(!!usualScaleNear(scale, 0.004)) * 2 +
      Number(said) +
      Number(unit === own) * 0.5
    );
  };
  return most([1, INCH], worth) ?? own;
}

const ADVICE = 'Check one size, and set the scale or the units if it is wrong.';
const guess = (code: string, message: string): Problem => ({ code, message: `${message} ${ADVICE}` });

type Finding = Pick<Scaling, 'scale'> & Partial<Scaling>;

function byDimensions(
  { stated, viewport }: ScaleEvidence,
  dimensions: Consensus,
  unit: number,
  writtenUnit: number,
): Finding {
  const measured = unit / (dimensions.ratio * writtenUnit);
  const expected = [stated, viewport, 1].find((scale) => scale && isNear(measured, scale, dimensions.doubt));
  const drawn = expected ?? usualScaleNear(measured, dimensions.doubt) ?? measured;
  const scale = unit / drawn;
  const { agreeing, heard } = dimensions;
  if (agreeing * 2 <= heard && !(expected && agreeing * 2 === heard))
    return {
      scale,
      guesses: [
        guess(
          'scale-unsure',
          `Only ${agreeing} of ${heard} dimensions agree on the scale of ${formatScale(drawn)}.`,
        ),
      ],
    };
  if (expected) return { scale };
  const says = stated ? `the title block says ${formatScale(stated)}` : 'the sheet states no scale';
  const message = `The ${agreeing > 1 ? 'dimensions give' : 'only dimension gives'} a scale of ${formatScale(drawn)}, and ${says}.`;
  const convincing = agreeing >= (stated || drawn === measured ? 3 : 2);
  return convincing
    ? { scale, assumptions: [{ code: 'scale-from-dimensions', message }] }
    : { scale, guesses: [guess('scale-unsure', message)] };
}

function withoutDimensions({ stated, viewport, border, plotted }: ScaleEvidence, unit: number): Finding {
  const assumed = (drawn: number, why: string): Finding => ({
    scale: unit / drawn,
    assumptions: [{ code: 'scale-assumed', message: `No dimension confirms the size. ${why}` }],
  });
  if (plotted && !(stated && isPaper(border, unit)))
    return {
      scale: unit / (stated ?? 1),
      guesses: [
        guess(
          'scale-unsure',
          `No dimension confirms the scale, which is taken as ${formatScale(stated ?? 1)}.`,
        ),
      ],
    };
  if (viewport && (!stated || isNear(stated, viewport)))
    return assumed(viewport, 'The model is taken to be full size.');
  if (!viewport && (stated ?? 1) === 1) return assumed(1, 'The drawing is taken to be full size.');
  const [onPaper, enlarged] = [1, stated ?? 1].map((scale) => isPaper(border, unit * scale));
  if (stated && !viewport && onPaper !== enlarged)
    return onPaper
      ? assumed(stated, `The title block's scale of ${formatScale(stated)} is taken.`)
      : assumed(1, 'The border is scaled, so the part is taken to be full size.');
  const message = `No dimension tells whether the part is drawn at the title block's ${formatScale(stated ?? 1)}.`;
  return {
    scale: unit / (viewport ?? (onPaper ? (stated ?? 1) : 1)),
    guesses: [guess('scale-unsure', message)],
  };
}

/** Dimensions govern, since they are what the printed sheet tells a machinist. The user's word overrides them. */
export function findScale(evidence: ScaleEvidence, corrections: readonly Correction[]): Scaling {
  const givenUnit = correctionsOf(corrections, 'unit').at(-1)?.unit;
  const givenScale = correctionsOf(corrections, 'scale').at(-1)?.scale;
  const known = givenUnit ?? (evidence.plotted ? evidence.declaredUnit : null);
  const { unit, sure } = known ? { unit: known, sure: true } : pageUnitOf(evidence);
  const writtenUnit = writtenUnitOf(evidence, unit);
  const { dimensions } = evidence;
  // Computed dimensions count in the drawing's units, whatever those turn out to be.
  const counted = givenUnit && dimensions && isNear(dimensions.ratio, 1) ? givenUnit : writtenUnit;
  const found: Finding = givenScale
    ? { scale: unit / givenScale }
    : dimensions
      ? byDimensions(evidence, dimensions, unit, counted)
      : withoutDimensions(evidence, unit);
  const unitName = unit === INCH ? 'inches' : 'millimetres';
  const unsure = sure
    ? []
    : [guess('units-unsure', `Nothing on the sheet confirms its units. They are taken as ${unitName}.`)];
  return {
    scale: found.scale,
    unit,
    writtenUnit: counted,
    assumptions: found.assumptions ?? [],
    guesses: [...(found.guesses ?? []), ...unsure],
  };
}
