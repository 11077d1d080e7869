import { describe, expect, it } from 'vitest';
import { circle, line, polygon } from '../../geometry/curve.ts';
import { add, type Point, polar } from '../../geometry/point.ts';
import { takeIn } from '../draft/intake.ts';
import {
  dimension,
  draw,
  drawingOf,
  everyWay,
  exploded,
  FINE,
  framed,
  inOnePen,
  path,
  rectangle,
  rolesOf,
  THICK,
} from '../drawings.fixture.ts';
import { understandSheet } from '../understand.ts';
import { alternativesTo, optionsOf } from './decision.ts';
import { castRoles } from './roles.ts';

const plate = draw(THICK, ...rectangle(60, 120, 120, 60), circle([90, 150], 6));
const side = draw(THICK, ...rectangle(220, 120, 8, 60));
const sizes = [exploded([60, 180], [180, 180], 12, '120'), exploded([60, 120], [60, 180], 12, '60')];
const sheet = [plate, side, ...sizes, framed({ Scale: '1:1', Title: 'Plate' })];

describe('a picture in a box', () => {
  const corners = [0, 1, 2, 3, 4, 5].map((i): Point => [
    330 + 20 * Math.sin((i * Math.PI) / 3),
    220 + 20 * Math.cos((i * Math.PI) / 3),
  ]);
  const picture = draw(THICK, ...polygon(corners), ...[1, 3, 5].map((i) => line([330, 220], corners[i])));
  const box = draw(THICK, ...rectangle(295, 190, 70, 60));
  const drawing = drawingOf([...sheet, picture, box]);

  it.each([drawing, inOnePen(drawing)])('loses its box, and the plate keeps its outline (%#)', (one) => {
    const read = understandSheet(one);
    expect([box, picture, plate, side].map((entities) => rolesOf(read, entities))).toEqual([
      ['frame'],
      ['visible'],
      ['visible'],
      ['visible'],
    ]);
  });
});

it('takes four arms from a hole’s centre for its centre mark', () => {
  const arms = draw(
    FINE,
    ...[0, 1, 2, 3].map((i) =>
      line([90, 150], [90 + polar((i * Math.PI) / 2, 2.5)[0], 150 + polar((i * Math.PI) / 2, 2.5)[1]]),
    ),
  );
  for (const turned of everyWay(drawingOf([...sheet, arms])))
    expect(rolesOf(understandSheet(turned), arms)).toEqual(['centre']);
});

it('takes arms with a gap in them for a centre mark too, and not for hidden lines', () => {
  const at = (quarter: number, reach: number) => add([90, 150], polar((quarter * Math.PI) / 2, reach));
  const arms = draw(
    FINE,
    ...[0, 1, 2, 3].flatMap((i) => [line(at(i, 0), at(i, 2.5)), line(at(i, 5), at(i, 8.5))]),
  );
  const plain = [plate, side, dimension([60, 120], [180, 120], '120')];
  expect(rolesOf(understandSheet(drawingOf([...plain, arms])), arms)).toEqual(['centre']);
});

it('keeps a line in the outline’s pen that ends in the air, for the check to see', () => {
  const stub = draw(THICK, line([140, 120], [140, 143]));
  for (const turned of everyWay(drawingOf([...sheet, stub])))
    expect(rolesOf(understandSheet(turned), stub)).toEqual(['visible']);
});

it('keeps a stray line that looks like the outline, whatever its layer', () => {
  const stray = draw(THICK, line([130, 140], [150, 155])).map((entity) => ({ ...entity, layer: 'sketch' }));
  expect(rolesOf(understandSheet(inOnePen(drawingOf([plate, side, stray]))), stray)).toEqual(['visible']);
});

it('keeps a view whose centre lines run out to the border', () => {
  const rings = draw(THICK, circle([330, 240], 30), circle([330, 240], 20));
  const cross = draw(FINE, line([330, 200], [330, 290]), line([290, 240], [370, 240]));
  const read = understandSheet(drawingOf([...sheet, rings, cross]));
  expect([rolesOf(read, rings), rolesOf(read, cross)]).toEqual([['visible'], ['centre']]);
});

it('joins two close hidden circles that are plotted as dashes along polygons', () => {
  const dashed = (radius: number) => {
    const at = (sides: number): Point => {
      const [from, to] = [Math.floor(sides), Math.floor(sides) + 1].map((i) =>
        polar((i * Math.PI) / 24, radius),
      );
      return [
        140 + from[0] + (to[0] - from[0]) * (sides % 1),
        150 + from[1] + (to[1] - from[1]) * (sides % 1),
      ];
    };
    return Array.from({ length: 25 }, (_, i) => {
      const [from, to] = [0.1 + 1.92 * i, 1.4 + 1.92 * i];
      const corners = [Math.ceil(from), Math.ceil(from) + 1].filter((corner) => corner < to);
      return path(...[from, ...corners, to].map(at));
    }).flat();
  };
  const { strokes } = understandSheet(drawingOf([...sheet, draw(FINE, ...dashed(20), ...dashed(20.6))]));
  const radii = strokes.flatMap(({ role, curve }) =>
    role === 'hidden' ? (curve.kind === 'arc' ? curve.radius : NaN) : [],
  );
  expect(radii.sort()).toEqual([expect.closeTo(20, 2), expect.closeTo(20.6, 2)]);
});

it('makes an example of a corrected stroke, with the attributes that it had before', () => {
  const hole = circle([90, 150], 6);
  const [before, after] = [[], [{ kind: 'role', curve: hole, role: 'annotation' } as const]].map(
    (corrections) => castRoles(takeIn(drawingOf(sheet), corrections)).casting.examples()[0],
  );
  const node = after.given.indexOf(true);
  expect([before.given.includes(true), before.labels[node], after.labels[node]]).toEqual([
    false,
    'visible',
    'thin',
  ]);
  expect(after.graph.nodes[node]).toEqual(before.graph.nodes[node]);
});

describe('a doubtful pair of strokes', () => {
  const model = {
    labels: ['visible', 'annotation'],
    node: { doubtful: [0, 0.5], sure: [9, 0] },
    edge: { corner: [9, 0, 0, 9] },
  };
  const graph = {
    nodes: [['doubtful'], ['doubtful'], ['sure']],
    edges: [{ from: 0, to: 1, attributes: ['corner'] }],
  };
  const question = { graph, presumed: [] };
  const options = optionsOf(model, question);

  it('is kept, though it is more likely annotation', () => {
    expect(options[0][0]).toMatchObject({
      role: 'visible',
      probability: expect.closeTo(1 / (1 + Math.E), 3),
    });
  });

  it('is set aside together in the one alternative', () => {
    expect(alternativesTo(model, question, options, 5).map(({ roles }) => roles)).toEqual([
      ['annotation', 'annotation', 'visible'],
    ]);
  });
});
