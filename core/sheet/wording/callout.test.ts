import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readCallout, readDimension } from './callout.ts';
import { threadIn } from './thread-callout.ts';

const calloutOf = (text: string, unit = 1) => readCallout(text, unit)?.callout;

describe('callouts', () => {
  it.each(['Ø40', '%%c40', 'φ40', 'Φ 40', '⌀40', 'ф40', 'DIA 40', '40 DIA', '(Ø40)'])(
    'reads %s as a diameter',
    (text) => {
      expect(calloutOf(text)).toEqual({ kind: 'diameter', size: 40 });
    },
  );

  it.each([
    ['12,5', { kind: 'length', size: 12.5 }],
    ['(18)', { kind: 'length', size: 18 }],
    ['R2.5', { kind: 'radius', size: 2.5 }],
    ['□40', { kind: 'square', size: 40 }],
    ['Ø40k6', { kind: 'diameter', size: 40, fit: 'k6' }],
    ['Ø32k6( +0.018/+0.002)', { kind: 'diameter', size: 32, fit: 'k6', upper: 0.018, lower: 0.002 }],
    ['43 +0/-0.2', { kind: 'length', size: 43, upper: 0, lower: -0.2 }],
    ['14 0/+0,043', { kind: 'length', size: 14, upper: 0.043, lower: 0 }],
    ['31.8±0.1', { kind: 'length', size: 31.8, upper: 0.1, lower: -0.1 }],
    ['10 P9', { kind: 'length', size: 10, fit: 'P9' }],
    ['C2', { kind: 'chamfer', size: 2, angle: 45 }],
    ['1,5х30°', { kind: 'chamfer', size: 1.5, angle: 30 }],
    ['2x45° 2 фаски', { kind: 'chamfer', size: 2, angle: 45, count: 2 }],
    ["15°30'", { kind: 'angle', size: 15.5 }],
    ['t=3', { kind: 'thickness', size: 3 }],
    ['M20x1,5-6g', { kind: 'thread', size: 20, designation: 'M20×1.5', pitch: 1.5, fit: '6g' }],
    ['4-M8×20', { kind: 'thread', size: 8, designation: 'M8', pitch: 1.25, depth: 20, count: 4 }],
    ['М6 глуб. 12', { kind: 'thread', size: 6, designation: 'M6', pitch: 1, depth: 12 }],
    ['G1/2', { kind: 'thread', size: 20.955, designation: 'G1/2', pitch: 25.4 / 14 }],
    ['1/4-20 UNC-2B', { kind: 'thread', size: 6.35, designation: '1/4-20 UNC', pitch: 1.27, fit: '2B' }],
    ['Ø10 DEEP 8', { kind: 'diameter', size: 10, depth: 8 }],
    ['Ø10 8 tief', { kind: 'diameter', size: 10, depth: 8 }],
    ['M8 DP 12', { kind: 'thread', size: 8, designation: 'M8', pitch: 1.25, depth: 12 }],
    ['Ø6 CBORE Ø10 DEEP 8', { kind: 'diameter', size: 6, counterbore: { diameter: 10, depth: 8 } }],
    ['Ø7 ⌴Ø12 5 tief', { kind: 'diameter', size: 7, counterbore: { diameter: 12, depth: 5 } }],
    ['6xØ9 THRU', { kind: 'diameter', size: 9, depth: 'through', count: 6 }],
    ['Ø5THRU⌴8↧4', { kind: 'diameter', size: 5, depth: 'through', counterbore: { diameter: 8, depth: 4 } }],
    ['Ø6 ↧10 ⌵Ø12×90°', { kind: 'diameter', size: 6, depth: 10, countersink: { diameter: 12, angle: 90 } }],
    ['Ø6 DIN 974 - Ø11 X 7', { kind: 'diameter', size: 6, counterbore: { diameter: 11, depth: 7 } }],
  ])('reads %s', (text, callout) => {
    expect(calloutOf(text)).toEqual(callout);
  });

  it.each(['A-A', 'Ra 3.2', '1:2', '1. Break edges', '2014-12-14', 'Форма', ''])(
    'finds no size in %j',
    (text) => {
      expect(calloutOf(text)).toBeUndefined();
    },
  );

  it.each([
    ['10-32 UNF', '10-32 UNF', 4.826, 3.967],
    ['4-40 UNC', '4-40 UNC', 2.845, 2.157],
    ['1-8 UNC', '1-8 UNC', 25.4, 21.963],
    ['2.035"-40 TPI', '2.035-40', 51.689, 51.002],
    ['G1-1/4', 'G1 1/4', 41.91, 38.952],
    ['G1½', 'G1 1/2', 47.803, 44.845],
    ['G7/8', 'G7/8', 30.201, 27.877],
    ['Rc1/2', 'Rc1/2', 20.955, 18.631],
    ['1/4-18 NPT', '1/4 NPT', 13.716, 11.458],
    ['Tr40×14(P7)', 'Tr40×14(P7)', 40, 33],
    ['M12x1.5-LH-6g', 'M12×1.5 LH', 12, 10.376],
    ['M8 - 6H LH', 'M8 LH', 8, 6.647],
  ])('reads the thread %s with its standard diameters', (text, designation, major, minor) => {
    const thread = threadIn(calloutOf(text)!);
    expect(thread).toMatchObject({
      designation,
      major: expect.closeTo(major, 2),
      minor: expect.closeTo(minor, 2),
    });
  });

  it('takes R with a fraction for a pipe thread in millimetres, and a radius in inches', () => {
    expect([calloutOf('R1/2')?.kind, calloutOf('R1/2', 25.4)?.kind]).toEqual(['thread', 'radius']);
  });

  it('converts inches, but not a metric thread', () => {
    expect(calloutOf('1 1/2', 25.4)?.size).toBeCloseTo(38.1);
    expect(readCallout('Ø.750', 25.4)?.rounding).toBeCloseTo(0.0127);
    expect(calloutOf('M10', 25.4)?.size).toBe(10);
  });

  it('takes a computed number after M in the sheet’s inches', () => {
    expect(readDimension('M0.787', 'linear', 20, 25.4)?.callout.designation).toBe('M20');
  });

  it('gives a finite size or nothing, whatever the text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'0123456789.,/+-×xØMRC°± ()#"UNC↧⌴') });
    fc.assert(
      fc.property(text, (written) => Number.isFinite(calloutOf(written)?.size ?? 0)),
      { seed: 1, numRuns: 2000 },
    );
  });
});
