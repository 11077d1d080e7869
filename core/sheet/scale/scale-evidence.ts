import { diagonalOf } from '../../geometry/box.ts';
import { distance, dot, subtract } from '../../geometry/point.ts';
import { most } from '../../geometry/statistics.ts';
import type { DimensionEntity, Drawing } from '../../read/drawing.ts';
import type { Draft } from '../draft/draft.ts';
import type { Annotation } from '../roles/roles.ts';
import type { Panel } from '../views/layout.ts';
import { readCallout } from '../wording/callout.ts';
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
  const doubt = Math.min(reading.rounding / size, DOUBT.rounding) + slack / span;
  return [{ ratio: size / span, doubt: Math.max(DOUBT.least, doubt) }];
}

const consensusAmong = (dimensions: readonly DimensionEntity[], slack: number): Consensus | null =>
  consensusOf(dimensions.flatMap((dimension) => witnessOf(dimension, slack)));

/** The panel that sets the sheet's scale: the largest that has no scale of its own. */
export const referenceOf = <Some extends Unscaled>(panels: readonly Some[]): Some | undefined =>
  most(
    panels.filter(({ aside }) => !aside),
    ({ figure, caption }) => figure.area * (caption?.kind === 'detail' ? 1e-6 : caption ? 1e-3 : 1),
  );

/** How many times larger than the reference view a panel is drawn. One wrongly typed number must not make a scale. */
export function magnificationOf(
  panel: Unscaled,
  reference: Unscaled,
  stated: number | null,
  slack: number,
): number {
  if (panel === reference) return 1;
  const own = consensusAmong(panel.dimensions, slack);
  const isSure =
    own && own.agreeing === own.heard && (own.agreeing > 1 || panel.dimensions.every(({ typed }) => !typed));
  const usual = isSure && consensusAmong(reference.dimensions, slack);
  const measured = usual ? usualScaleNear(usual.ratio / own.ratio, own.doubt + usual.doubt) : undefined;
  const windowed =
    panel.viewport && reference.viewport && panel.viewport !== reference.viewport
      ? panel.viewport / reference.viewport
      : undefined;
  const captioned =
    panel.caption?.scale &&
    panel.caption.scale / (reference.caption?.scale ?? reference.viewport ?? stated ?? 1);
  const magnification = measured ?? windowed ?? captioned ?? 1;
  return usualScaleNear(magnification, DOUBT.least) ?? magnification;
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
    panels.flatMap((panel) => (panel.magnification === 1 && !panel.aside ? [] : panel.dimensions)),
  );
  const texts = [...draft.texts, ...dimensions].map(({ text }) => text);
  return {
    dimensions: consensusAmong(
      dimensions.filter((dimension) => !apart.has(dimension)),
      draft.slack,
    ),
    declaredUnit: drawing.unit,
    plotted: drawing.precision !== undefined,
    stated: reference?.caption?.scale ?? stated,
    viewport: reference?.viewport ?? null,
    border: framing.borders[0] ?? null,
    extent: reference ? diagonalOf(reference.figure.box) : 0,
    letter: texts.length ? draft.letter : null,
    texts,
  };
}
