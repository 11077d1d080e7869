import { expect, it } from 'vitest';
import { takenApart } from './run-together.ts';

const apart = (text: string) => takenApart({ text, centre: [0, 0], width: text.length, height: 1, angle: 0 });

it('gives each of a row of sizes its own place', () => {
  expect(apart('42 62 100').map(({ text, centre }) => [text, centre[0]])).toEqual([
    ['42', -3.5],
    ['62', -0.5],
    ['100', 3],
  ]);
  expect(apart('2- Ø32 4-R3').map(({ text }) => text)).toEqual(['2- Ø32', '4-R3']);
});

it.each(['25.02 24.98', '1 200', '1 1/2', '14 0', 'Ø60 0.010', '2 x 45°'])('leaves %s whole', (text) => {
  expect(apart(text)).toHaveLength(1);
});
