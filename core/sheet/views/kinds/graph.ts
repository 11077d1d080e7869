import type { Graph, GraphEdge } from '../../../crf/model.ts';
import {
  diagonalOf,
  encloses,
  gapBetween,
  grow,
  heightOf,
  overlaps,
  widthOf,
} from '../../../geometry/box.ts';
import { boxOf } from '../../../geometry/curve.ts';
import { areSquare, directionOf, isAxial } from '../../../geometry/lines.ts';
import type { Point } from '../../../geometry/point.ts';
import { type Draft, endsOf, isEdge, isLine, type Trace, VIEW_REACH } from '../../draft/draft.ts';
import { isNear } from '../../scale/consensus.ts';
import { readCallout } from '../../wording/callout.ts';
import { centreLinesOf, Figure } from '../figures.ts';
import type { Panel } from '../layout.ts';
import { AXES, hasLevel, isRegistered, levelsOf, registrationOf, spanAlong } from '../levels.ts';
import { areAligned } from '../view-kinds.ts';
import { isSquareOn, type Shape, shapeOf } from './shape.ts';

/** A panel, with what is measured of it once. */
export interface Sighted extends Panel {
  readonly shape: Shape;
  /** How many dimensions start on its lines. */
  readonly measures: number;
  readonly levels: readonly (readonly number[])[];
}

/** Only so many of the largest figures are compared with the others, and fewer still decided together. */
const MOST = { compared: 60, linked: 10 };

/** What a bare rectangle holds, if that nearly fills it: a picture's box says nothing of the picture. */
function unboxed(draft: Draft, figure: Figure): Figure {
  const inner = grow(figure.box, -draft.letter / 3);
  const edges = figure.traces.filter(isEdge);
  const content = edges.filter(({ curve }) => overlaps(inner, boxOf(curve)));
  if (!content.length || content.length > edges.length - 4) return figure;
  const held = new Figure(content, draft);
  const isBox = edges.every(({ curve }) => isAxial(curve) || overlaps(inner, boxOf(curve)));
  return isBox && encloses(inner, held.box) && 2 * diagonalOf(held.box) > diagonalOf(figure.box)
    ? held
    : figure;
}

export function sighted(draft: Draft, panel: Panel): Sighted {
  const edges = panel.figure.traces.filter(isEdge).map(({ curve }) => curve);
  const measures = panel.dimensions.filter(({ from, to }) =>
    [from, to].some((end) => panel.figure.distanceTo(end) < draft.letter),
  ).length;
  return {
    ...panel,
    measures,
    shape: shapeOf(measures ? panel.figure : unboxed(draft, panel.figure), 2 * draft.slack),
    levels: AXES.map((axis) => levelsOf(edges, axis, draft.slack)),
  };
}

/** Each step that a value passes is a fact, so that what is learnt of one step holds for those beyond it. */
const over = (name: string, value: number, steps: readonly number[]): string[] =>
  steps.filter((step) => value > step).map((step) => `${name} > ${step}`);
const under = (name: string, value: number, steps: readonly number[]): string[] =>
  steps.filter((step) => value < step).map((step) => `${name} < ${step}`);
const holding = (facts: Readonly<Record<string, unknown>>): string[] =>
  Object.keys(facts).filter((name) => facts[name]);

function shapeFacts({ square, round, oval, slants, isometric, forks }: Shape): string[] {
  return [
    ...over('square or round', square + round, [0.35, 0.6, 0.9]),
    ...under('square or round', square + round, [0.35, 0.1]),
    ...over('round', round, [0.01, 0.3]),
    ...over('oval', oval, [0.03, 0.2, 0.5]),
    ...over('slants', slants, [0, 1]),
    ...over('isometric', isometric, [0.15, 0.45]),
    ...over('forks', forks, [0, 0.1]),
  ];
}

/** Whether its outline stops at a thin ring or a freehand line, as a detail's does. */
function isTornOff(draft: Draft, { traces }: Figure): boolean {
  const reach = VIEW_REACH * draft.letter;
  const isTorn = (edge: Trace, end: Point): boolean =>
    draft.anyThrough(end, reach, ({ role, curve }) => role === 'thin' && curve.kind !== 'line') &&
    !draft.anyThrough(end, reach, (other) => other !== edge && other.role === 'visible');
  return (
    traces.some(({ role }) => role === 'thin') &&
    traces.filter(
      (trace) => trace.role === 'visible' && endsOf(trace.curve).some((end) => isTorn(trace, end)),
    ).length > 1
  );
}

function markingFacts(draft: Draft, { figure, measures, caption, breaks, isHatched }: Sighted): string[] {
  const axes = centreLinesOf(draft, figure)
    .filter(isLine)
    .slice(0, MOST.compared)
    .map(({ curve }) => directionOf(curve));
  const isOn = (point: Point): boolean => figure.distanceTo(point) < draft.letter;
  const inside = draft
    .textsTouching(figure.box)
    .filter(({ owner, centre }) => owner !== 'dimension' && figure.covers(centre));
  return [
    ...over('dimensions', measures, [0, 2]),
    ...holding({
      hatched: isHatched,
      broken: breaks.length,
      'hidden lines': figure.traces.some(({ role }) => role === 'hidden'),
      'centre line': axes.length,
      'centre cross': axes.some((a) => axes.some((b) => areSquare(a, b))),
      'called out': draft.texts.some(({ target, text }) => target && isOn(target) && readCallout(text)),
      'holds words': inside.length,
      'torn off': isTornOff(draft, figure) && !breaks.length,
      [`caption ${caption?.kind ?? (caption?.label ? 'letter' : 'scale')}`]: caption,
    }),
  ];
}

/** A local view, such as a keyway's outline, stands square off its feature: both its ends are levels of the larger view. */
export const isLocalViewOf = (local: Sighted, host: Sighted, { letter, slack }: Draft): boolean =>
  isSquareOn(local.shape) &&
  gapBetween(local.figure.box, host.figure.box) > 0 &&
  AXES.some((axis) => {
    const [low, high] = spanAlong(local.figure.box, axis);
    return high - low > letter && [low, high].every((rim) => hasLevel(host.levels[axis], rim, slack));
  });

/** How two figures stand to each other. */
function relationsOf(a: Sighted, b: Sighted, { letter, slack }: Draft): string[] {
  const [one, other] = [a.figure.box, b.figure.box];
  const sizesOf = ({ figure: { box }, magnification }: Sighted): number[] =>
    [widthOf(box), heightOf(box)].map((size) => size / magnification);
  const isApart = gapBetween(one, other) > 0;
  const facesAlong = AXES.filter((axis) => {
    const [[low, high], [from, to]] = [spanAlong(one, axis), spanAlong(other, axis)];
    return isApart && low < to && from < high;
  });
  return holding({
    'in projection': areAligned(one, other, letter / 2),
    'levels line up': facesAlong.some((axis) =>
      isRegistered(registrationOf(a.levels[axis], b.levels[axis], slack)),
    ),
    'shares a size': sizesOf(a).some((size) =>
      sizesOf(b).some((own) => isNear(size, own, 0.003 + slack / size)),
    ),
  });
}

function nodeOf(draft: Draft, panel: Sighted, panels: readonly Sighted[]): string[] {
  const { figure, magnification, shape } = panel;
  const others = panels.slice(0, MOST.compared).filter((other) => other !== panel);
  const size = diagonalOf(figure.box);
  const relations = others.flatMap((other) =>
    relationsOf(panel, other, draft).map(
      (relation) => `${relation} with a ${isSquareOn(other.shape) ? 'square' : 'slanted'} figure`,
    ),
  );
  const sharesSize = (): boolean =>
    others.some(
      (other) => other.magnification === 1 && relationsOf(panel, other, draft).includes('shares a size'),
    );
  const look = isSquareOn(shape) ? 'square' : 'slanted';
  const isUndimensioned = !panel.dimensions.length && others.some(({ dimensions }) => dimensions.length);
  return [
    'figure',
    ...shapeFacts(shape),
    ...markingFacts(draft, panel),
    ...new Set(relations),
    ...under('letters across', size / draft.letter, [2.5, 4, 7, 12]),
    ...under('share of the largest', size / diagonalOf(panels[0].figure.box), [0.05, 0.1, 0.25]),
    ...over('strokes', figure.traces.length, [4, 12]),
    ...holding({
      alone: !others.length,
      [`${look} and undimensioned`]: isUndimensioned,
      [`${look} beside a square figure`]: others.some(
        (other) => isSquareOn(other.shape) && diagonalOf(other.figure.box) > size / 3,
      ),
      reduced: magnification < 1,
      [`enlarged, and shares ${magnification > 1 && sharesSize() ? 'a' : 'no'} size`]:
        magnification > 1 && panel.caption?.kind !== 'section',
    }),
  ];
}

/** A node for each closed figure, the largest first, and an edge for each two that look like views of one thing. */
export function graphOf(draft: Draft, panels: readonly Sighted[]): Graph {
  const linked = panels.slice(0, MOST.linked);
  const edges = linked.flatMap((panel, from) =>
    linked.slice(0, from).flatMap((larger, to): GraphEdge[] => {
      const attributes = relationsOf(panel, larger, draft).filter((relation) => relation !== 'shares a size');
      return attributes.length ? [{ from, to, attributes }] : [];
    }),
  );
  return { nodes: panels.map((panel) => nodeOf(draft, panel, panels)), edges };
}
