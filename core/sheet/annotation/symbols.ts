import {
  type Box,
  boxAt,
  centreOf,
  diagonalOf,
  encloses,
  grow,
  heightOf,
  widthOf,
} from '../../geometry/box.ts';
import { boxOf, distanceTo, isCircle, lengthOf, type Line } from '../../geometry/curve.ts';
import { farEnd, isAxial } from '../../geometry/lines.ts';
import { distance, dot, type Point, subtract, unit } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { groupBy } from '../../geometry/statistics.ts';
import {
  claim,
  type Draft,
  endsOf,
  isLine,
  isPlain,
  isUnclaimed,
  samePen,
  type Text,
  type Trace,
} from '../draft/draft.ts';
import { Ruling } from '../frame/rules.ts';
import { follow } from './leaders.ts';

/** In letter heights: the longest leg of a roughness mark, and the largest block that is a symbol. */
const LONGEST_LEG = 5.5;
const LARGEST_SYMBOL = 16;
/** In the height of the text inside: a tolerance frame or datum box is two tall, and a balloon up to four across. */
const BOX_HEIGHT = 3;
const BALLOON_RADIUS = 2.2;

const isLooseAt = (draft: Draft, end: Point, own: readonly Trace[]): boolean =>
  draft.through(end).every((trace) => own.includes(trace) || !isPlain(trace) || !samePen(trace, own[0]));

/** A tick whose legs open by 60°, one about twice the other, with its bar or circle and its shelf. */
function roughnessAt(draft: Draft, long: Trace<Line>, tip: Point): Trace[] {
  const top = farEnd(long.curve, tip);
  const isShortLeg = (trace: Trace): boolean => {
    if (!isLine(trace) || !samePen(trace, long) || !isPlain(trace)) return false;
    const leg = subtract(farEnd(trace.curve, tip), tip);
    const share = lengthOf(trace.curve) / lengthOf(long.curve);
    return share > 0.25 && share < 0.7 && Math.abs(dot(unit(leg), unit(subtract(top, tip))) - 0.5) < 0.08;
  };
  const short = draft.endingAt(tip).filter(isLine).find(isShortLeg);
  if (!short) return [];
  const { lines, end } = follow(draft, long, tip, isPlain);
  if (lines.length > 2 || !isLooseAt(draft, end, lines)) return [];
  const corner = farEnd(short.curve, tip);
  const isBar = (trace: Trace): boolean =>
    isLine(trace) && distanceTo(long.curve, farEnd(trace.curve, corner)) < 3 * draft.slack;
  const isRing = ({ curve }: Trace): boolean =>
    curve.kind === 'arc' &&
    [long, short].every(
      (leg) => Math.abs(distanceTo(leg.curve, curve.centre) - curve.radius) < 3 * draft.slack,
    );
  const inside = [
    ...draft.endingAt(corner, 3 * draft.slack).filter(isBar),
    ...draft.touching(boxOf(short.curve)).filter(isRing),
  ];
  return [...lines, short, ...inside.filter((trace) => samePen(trace, long))];
}

function claimRoughnessMarks(draft: Draft): void {
  for (const leg of draft.traces.filter(isLine)) {
    const length = lengthOf(leg.curve);
    if (isPlain(leg) && length > draft.letter && length < LONGEST_LEG * draft.letter)
      for (const tip of endsOf(leg.curve)) claim(roughnessAt(draft, leg, tip), 'annotation');
  }
}

const isCrossedByAxis = (draft: Draft, box: Box): boolean =>
  draft.anyTouching(grow(box, -3 * draft.slack), (trace) => trace.style === 'chain' && isLine(trace));

/** The row of cells that a text's cell is one of. */
function rowThrough(draft: Draft, ruling: Ruling, cell: Box): Box {
  let row = cell;
  const height = heightOf(cell);
  for (const side of [-1, 1, -1, 1, -1, 1]) {
    const next = ruling.cellAround(
      [(side < 0 ? row.minX : row.maxX) + side * height * 0.1, cell.minY + height * 0.1],
      8 * height,
    );
    if (next && Math.abs(next.minY - cell.minY) + Math.abs(next.maxY - cell.maxY) < 4 * draft.slack)
      row = { ...row, minX: Math.min(row.minX, next.minX), maxX: Math.max(row.maxX, next.maxX) };
  }
  return row;
}

/** A tolerance frame, a datum's box or a boxed size: lettering fills it. */
function claimBox(draft: Draft, ruling: Ruling, text: Text, dimensioned: ReadonlySet<Trace>): void {
  const cell = ruling.cellAround(text.centre, text.width + BOX_HEIGHT * text.height);
  if (!cell) return;
  const [short, long] = [widthOf(cell), heightOf(cell)].sort((a, b) => a - b);
  if (short > BOX_HEIGHT * text.height || long > text.width + BOX_HEIGHT * text.height) return;
  const row = rowThrough(draft, ruling, cell);
  const strokes = draft
    .touching(row)
    .filter((trace) => isPlain(trace) && encloses(grow(row, 3 * draft.slack), boxOf(trace.curve)));
  if (isCrossedByAxis(draft, row) || strokes.some((trace) => dimensioned.has(trace))) return;
  claim(strokes, 'annotation');
  if (row === cell) claimDatum(draft, cell);
}

/** A circle close round a letter or a number, with no centre lines: a balloon, a datum or a modifier. */
function balloonRound(draft: Draft, text: Text): Trace | undefined {
  if (text.text.length > 3) return undefined;
  return draft
    .touching(boxAt(text.centre))
    .find(
      (trace) =>
        isPlain(trace) &&
        trace.curve.kind === 'arc' &&
        isCircle(trace.curve) &&
        trace.curve.radius < BALLOON_RADIUS * text.height &&
        trace.curve.radius > text.height / 2 &&
        distance(trace.curve.centre, text.centre) < text.height * 0.6 &&
        !draft.through(trace.curve.centre, 3 * draft.slack).some(({ style }) => style === 'chain'),
    );
}

const blockOf = ({ blocks }: Trace | Text): string => blocks.map(({ source }) => source).join('/');

/** A small block that brings its own lettering is a symbol. So is the loose remainder of a block that is mostly annotation. */
export function claimSymbolBlocks(draft: Draft, dimensioned: ReadonlySet<Trace>): void {
  const lettered = new Set(draft.texts.filter(({ owner }) => owner !== 'table').map(blockOf));
  for (const [block, traces] of groupBy(
    draft.traces.filter(({ blocks }) => blocks.length),
    blockOf,
  )) {
    const rest = traces.filter(isUnclaimed);
    if (!rest.length || !lettered.has(block) || traces.some((trace) => trace.role === 'hatch')) continue;
    const role = (['cutLine', 'annotation'] as const).find((known) =>
      traces.some((trace) => trace.role === known),
    );
    const box = boxOfCurves(traces.map(({ curve }) => curve));
    const isSmall =
      Math.min(widthOf(box), heightOf(box)) < LONGEST_LEG * draft.letter &&
      diagonalOf(box) < LARGEST_SYMBOL * draft.letter;
    const own = new Set(rest);
    const isLoose = (trace: Trace): boolean =>
      endsOf(trace.curve).some(
        (end) => !draft.anyThrough(end, draft.slack, (other) => other !== trace && own.has(other)),
      );
    if (role && rest.length <= traces.length - rest.length && rest.every(isLoose)) claim(rest, role);
    else if (
      isSmall &&
      rest.every((trace) => isPlain(trace) && !dimensioned.has(trace)) &&
      rest.some(isLoose)
    )
      claim(rest, 'annotation');
  }
}

/** A datum's triangle stands on an edge, with a stem from its apex to its box. */
function claimDatum(draft: Draft, box: Box): void {
  const isShort = (trace: Trace): trace is Trace<Line> =>
    isLine(trace) && isPlain(trace) && lengthOf(trace.curve) < LONGEST_LEG * draft.letter;
  const [x, y] = centreOf(box);
  for (const root of [
    [x, box.minY],
    [x, box.maxY],
    [box.minX, y],
    [box.maxX, y],
  ] as const)
    for (const stem of draft.endingAt(root, draft.letter / 4).filter(isShort)) {
      const foot = farEnd(stem.curve, root);
      const near = draft
        .through(foot, draft.letter)
        .filter(isShort)
        .filter((trace) => samePen(trace, stem) && lengthOf(trace.curve) < 2 * draft.letter);
      const sides = near.filter(
        ({ curve }) =>
          !isAxial(curve) && endsOf(curve).some((end) => distanceTo(stem.curve, end) < 3 * draft.slack),
      );
      const corners = sides.map(({ curve }) => farEnd(curve, root));
      const base =
        sides.length === 2
          ? draft
              .endingAt(corners[0])
              .filter(isShort)
              .filter(
                (trace) =>
                  samePen(trace, stem) && distance(farEnd(trace.curve, corners[0]), corners[1]) < draft.slack,
              )
          : [];
      claim([stem, ...(sides.length === 2 ? sides : []), ...base], 'annotation');
    }
}

/** Sets aside roughness marks, tolerance frames, datums and balloons. Returns the numbers in the balloons. */
export function claimSymbols(draft: Draft, dimensioned: ReadonlySet<Trace>): string[] {
  claimRoughnessMarks(draft);
  // The first ruling had the frame and the tables in it.
  const ruling = new Ruling(draft);
  const texts = draft.texts.filter(({ owner }) => owner !== 'table');
  for (const text of texts) claimBox(draft, ruling, text, dimensioned);
  return texts.flatMap((text) => {
    const ring = balloonRound(draft, text);
    if (!ring || dimensioned.has(ring)) return [];
    claim([ring], 'annotation');
    return [text.text];
  });
}
