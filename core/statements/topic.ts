import { readCaption, scaleIn } from '../sheet/wording/captions.ts';
import { respelt } from '../sheet/wording/spelling.ts';
import type { Meaning } from './meaning.ts';
import { CONVENTIONAL, SHAPELESS, SHAPING, UNSPECIFIED } from './vocabulary.ts';

/** Tolerance frames, roughness, deviations, fits, counts, datums, tags, and an ordinate's zero. */
const SYMBOLS = [
  /^[⌖⌭⌯⌰↗⏥⏤○◎∥⊥⟂∠⌒⌓⌾√(]*(?:[⌖⌭⌯⌰↗⏥⏤○◎∥⊥⟂∠⌒⌓⌾√]|\/\/)/u,
  /^(?:R[azq] ?[\d.]*|N\d{1,2})$/u,
  /^\(?(?:[A-Za-z]{1,2}\d{1,2})?(?:[ /]*(?:[±+-] ?[\d.]+°?(?: ?mm)?|0(?:\.0+)?))*\)?$/u,
  /^(?:\d+ ?[x×]|[x×] ?\d+)$/iu,
  /^[^\p{L}\d↧⌴⌵\uFFFD]*$/u,
  /^[A-ZА-Я](?:\d{0,2}|(?: ?[-,] ?[A-ZА-Я])+)$/u,
];
/** These look like a tag or a fit. */
const SHORT_CALLOUT = /^(?:[RMC]\d+|G[12]|SM\d+|SR\d+|[ts]\d+)$/u;

/** The preferred values of roughness, which old symbols carry with no `Ra`. */
const ROUGHNESS = /^(?:0\.[248]|1\.6|3\.2|6\.3|12\.5|1\.25|0\.63)$/u;

/** A tolerance frame's figure and datums, whose symbol is drawn with strokes, and the millimetres that it may allow. */
const TOLERANCE_FRAME = /^Ø? ?0?\.\d+(?: ?[A-ZⓂⓁ](?:-[A-Z])?)*$/u;
const WIDEST_ZONE = 0.5;

const STEEL_NUMBER = /^1\.\d{4}$/u;

/**
 * Whether a text may speak of the part's shape, leaves some of it to convention, or is plainly about something else.
 * One that points at the part is taken to speak of shape unless it shows otherwise. Any other must show that it does.
 */
export function topicOf(written: string, meaning: Meaning, isAimed: boolean): 'shape' | 'general' | 'other' {
  const text = respelt(written);
  const { hole, depth, radius, chamfer, thickness, numbers, angle, unknown, namesFeature, bend } = meaning;
  if (
    !SHORT_CALLOUT.test(text) &&
    (SYMBOLS.some((symbol) => symbol.test(text)) || readCaption(text) || scaleIn(text))
  )
    return 'other';
  if (ROUGHNESS.test(text) || STEEL_NUMBER.test(text)) return 'other';
  const sizes = [...numbers, ...(hole?.diameter ? [hole.diameter] : [])];
  if (!isAimed && TOLERANCE_FRAME.test(text) && sizes.every(({ value }) => value <= WIDEST_ZONE))
    return 'other';
  if (CONVENTIONAL.test(text) && !hole?.depth) return 'general';
  const isSized = !!(hole ?? depth ?? radius ?? chamfer ?? thickness ?? (bend && angle));
  const isProse = unknown.length > 0;
  if (UNSPECIFIED.test(text) && !(isAimed && (hole ?? depth)) && !(isAimed && isSized && !isProse))
    return isSized ? 'general' : 'other';
  if (isSized && (isAimed || !isProse)) return 'shape';
  const isCut = !!(depth ?? hole?.depth ?? hole?.thread?.depth);
  const hasFigures = numbers.length > 0 || angle !== undefined;
  const shapes = SHAPING.test(text);
  if (isCut || (shapes && isAimed)) return 'shape';
  if (SHAPELESS.test(text)) return 'other';
  if (text.includes('\uFFFD')) return 'shape';
  if (isAimed) return isProse || hasFigures || namesFeature ? 'shape' : 'other';
  if (isSized) return shapes ? 'shape' : 'other';
  return hasFigures && (!isProse || namesFeature || shapes) ? 'shape' : 'other';
}
