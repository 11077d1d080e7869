import { type Correction, correctionsOf } from '../../correction.ts';
import type { Box } from '../../geometry/box.ts';
import type { Problem } from '../../problem.ts';
import { INCH } from '../wording/units.ts';
import { type Consensus, formatScale, isNear, usualScaleNear } from './consensus.ts';
import { isPaper, pageUnitOf, writtenUnitOf } from './page-units.ts';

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
