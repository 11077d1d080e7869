import type { Point } from '../../core/geometry/point.ts';
import type { Choices } from '../conventions.ts';
import { bandsOf } from './profile.ts';
import { type BoltCircle, type Bore, radiusOf, type Recess, type Shaft, spanOf, type Step } from './shaft.ts';
import { drillPoint, keyFor } from './standards.ts';

type Wheel = Pick<Shaft, 'recesses' | 'boltCircle' | 'hubKeyway'>;

export const NO_WHEEL: Wheel = { recesses: [], boltCircle: null, hubKeyway: null };

/** Millimetres of metal that are left between two features. */
const WALL = 2;

/** What a disc has between its bore and its rim. All of it is drawn in section. */
export function designWheel(choices: Choices, steps: readonly Step[], bore: Bore): Wheel {
  const rim = steps.reduce((widest, step) => (radiusOf(step) > radiusOf(widest) ? step : widest));
  const radiiOf = (some: readonly Step[]): number[] =>
    bandsOf({ steps: some }).flatMap(({ curve }) =>
      curve.kind === 'line'
        ? [curve.from[1], curve.to[1]]
        : [curve.centre[1] - curve.radius, curve.centre[1]],
    );
  const hubKeyway = bore.profile.length === 2 && choices.takes('hubKeyway') ? hubKeywayOf(bore) : null;
  const hollow = Math.max(hubKeyway?.height ?? 0, ...bore.profile.map(([, radius]) => radius));
  const inner = Math.ceil(Math.max(hollow + WALL, ...radiiOf(steps.filter((step) => step !== rim))) + WALL);
  const teeth = rim.surface.kind === 'gear' ? 2.25 * rim.surface.module : 0;
  const outer = Math.floor(Math.min(radiusOf(rim) - teeth, ...radiiOf([rim])) - WALL);
  const recesses =
    outer - inner >= 5 && spanOf(rim) >= 9 && choices.takes('recess')
      ? recessesOf(choices, rim, inner, outer)
      : [];
  if (outer - inner < 7 || !choices.takes('boltCircle')) return { recesses, boltCircle: null, hubKeyway };
  const half = choices.size(1.5, (outer - inner) / 2 - 1.5, 0.25);
  const [start, end] = [recesses[0]?.end ?? rim.start, recesses[1]?.start ?? rim.end];
  const hole = holeAlong(
    [
      [start, half],
      [end, half],
    ],
    'through',
  );
  return {
    recesses,
    hubKeyway,
    boltCircle: { hole, count: choices.pick([4, 4, 6, 8]), radius: (inner + outer) / 2 },
  };
}

function hubKeywayOf({ diameter }: Bore): Shaft['hubKeyway'] {
  const { width, depth } = keyFor(diameter);
  return { width, height: diameter / 2 + Math.round(depth * 7) / 10 };
}

function recessesOf(choices: Choices, { start, end }: Step, inner: number, outer: number): Recess[] {
  const depth = choices.size(2, (end - start) / 3);
  const both = [
    { start, end: start + depth, inner, outer, mouth: start },
    { start: end - depth, end, inner, outer, mouth: end },
  ];
  return choices.chance(0.75) ? both : both.slice(0, 1);
}

function holeAlong(profile: readonly Point[], kind: Bore['kind']): Bore {
  const [[start, radius], [end]] = [profile[0], profile[profile.length - 1]];
  return { kind, start, end, diameter: 2 * radius, profile, thread: null, opened: false };
}

/** Two holes in the left end face, for a retaining plate's screws. */
export function designEndHoles(choices: Choices, first: Step): BoltCircle | null {
  const radius = Math.min(...first.radii);
  if (first.surface.kind !== 'od' || radius < 15 || spanOf(first) < 30 || !choices.takes('endHoles'))
    return null;
  const [major, half] = radius < 24 ? [6, 2.5] : [8, 3.4];
  const depth = 2.5 * major;
  const hole = holeAlong(
    [
      [0, half],
      [depth, half],
      [depth + drillPoint(half), 0],
    ],
    'blind',
  );
  const thread =
    choices.chance(0.7) && choices.callsFor('insideThread') ? { start: 0, end: 2 * major, major } : null;
  return { hole: { ...hole, thread }, count: 2, radius: Math.floor(radius / 2) };
}
