import type { DimensionEntity } from '../drawing.ts';
import { formattedText } from './text-codes.ts';

/** The group codes of the style variables that bear on a dimension's text, each with its default. */
const VARIABLES = {
  DIMSCALE: [40, 1],
  DIMRND: [45, 0],
  DIMTP: [47, 0],
  DIMTM: [48, 0],
  DIMTOL: [71, 0],
  DIMLIM: [72, 0],
  DIMZIN: [78, 8],
  DIMTXT: [140, 0.18],
  DIMLFAC: [144, 1],
  DIMADEC: [179, 0],
  DIMDEC: [271, 4],
  DIMTDEC: [272, 4],
} as const;

const DIMPOST = 3;

/** A style's variables by group code, as both formats give a dimension's overrides. */
export type DimensionStyle = ReadonlyMap<number, number | string>;

export function variable(style: DimensionStyle, name: keyof typeof VARIABLES): number {
  const [code, fallback] = VARIABLES[name];
  const value = Number(style.get(code) ?? fallback);
  return Number.isFinite(value) ? value : fallback;
}

/** The style with the overrides from an entity's extended data: `DSTYLE`, `{`, codes and values in turn, `}`. */
export function overridden(style: DimensionStyle, data: readonly (number | string)[]): DimensionStyle {
  const start = data.indexOf('DSTYLE');
  if (start < 0) return style;
  const merged = new Map(style);
  for (let i = start + 2; i + 1 < data.length && data[i] !== '}'; i += 2)
    merged.set(Number(data[i]), data[i + 1]);
  return merged;
}

function decimal(value: number, places: number, trimmed: boolean): string {
  // The nudge rounds a half up, as CAD does, where binary fractions fall just short of it.
  const text = (value * (1 + 1e-12)).toFixed(Math.max(0, Math.min(8, places)));
  return trimmed ? String(Number(text)) : text;
}

function measurementText(type: DimensionEntity['type'], value: number, style: DimensionStyle): string {
  if (type === 'angular') {
    const places = variable(style, 'DIMADEC');
    return `${decimal(value, places < 0 ? variable(style, 'DIMDEC') : places, true)}°`;
  }
  const step = variable(style, 'DIMRND');
  const rounded = step > 0 ? Math.round(value / step) * step : value;
  const number = decimal(rounded, variable(style, 'DIMDEC'), (variable(style, 'DIMZIN') & 8) > 0);
  const pattern = String(style.get(DIMPOST) ?? '');
  const [prefix, suffix] = pattern.includes('<>') ? pattern.split('<>') : ['', pattern];
  // A prefix takes the place of the sign that CAD would add.
  return (prefix || (type === 'diameter' ? 'Ø' : type === 'radius' ? 'R' : '')) + number + suffix;
}

/** Limits are written as deviations too, so that the nominal size always comes first. */
function toleranceText(style: DimensionStyle): string {
  if (!variable(style, 'DIMTOL') && !variable(style, 'DIMLIM')) return '';
  const [upper, lower] = [variable(style, 'DIMTP'), -variable(style, 'DIMTM')];
  const size = (deviation: number): string => decimal(Math.abs(deviation), variable(style, 'DIMTDEC'), true);
  const signed = (deviation: number): string =>
    (deviation > 0 ? '+' : deviation ? '-' : '') + size(deviation);
  if (upper === -lower) return upper ? `±${size(upper)}` : '';
  return `\\S${signed(upper)}^${signed(lower)};`;
}

/** What a dimension shows. `override` is the drafter's text, in which `<>` stands for the measurement. */
export function dimensionText(
  type: DimensionEntity['type'],
  value: number,
  override: string,
  style: DimensionStyle,
): Pick<DimensionEntity, 'text' | 'typed'> {
  const measured = measurementText(type, value, style) + toleranceText(style);
  const { text } = formattedText((override || '<>').replace('<>', () => measured).replace('[]', ''));
  return { text: text.replace(/([ØR]) ?\1(?=\d)/, '$1'), typed: override !== '' && !override.includes('<>') };
}
