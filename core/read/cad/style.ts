import type { Inherited } from './document.ts';

const MILLIMETRES: Readonly<Record<number, number>> = {
  1: 25.4,
  2: 304.8,
  4: 1,
  5: 10,
  6: 1000,
  9: 0.0254,
  13: 0.001,
  14: 100,
};

/** Millimetres to the unit that $INSUNITS names. */
export const unitOf = (code: number): number | null => MILLIMETRES[code] ?? null;

export function weightOf(hundredths: number): number | null | Inherited {
  if (hundredths === -1) return 'layer';
  if (hundredths === -2) return 'block';
  return hundredths < 0 ? null : hundredths / 100;
}

/** Colour 7 is black on paper and white on screen; a drawing is paper. */
const NAMED = [0, 0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0, 0x808080, 0xc0c0c0];
const SHADES = [255, 204, 153, 127, 76];
const GREYS = [51, 91, 132, 173, 214, 255];

/** The AutoCAD Colour Index: from 10 to 249 it runs through 24 hues, each in five shades, full and pale. */
export function colourOf(index: number): number | Inherited {
  if (index === 0) return 'block';
  if (index < 0 || index > 255 || !Number.isInteger(index)) return 'layer';
  if (index < 10) return NAMED[index];
  if (index >= 250) return GREYS[index - 250] * 0x010101;
  const sextant = (Math.floor(index / 10) - 1) / 4;
  const shade = SHADES[(index % 10) >> 1];
  const saturation = index % 2 ? 0.5 : 1;
  const channel = (offset: number): number => {
    const k = (offset + sextant) % 6;
    return Math.floor(shade * (1 - saturation * Math.max(0, Math.min(k, 4 - k, 1))));
  };
  return (channel(5) << 16) | (channel(3) << 8) | channel(1);
}

export const isOwnLinetype = (name: string): boolean => !/^by(layer|block)$/i.test(name);
