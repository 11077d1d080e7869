import { expect, it } from 'vitest';
import { formattedText, plainText } from './text-codes.ts';

it.each([
  ['%%c20%%P0.1 45%%d 50%%%', 'Ø20±0.1 45° 50%'],
  ['%%uA-A%%u %%065', 'A-A A'],
  ['\\U+0412\\U+0430\\U+043B \\U+220520', 'Вал Ø20'],
  ['\\M+5D6E1 \\M+18EB2', '轴 軸'],
  ['φ12, 4хФ8, Шкаф 2', 'Ø12, 4хØ8, Шкаф 2'],
  ['La\u0308nge\0', 'Länge'],
  ['C:\\Parts\\{new}', 'C:\\Parts\\{new}'],
])('reads the TEXT %s', (raw, text) => expect(plainText(raw)).toBe(text));

it.each([
  ['43{\\H0.7x;\\S+0^-0.2;}', '43 +0/-0.2'],
  ['43\\S 0^ -0.2;', '43 0/-0.2'],
  ['43{\\H0.5x;0}', '43 0'],
  ['1\\S1#2;5', '1 1/2 5'],
  ['\\A1;{\\fAIGDT|b0|i0;n}25 min', 'Ø25 min'],
  ['{\\Famgdt.shx|c0;v}{\\Fgdt;n}11{\\Fgdt;x}6', '⌴Ø11↧6'],
  ['{\\fSymbol|c2;\u00c6}8', 'Ø8'],
  ['\\pxqc;{\\C1;\\W0.8;\\LA\\l}\\Pb\\~c \\{d\\} \\\\', 'A\nb c {d} \\'],
  ['}{{unbalanced\\H', 'unbalanced'],
])('reads the MTEXT %s', (raw, text) => expect(formattedText(raw).text).toBe(text));

it("applies a style's symbol font, and a height set within the text", () => {
  expect(plainText('n', 'gdt.shx')).toBe('Ø');
  expect(formattedText('{\\H2x;A}b', '', 2.5).height).toBe(5);
});
