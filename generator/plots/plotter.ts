import {
  arc,
  circle,
  type Curve,
  flatten,
  lengthOf,
  line,
  spline,
  trimmed,
} from '../../core/geometry/curve.ts';
import { prolonged } from '../../core/geometry/ends.ts';
import { add, type Point } from '../../core/geometry/point.ts';
import { inTurn, mapCurve, mapPoint, rotation, scaling, translation } from '../../core/geometry/transform.ts';
import type { Entity, Lettering } from '../../core/read/drawing.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import { path } from '../drafting/marks.ts';
import type { Ink, Mark } from './ink.ts';
import { ROLES } from './programs.ts';

/** Shapes of the size and make of letters, which spell nothing. */
const SCRIBBLES: readonly (readonly Curve[])[] = [
  [circle([0, 0], 0.3)],
  [spline(Array.from({ length: 13 }, (_, i) => [0.25 * Math.sin(i / 1.9), i / 12 - 0.5]))],
  path([
    [-0.15, 0.3],
    [0, 0.5],
    [0, -0.5],
  ]),
  [arc([0, 0.25], 0.25, 2.6, -4.2), arc([0, -0.25], 0.25, 1.57, -4.2)],
  path([
    [0.15, -0.5],
    [0.15, 0.5],
    [-0.3, -0.2],
    [0.3, -0.2],
  ]),
  [
    ...path([
      [0.25, 0.5],
      [-0.25, 0.5],
      [-0.25, -0.5],
      [0.25, -0.5],
    ]),
    line([-0.25, 0], [0.15, 0]),
  ],
  [circle([0, 0.25], 0.25), circle([0, -0.25], 0.25)],
  [line([-0.25, -0.5], [-0.25, 0.5]), arc([-0.25, 0], 0.5, -Math.PI / 2, Math.PI)],
];

/** Millimetres by which a chord may miss its arc. */
const CHORD_ERROR = 0.03;

function scribbled({ text, centre, width, height, angle }: Lettering): Curve[] {
  return [...text].flatMap((letter, i) => {
    const place = inTurn(
      scaling(height),
      translation([((i + 0.5) / text.length - 0.5) * width, 0]),
      rotation(angle),
      translation(centre),
    );
    return letter === ' '
      ? []
      : SCRIBBLES[letter.charCodeAt(0) % SCRIBBLES.length].map((curve) => mapCurve(place, curve));
  });
}

function dashesOf(curve: Curve, pattern: readonly number[]): Curve[] {
  const [length, dashes]: [number, Curve[]] = [lengthOf(curve), []];
  for (let [at, i] = [0, 0]; at < length - 0.05; i++) {
    const step = pattern[i % pattern.length];
    if (step > 0) dashes.push(trimmed(curve, at / length, Math.min(1, (at + step) / length)));
    at += Math.abs(step);
  }
  return dashes;
}

/** A sheet's entities, with what each source is. */
export interface Plotted {
  readonly entities: readonly Entity[];
  readonly roles: ReadonlyMap<string, Role>;
  readonly viewOf: ReadonlyMap<string, number>;
}

function inOrder({ marks, random, style }: Ink): Mark[] {
  if (style.order === 'shuffled') return random.shuffled(marks);
  const purposes = random.shuffled(Object.keys(ROLES));
  const framing = random.pick([-1, 1]);
  const rankOf = ({ purpose }: Mark): number =>
    style.order === 'byPen' ? purposes.indexOf(purpose) : ROLES[purpose] === 'frame' ? framing : 0;
  return marks.toSorted((a, b) => rankOf(a) - rankOf(b));
}

/** Puts the marks on the paper as the office's program would. */
export function plotMarks(ink: Ink): Plotted {
  const { random, style } = ink;
  const [entities, roles, viewOf] = [[] as Entity[], new Map<string, Role>(), new Map<string, number>()];
  const miss = (): number => random.between(-style.wobble, style.wobble);
  const shaken = (curve: Curve): Curve =>
    curve.kind === 'line' && lengthOf(curve) > 2
      ? prolonged(line(add(curve.from, [miss() / 3, miss() / 3]), curve.to), miss(), miss())
      : curve;
  for (const mark of inOrder(ink)) {
    const { pen, layer } = mark.pen ?? style.penOf(mark.purpose);
    const from = (): Pick<Entity, 'source' | 'layer' | 'blocks'> => ({
      source: String(entities.length),
      layer,
      blocks: [],
    });
    const stroke = (curve: Curve, dashes = pen.dashes): void => {
      for (const piece of style.chords && !dashes.length ? path(flatten(curve, CHORD_ERROR)) : [curve])
        put(piece, dashes);
    };
    const put = (curve: Curve, dashes: readonly number[]): void => {
      roles.set(from().source, ROLES[mark.purpose]);
      if (mark.view !== undefined) viewOf.set(from().source, mark.view);
      entities.push({ kind: 'curve', curve, pen: { ...pen, dashes }, ...from() });
    };
    if ('fill' in mark)
      entities.push({
        kind: 'hatch',
        region: [mark.fill],
        pattern: mark.hatched ? [{ angle: Math.PI / 4, spacing: 2 }] : [],
        ...from(),
      });
    else if ('measurement' in mark) {
      const { text, textAt: centre } = mark.measurement;
      const texts = [{ text, centre, width: ink.widthOf(text), height: style.letter, angle: 0 }];
      entities.push({
        kind: 'dimension',
        ...mark.measurement,
        typed: false,
        picture: { curves: [], texts },
        ...from(),
      });
    } else if ('lettering' in mark) {
      if (style.lettering === 'text' && !mark.unread)
        entities.push({ kind: 'text', ...mark.lettering, ...from() });
      else if (style.lettering !== 'none') for (const curve of scribbled(mark.lettering)) stroke(curve);
    } else if (style.looseDashes && pen.dashes.length)
      for (const dash of dashesOf(mark.curve, pen.dashes)) stroke(dash, []);
    else stroke(style.wobble && mark.view !== undefined ? shaken(mark.curve) : mark.curve);
  }
  return { entities, roles, viewOf };
}

export function movedMark(mark: Mark, by: Point): Mark {
  const move = translation(by);
  if ('curve' in mark) return { ...mark, curve: mapCurve(move, mark.curve) };
  if ('fill' in mark) return { ...mark, fill: mark.fill.map((curve) => mapCurve(move, curve)) };
  if ('lettering' in mark)
    return { ...mark, lettering: { ...mark.lettering, centre: add(mark.lettering.centre, by) } };
  const [from, to, textAt] = [mark.measurement.from, mark.measurement.to, mark.measurement.textAt].map(
    (point) => mapPoint(move, point),
  );
  return { ...mark, measurement: { ...mark.measurement, from, to, textAt } };
}
