import { arrange } from '../../geometry/arrangement.ts';
import { areaOf, boxOfCurves, type Contour, contourHolds } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { regionsOf } from '../explain/outline.ts';
import { closed } from './contours.ts';
import type { Span } from './depths.ts';
import type { Evidence } from './evidence.ts';
import { axisOfShape, boundsOfShape, type Operation } from './operation.ts';
import type { Score } from './score.ts';
import { ringOf } from './turnings.ts';

/** Cuts that take all of the base's end but some bosses, and those bosses. */
interface Relief {
  readonly cuts: readonly Operation[];
  readonly span: Span;
  readonly bosses: readonly (Prism | Turning)[];
}

/** What some turned cuts leave standing on their axis. */
function leftBy(cuts: readonly Turning[], span: Span, tolerance: number): Contour[] {
  const contours = cuts.map(({ contour }) => contour);
  const plan = arrange(
    [...ringOf(span, boxOfCurves(contours.flat()).maxY), ...contours.flat()],
    tolerance / 2,
  );
  const left = [...plan.faces.keys()].filter((face) => {
    const at = pointInside([plan.faces[face].contour]);
    return at[0] > span[0] && at[0] < span[1] && !contours.some((contour) => contourHolds(contour, at));
  });
  return regionsOf(plan, new Set(left), tolerance).map(([outer]) => closed(outer, tolerance));
}

function turnedReliefs(base: Prism, others: readonly Operation[], { bounds, tolerance }: Evidence): Relief[] {
  const across = (base.axis + 1) % 3;
  const outside = others.flatMap((cut) => {
    const { adds, shape } = cut;
    const own = boundsOfShape(shape);
    const isClear = own.min[across] < bounds.min[across] && own.max[across] > bounds.max[across];
    return !adds && shape.kind === 'turning' && axisOfShape(shape) === base.axis && isClear
      ? [{ cut, shape, from: own.min[base.axis], to: own.max[base.axis] }]
      : [];
  });
  return [...groupBy(outside, ({ shape }) => shape.frame)].flatMap(([frame, own]) =>
    [0, 1].flatMap((end) => {
      // The cuts that follow on from each other from this end, up to each level that one of them stops at.
      const ordered = own.toSorted((a, b) => (end ? b.to - a.to : a.from - b.from));
      return ordered
        .map((_, i) => ordered.slice(0, ordered.length - i))
        .map((run): Relief => {
          const span: Span = end
            ? [Math.min(...run.map(({ from }) => from)), base.to]
            : [base.from, Math.max(...run.map(({ to }) => to))];
          const left = leftBy(
            run.map(({ shape }) => shape),
            span,
            tolerance,
          );
          return {
            cuts: run.map(({ cut }) => cut),
            span,
            bosses: left.map((contour) => ({ kind: 'turning', frame, contour })),
          };
        });
    }),
  );
}

const milledReliefs = (base: Prism, others: readonly Operation[]): Relief[] =>
  others.flatMap((cut) => {
    const { adds, shape } = cut;
    if (adds || shape.kind !== 'prism' || shape.axis !== base.axis || shape.region.length < 2) return [];
    if (Math.abs(areaOf(shape.region[0]) / areaOf(base.region[0]) - 1) > NOISE) return [];
    const bosses = shape.region.slice(1).map((island) => ({ ...shape, region: [island] }));
    return [{ cuts: [cut], span: [shape.from, shape.to], bosses }];
  });

/** The search only cuts. Where that leaves bosses standing on a face, a designer would draw a thinner base and add them. */
export function raiseBosses(score: Score, evidence: Evidence): void {
  for (let isRaised = true; isRaised;) {
    const [stock, ...others] = score.operations;
    const base = stock.shape;
    if (base.kind !== 'prism') return;
    const move = [...milledReliefs(base, others), ...turnedReliefs(base, others, evidence)]
      .filter(({ span, bosses }) => span[0] <= base.from !== span[1] >= base.to && bosses.length)
      .filter(({ bosses }) => bosses.every((boss) => boss.kind === 'prism' || boss.contour.length))
      .map(({ cuts, span, bosses }) => {
        const thinner = span[0] <= base.from ? { ...base, from: span[1] } : { ...base, to: span[0] };
        return {
          takesOut: [stock, ...cuts],
          putsIn: [thinner, ...bosses].map((shape) => ({ adds: true, shape })),
        };
      })
      .find((some) => score.gainOf(some, -NOISE) > -NOISE);
    if (move) score.apply(move);
    isRaised = !!move;
  }
}
