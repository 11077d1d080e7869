import { describe, expect, it } from 'vitest';
import type { Correction } from '../../correction.ts';
import type { Drawing } from '../../read/drawing.ts';
import { dimension, drawingOf, framed, resized, steppedShaft } from '../drawings.fixture.ts';
import { understandSheet } from '../understand.ts';

const { outline } = steppedShaft();
const sized = (...texts: string[]) =>
  [
    dimension([100, 185], [160, 185], texts[0]),
    dimension([160, 180], [210, 180], texts[1]),
    dimension([210, 180], [210, 220], texts[2]),
  ]
    .slice(0, texts.length)
    .flat();
const titled = (Scale: string) => framed({ Scale, Title: 'Spindle' });

function scaleOf(drawing: Drawing, corrections: Correction[] = []) {
  const { scale, assumptions, guesses } = understandSheet(drawing, corrections);
  return [Number(scale.toFixed(6)), guesses.length ? 'guessed' : assumptions.length ? 'assumed' : 'sure'];
}

describe('the scale', () => {
  it.each<[string, Drawing, number, string]>([
    ['dimensions at full size', drawingOf([outline, sized('60', '50')]), 1, 'sure'],
    [
      'dimensions and title block at 1:2',
      drawingOf([outline, sized('120', '100'), titled('1:2')]),
      2,
      'sure',
    ],
    [
      'a full-size model in a 1:2 title block',
      drawingOf([outline, sized('60', '50'), titled('1:2')]),
      1,
      'sure',
    ],
    ['one wrong number among three', drawingOf([outline, sized('60', '75', '40')]), 1, 'sure'],
    [
      'three dimensions against the title block',
      drawingOf([outline, sized('120', '100', '80'), titled('1:1')]),
      2,
      'assumed',
    ],
    [
      'one dimension against the title block',
      drawingOf([outline, sized('120'), titled('1:1')]),
      2,
      'guessed',
    ],
    ['dimensions that all disagree', drawingOf([outline, sized('60', '75', '100')]), 1, 'guessed'],
    ['no dimensions', drawingOf([outline]), 1, 'assumed'],
    ['no dimensions, and 1:2 on a sheet of paper', drawingOf([outline, titled('1:2')]), 2, 'assumed'],
    [
      'no dimensions, and 1:5 in an enlarged border',
      resized(drawingOf([outline, titled('1:5')]), 5),
      1,
      'assumed',
    ],
    ['no dimensions and no units', drawingOf([outline], { unit: null }), 1, 'guessed'],
    ['no dimensions on a plot', drawingOf([outline], { precision: 0.02 }), 1, 'guessed'],
    [
      'a drawing in inches',
      resized(drawingOf([outline, sized('2.362', '1.969')], { unit: 25.4 }), 1 / 25.4),
      25.4,
      'sure',
    ],
    [
      'a plot dimensioned in inches',
      drawingOf([outline, sized('2.362', '1.969')], { precision: 0.02 }),
      1,
      'sure',
    ],
    [
      'millimetres on A3 in a file that declares inches',
      drawingOf([outline, sized('60', '50'), titled('1:1')], { unit: 25.4 }),
      1,
      'sure',
    ],
    ['a bare outline of 110 declared inches', drawingOf([outline], { unit: 25.4 }), 25.4, 'guessed'],
  ])('with %s', (_, drawing, scale, certainty) => {
    expect(scaleOf(drawing)).toEqual([scale, certainty]);
  });

  it('is the user’s to set', () => {
    const corrections: Correction[] = [
      { kind: 'scale', scale: 5 },
      { kind: 'unit', unit: 10 },
      { kind: 'scale', scale: 2 },
    ];
    expect(scaleOf(drawingOf([outline], { unit: null }), corrections)).toEqual([5, 'sure']);
  });

  it('leaves a contradicting number standing beside what is drawn', () => {
    expect(understandSheet(drawingOf([outline, sized('60', '75', '40')])).dimensions[1]).toMatchObject({
      drawn: 50,
      callout: { size: 75 },
    });
  });
});
