import { line } from '../geometry/curve.ts';
import { dot, subtract } from '../geometry/point.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import { formatPlace, formatSize } from '../problem.ts';
import type { Callout, Dimension, Sheet } from '../sheet/sheet.ts';
import { threadIn } from '../sheet/wording/thread-callout.ts';
import { standsFor, widened } from '../sheet/wording/thread-sizes.ts';
import { multiplesOf } from '../statements/dimensions.ts';
import { allow, type Allowance, type Comparison } from './conventions/allowance.ts';
import { Cover } from './cover.ts';
import { middleOf, type Piece } from './piece.ts';
import type { Scene } from './scene.ts';
import { hasRadius } from './words/edges.ts';
import { excused, type Finding, MET } from './words/finding.ts';
import type { Gauge } from './words/gauge.ts';
import type { Ground } from './words/ground.ts';
import { ANGLE_SLACK } from './words/sizes.ts';

/** A dimension must rest on the solid at both ends, and its text must give what it measures there. */
export function dimensionFinding(
  dimension: Dimension,
  scene: Scene,
  ground: Ground,
  gauge: Gauge,
  match: number,
): Finding {
  const { callout, trust, from, to } = dimension;
  if (!callout) return MET;
  if (trust === 'drawn') return excused('not-to-scale', 'The drawn size holds, as was chosen.');
  const finding =
    (trust ? null : (looseEnd(dimension, callout, ground, scene) ?? missingArc(dimension, scene, gauge))) ??
    wrongValue(dimension, callout, ground, scene, match) ??
    (trust ? null : wrongSpan(dimension, callout, ground, scene, gauge));
  return finding ? { curves: [line(from, to)], ...finding } : MET;
}

function looseEnd(dimension: Dimension, { kind }: Callout, ground: Ground, scene: Scene): Finding | null {
  const { type, from, to, direction, rounding } = dimension;
  if (type !== 'linear' && type !== 'ordinate') return null;
  const isDiameter = kind === 'diameter' || kind === 'thread';
  const reach = Math.max(rounding, scene.reach);
  const loose = [from, to].filter(
    (end) => !ground.carries(scene.frame.fromSheet(end), direction, reach, isDiameter),
  );
  // A diameter may be given from one side only, where the other is not drawn.
  if (loose.length <= Number(isDiameter || kind === 'radius')) return null;
  const say = (subject: string): string =>
    `${subject}, and measures to ${formatPlace(loose[0])}, where the solid has nothing.`;
  return { standing: 'contradicted', code: 'dimension', say, at: loose[0] };
}

function missingArc(
  { type, from, to, drawn, callout }: Dimension,
  scene: Scene,
  gauge: Gauge,
): Finding | null {
  if ((type !== 'radius' && type !== 'diameter') || callout?.kind === 'thread') return null;
  const value = type === 'radius' ? drawn : drawn / 2;
  const radius = { value, least: value, most: value };
  if ([to, from].some((point) => hasRadius(radius, { scene, point }, gauge))) return null;
  const say = (subject: string): string => `${subject}, but the solid has no such ${type} there.`;
  return { standing: 'contradicted', code: 'dimension', say, at: to };
}

/** What it measures on the whole part, with the lengths that breaks leave out. */
function measureOf({ from, to, direction, drawn, type }: Dimension, { frame, placement }: Scene): number {
  if (type !== 'linear' || !placement.breaks?.length) return drawn;
  return Math.abs(dot(subtract(frame.fromSheet(to), frame.fromSheet(from)), direction));
}

function allows({ size, lower = 0, upper = 0 }: Callout, measure: number, slack: number): boolean {
  return (
    measure >= size + Math.min(0, lower, upper) - slack && measure <= size + Math.max(0, lower, upper) + slack
  );
}

function wrongValue(
  dimension: Dimension,
  callout: Callout,
  ground: Ground,
  scene: Scene,
  match: number,
): Finding | null {
  const { trust, type, rounding } = dimension;
  const measure = measureOf(dimension, scene);
  // A size that was rounded by all that its last place allows is still plotted a little off.
  const slack = type === 'angular' ? Math.max(rounding, ANGLE_SLACK) : Math.max(rounding + match / 4, match);
  const readings = multiplesOf(dimension, callout).map((multiple) => multiple * measure);
  if (readings.some((reading) => allows(callout, reading, slack))) return null;
  // A thread's dimension may stand on whichever of its diameters is drawn. Its hole's statement looks closer.
  if (callout.kind === 'thread' && standsFor(widened(threadIn(callout)), measure, slack)) return null;
  if (trust !== 'typed') {
    const unit = type === 'angular' ? '°' : ' mm';
    const say = (subject: string): string =>
      `${subject}, but is drawn ${formatSize(measure)}${unit}. Choose which holds, or correct the scale.`;
    return { standing: 'contradicted', code: 'typed-dimension', say };
  }
  if (hasTypedSize(dimension, callout.size, ground, scene)) return null;
  const say = (subject: string): string =>
    `${subject}, which was chosen, but the solid does not have that size. Change the feature's parameter to it.`;
  return { standing: 'contradicted', code: 'dimension', say };
}

/** A whole number may have been rounded, but a drafter writes the decimals before that comes to this share of it. */
const ROUNDED_SHARE = 0.005;

/** Each end may lie within a stroke's tolerance of its line, and the size between them still be neither written nor drawn. */
function wrongSpan(
  dimension: Dimension,
  callout: Callout,
  ground: Ground,
  scene: Scene,
  { mesh }: Gauge,
): Finding | null {
  const { type, from, to, direction, rounding } = dimension;
  if ((type !== 'linear' && type !== 'ordinate') || callout.kind === 'thread') return null;
  const spans = ground.spansBetween(scene.frame.fromSheet(from), scene.frame.fromSheet(to), direction);
  const slack =
    Math.min(rounding, Math.max(CAD_TOLERANCE.match, ROUNDED_SHARE * callout.size)) + mesh.deviation;
  const isMeant = (span: number): boolean =>
    Math.abs(span - measureOf(dimension, scene)) <= CAD_TOLERANCE.match + mesh.deviation ||
    multiplesOf(dimension, callout).some((multiple) => allows(callout, multiple * span, slack));
  if (!spans.length || spans.some(isMeant)) return null;
  const say = (subject: string): string =>
    `${subject}, but the solid measures ${formatSize(spans[0])} mm there.`;
  return { standing: 'contradicted', code: 'dimension', say };
}

/** How far the solid may stand from the strokes at either end of a dimension whose text the user trusts. */
const leewayOf = (dimension: Dimension, scene: Scene): number =>
  Math.abs((dimension.callout?.size ?? 0) - measureOf(dimension, scene)) + scene.reach;

function hasTypedSize(dimension: Dimension, size: number, ground: Ground, scene: Scene): boolean {
  const { from, to, direction } = dimension;
  const levels = ground.levelsAlong(direction);
  const [starts, ends] = [from, to].map((end) => {
    const level = dot(scene.frame.fromSheet(end), direction);
    return levels.filter((other) => Math.abs(other - level) <= leewayOf(dimension, scene));
  });
  return starts.some((start) => ends.some((end) => Math.abs(Math.abs(end - start) - size) <= scene.reach));
}

/** Where the user trusts a dimension's text, the solid's lines stand off from the strokes at its ends by the difference. */
export function trustedSizes(
  { scene, differences: { unexplained, undrawn, undrawnHidden } }: Comparison,
  sheet: Sheet,
): Allowance {
  const trusted = sheet.dimensions.filter(({ view, trust }) => trust === 'typed' && view === scene.view.id);
  const allowances = trusted.map((dimension) => {
    const { from, to, direction, text } = dimension;
    const leeway = leewayOf(dimension, scene);
    const levels = [from, to].map((end) => dot(scene.frame.fromSheet(end), direction));
    const nearAnEnd = (piece: Piece): boolean =>
      levels.some((level) => Math.abs(dot(middleOf(piece), direction) - level) <= 2 * leeway);
    const shifted = (pieces: readonly Piece[], counterparts: readonly Piece[]): Piece[] => {
      const cover = new Cover(counterparts, leeway);
      return pieces.filter((piece) => nearAnEnd(piece) && cover.covers(piece));
    };
    const excused = [
      ...shifted(unexplained, [...scene.visible, ...scene.hidden]),
      ...shifted([...undrawn, ...undrawnHidden], [...scene.strokes.visible, ...scene.strokes.hidden]),
    ];
    const say = (place: string): string =>
      `The lines at ${place} are not to scale: “${text}” holds, as was chosen.`;
    return allow(scene, excused, 'not-to-scale', say);
  });
  return {
    excused: allowances.flatMap(({ excused }) => excused),
    assumptions: allowances.flatMap(({ assumptions }) => assumptions),
  };
}
