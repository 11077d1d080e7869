import { circle, line, polygon } from '../../core/geometry/curve.ts';
import { add, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { inTurn, scaling, translation } from '../../core/geometry/transform.ts';
import type { Choices } from '../conventions.ts';
import { plainOf, radiusOf, type Shaft, spanOf, type Step } from '../design/shaft.ts';
import { type Office, written } from '../office.ts';
import { mapMarks, type Mark, path, strokes, text } from './marks.ts';

/** Roughness marks, a datum and a tolerance frame, standing on steps that have room for them. */
export function drawSymbols(choices: Choices, office: Office, shaft: Shaft, em: number): Mark[] {
  const isFree = (step: Step): boolean =>
    step.surface.kind === 'od' &&
    spanOf(plainOf(step)) > 9 * em &&
    step !== shaft.shortened?.step &&
    !shaft.cuts.some((cut) => cut.step === step);
  const free = choices.shuffled(shaft.steps.filter(isFree));
  const on = (step: Step, side: number, symbol: readonly Mark[]): Mark[] => {
    const plain = plainOf(step);
    const foot: Point = [plain.start + spanOf(plain) * 0.35, step.offset + side * radiusOf(step)];
    return mapMarks(inTurn(scaling(em, side * em), translation(foot)), symbol);
  };
  const number = (value: number): string => written({ ...office, inches: false }, value);
  const marks: Mark[] = [];
  if (free.length > 1 && choices.takes('toleranceFrames'))
    marks.push(
      ...on(free[1], -1, datum('R')),
      ...on(free.splice(0, 1)[0], 1, toleranceFrame(number(0.02), 'R')),
    );
  if (free.length && choices.takes('roughness'))
    for (const step of free.slice(0, 3))
      marks.push(...on(step, 1, roughness(`Ra ${number(choices.pick([0.8, 1.6, 3.2]))}`)));
  return marks;
}

const box = ([x, y]: Point, width: number, height: number): Mark[] =>
  strokes(
    'dimension',
    polygon([
      [x, y],
      [x + width, y],
      [x + width, y + height],
      [x, y + height],
    ]),
  );

function roughness(value: string): Mark[] {
  const lines = path([
    [4, 7],
    [0, 0],
    [-2, 3.5],
    [2, 3.5],
  ]);
  return [
    ...strokes('dimension', [...lines, line([4, 7], [16, 7])]),
    { ...text(value, [10, 4.8], 2.5), pen: 'dimension' },
  ];
}

const datum = (letter: string): Mark[] => [
  ...strokes('dimension', [
    ...polygon([
      [-1.5, 0],
      [1.5, 0],
      [0, 2.6],
    ]),
    line([0, 2.6], [0, 4]),
  ]),
  ...box([-2.75, 4], 5.5, 5.5),
  { ...text(letter, [0, 6.75]), pen: 'dimension' },
];

/** Concentricity with a datum. */
function toleranceFrame(value: string, letter: string): Mark[] {
  const y = 25;
  const cells = [
    [-3, 6],
    [3, 14],
    [17, 6],
  ].flatMap(([x, width]) => box([x, y], width, 6));
  return [
    { kind: 'arrow', at: [0, 0], direction: [0, -1], pen: 'dimension' },
    ...strokes('dimension', [line([0, 0], [0, y]), circle([0, y + 3], 1), circle([0, y + 3], 2)]),
    ...cells,
    ...[text(value, [10, y + 3], 3), text(letter, [20, y + 3], 3)].map(
      (mark) => ({ ...mark, pen: 'dimension' }) as const,
    ),
  ];
}

/** A few lines that someone forgot to erase, near a point of the paper. */
export function strayMarks(choices: Choices, near: Point): Mark[] {
  const points = Array.from({ length: choices.size(2, 4) }, () =>
    add(near, polar(choices.between(0, TURN), choices.between(2, 7))),
  );
  return strokes('visible', path(points).slice(0, 2));
}
