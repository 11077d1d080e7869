import { diagonalOf } from '../../geometry/box.ts';
import { distance, dot, subtract } from '../../geometry/point.ts';
import { most } from '../../geometry/statistics.ts';
import type { DimensionEntity, Drawing } from '../../read/drawing.ts';
import type { Draft } from '../draft/draft.ts';
import type { Annotation } from '../roles/roles.ts';
import { measuresAcross } from '../views/break-lines.ts';
import type { Panel } from '../views/layout.ts';
import { areAligned } from '../views/view-kinds.ts';
import { readCallout } from '../wording/callout.ts';
import { INCH } from '../wording/units.ts';
import { type Consensus, consensusOf, usualScaleNear, type Witness } from './consensus.ts';
import type { ScaleEvidence } from './scale.ts';

type Unscaled = Omit<Panel, 'magnification'>;

/** What a dimension's geometry measures, in the drawing's units. */
export function spanOf({ type, from, to, direction }: DimensionEntity): number {
  return type === 'linear' || type === 'ordinate'
    ? Math.abs(dot(subtract(to, from), direction))
    : distance(from, to);
}

/** No ratio is surer than this share, and a rounded number is not taken to be further off than that one. */
const DOUBT = { least: 1e-3, rounding: 0.02 };
/** A number that is written to hundredths is taken at its word: .06 may well be a sixteenth of an inch. */
const FINE_ROUNDING = 0.006;

function witnessOf(dimension: DimensionEntity, slack: number): Witness[] {
  const span = spanOf(dimension);
  const reading = readCallout(dimension.text);
  if (
    dimension.type === 'angular' ||
    span < slack ||
    !reading?.callout.size ||
    reading.callout.kind === 'angle'
  )
    return [];
  const { size } = reading.callout;
  const computed = !dimension.typed && Math.abs(dimension.value - size) <= reading.rounding * 1.01;
  if (computed) return [{ ratio: dimension.value / span, doubt: DOUBT.least }];
  const doubt =
    Math.min(reading.rounding / size, reading.rounding < FINE_ROUNDING ? Infinity : DOUBT.rounding) +
    slack / span;
  return [{ ratio: size / span, doubt: Math.max(DOUBT.least, doubt) }];
}

const consensusAmong = (
  dimensions: readonly DimensionEntity[],
  slack: number,
  expected?: readonly number[],
): Consensus | null =>
  consensusOf(
    dimensions.flatMap((dimension) => witnessOf(dimension, slack)),
    expected,
  );

/** The panel that sets the sheet's scale: the largest that has no scale of its own, and for choice has dimensions. */
export const referenceOf = <Some extends Unscaled>(panels: readonly Some[]): Some | undefined =>
  most(
    panels.filter(({ aside }) => !aside),
    ({ figure, caption, isDetail, dimensions }) =>
      figure.area *
      (isDetail || caption?.kind === 'detail' ? 1e-6 : caption ? 1e-3 : 1) *
      (dimensions.length ? 1 : 0.1),
  );

/** Those that measure what is drawn, and not across a break. */
const witnessesOn = ({ dimensions, breaks }: Unscaled): DimensionEntity[] =>
  dimensions.filter((dimension) => !breaks.some((mark) => measuresAcross(dimension, mark)));

/** One wrongly typed number must not make a scale, nor unmake one that several others give. */
function votedBy(panel: Unscaled, slack: number): Consensus | null {
  const dimensions = witnessesOn(panel);
  const own = consensusAmong(dimensions, slack);
  const isComputed = own?.agreeing === own?.heard && dimensions.every(({ typed }) => !typed);
  return own && (isComputed || (own.agreeing > 1 && 3 * own.agreeing >= 2 * own.heard)) ? own : null;
}

/** How many times larger than the reference view a panel is drawn: by its dimensions, its viewport or its caption. */
function magnificationOf(
  panel: Unscaled,
  reference: Unscaled,
  usual: Consensus | null,
  stated: number | null,
  slack: number,
): number {
  if (panel === reference) return 1;
  const own = usual && votedBy(panel, slack);
  const measured = own ? usualScaleNear(usual.ratio / own.ratio, own.doubt + usual.doubt) : undefined;
  const windowed =
    panel.viewport && reference.viewport && panel.viewport !== reference.viewport
      ? panel.viewport / reference.viewport
      : undefined;
  const captioned =
    panel.caption?.scale && !areAligned(panel.figure.box, reference.figure.box, 2 * slack)
      ? panel.caption.scale / (reference.caption?.scale ?? reference.viewport ?? stated ?? 1)
      : undefined;
  const magnification = measured ?? windowed ?? captioned ?? 1;
  return usualScaleNear(magnification, DOUBT.least) ?? magnification;
}

/** Gives each panel its magnification. `stated` is the scale of the views that have no caption. */
export function magnified(panels: readonly Unscaled[], stated: number | null, slack: number): Panel[] {
  const reference = referenceOf(panels);
  const usual = reference ? consensusAmong(witnessesOn(reference), slack) : null;
  return panels.map((panel) => ({
    ...panel,
    magnification: reference ? magnificationOf(panel, reference, usual, stated, slack) : 1,
  }));
}

export function scaleEvidenceOf(
  drawing: Drawing,
  draft: Draft,
  { framing, dimensions }: Annotation,
  panels: readonly Panel[],
  stated: number | null,
): ScaleEvidence {
  const reference = referenceOf(panels);
  const apart = new Set(
    panels.flatMap((panel) => {
      const heard = new Set(panel.magnification === 1 && !panel.aside ? witnessesOn(panel) : []);
      return panel.dimensions.filter((dimension) => !heard.has(dimension));
    }),
  );
  const scale = reference?.caption?.scale ?? stated;
  const texts = [...draft.texts, ...dimensions].map(({ text }) => text);
  return {
    dimensions: consensusAmong(
      dimensions.filter((dimension) => !apart.has(dimension)),
      draft.slack,
      scale ? [1 / scale, 1 / (scale * INCH)] : [],
    ),
    declaredUnit: drawing.unit,
    plotted: drawing.precision !== undefined,
    stated: scale,
    viewport: reference?.viewport ?? null,
    border: framing.borders[0] ?? null,
    extent: reference ? diagonalOf(reference.figure.box) : 0,
    letter: texts.length ? draft.letter : null,
    texts,
  };
}
