import { expect, it } from 'vitest';
import { type Arc, circle, type Line, line } from '../../geometry/curve.ts';
import { restyled } from './restyle.ts';
import type { Stroke } from './strokes.ts';

const stroke = (curve: Line | Arc, style: Stroke['style'], isThick = false): Stroke => ({
  curve,
  style,
  isThick,
  doubts: [0, 0],
});

/** The style of a dashed line that runs down from a hole's rim, through its centre, to an edge. */
const styleDownTo = (edge: number) =>
  restyled(
    [
      stroke(line([0, 33], [0, edge]), 'dashed'),
      stroke(circle([0, 0], 33), 'continuous', true),
      stroke(line([-63, 0], [63, 0]), 'chain'),
      stroke(line([-200, edge], [200, edge]), 'continuous', true),
    ],
    [],
  )[0].style;

it('knows half of a centre cross by its length, though it seems to end on an edge', () => {
  expect([styleDownTo(-66), styleDownTo(-150)]).toEqual(['chain', 'dashed']);
});
