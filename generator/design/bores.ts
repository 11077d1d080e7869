import type { Point } from '../../core/geometry/point.ts';
import type { Choices } from '../conventions.ts';
import { type Bore, radiusOf, spanOf, type Step } from './shaft.ts';
import { COARSE_PITCHES, drillPoint } from './standards.ts';

/** One bore from end to end, or a blind one or a centre hole at each end, or none. */
export function designBores(choices: Choices, steps: readonly Step[], disc: boolean): Bore[] {
  const ends = [steps[0], steps[steps.length - 1]];
  const length = ends[1].end;
  const thinnest = Math.min(
    ...steps.flatMap(({ radii, grooves }) => [...radii, ...grooves.map(({ depth }) => radii[0] - depth)]),
  );
  if (thinnest >= 10 && (disc ? choices.callsFor('throughBore') : choices.takes('throughBore')))
    return [throughBore(choices, ends[0], length, thinnest)];
  if (disc) return [];
  const centred = choices.takes('centreHole');
  return ends.flatMap((step, side) => {
    const radius = Math.min(...step.radii);
    // The two ends of a plain bar share its one step.
    const room = steps.length > 1 ? spanOf(step) : length / 2 - radius / 2;
    const bore =
      radius >= 7 && room >= 16 && choices.takes('blindBore')
        ? blindBore(choices, radius, room)
        : centred && centreHole(radius);
    if (!bore) return [];
    const isToothed = step.surface.kind === 'gear' || step.surface.kind === 'spline';
    const opened = !isToothed && choices.takes('brokenOutSection');
    return [side ? { ...turnedRound(bore, length), opened } : { ...bore, opened }];
  });
}

function throughBore(choices: Choices, first: Step, length: number, thinnest: number): Bore {
  const radius = choices.size(thinnest * 0.25, thinnest * 0.45, 0.5);
  const seat = radius + choices.size(1, radiusOf(first) * 0.15, 0.5);
  const depth = choices.size(3, spanOf(first) * 0.7);
  const mouths: Point[][] = [
    [[0, radius]],
    [[0, radius]],
    [
      [0, radius + 1],
      [1, radius],
    ],
    [
      [0, seat],
      [depth, seat],
      [depth, radius],
    ],
  ];
  const profile: Point[] = [...choices.pick(mouths), [length, radius]];
  return {
    kind: 'through',
    start: 0,
    end: length,
    diameter: 2 * radius,
    profile,
    thread: null,
    opened: false,
  };
}

function blindBore(choices: Choices, outer: number, room: number): Bore {
  const depth = choices.size(room * 0.45, room * 0.7);
  const tapped = [...COARSE_PITCHES].findLast(([major]) => major <= outer * 0.9);
  const isTapped = tapped && choices.takes('insideThread');
  const radius = isTapped
    ? Number((tapped[0] - tapped[1]).toFixed(1)) / 2
    : choices.size(outer * 0.25, outer * 0.45, 0.5);
  const end = depth + (isTapped || choices.chance(0.7) ? drillPoint(radius) : 0);
  const profile: Point[] = [
    [0, radius],
    [depth, radius],
    [end, 0],
  ];
  const thread = isTapped ? { start: 0, end: Math.round(depth * 0.75), major: tapped[0] } : null;
  return { kind: 'blind', start: 0, end, diameter: 2 * radius, profile, thread, opened: false };
}

/** Form A: a 60° seat and a pilot. */
function centreHole(outer: number): Bore {
  const [diameter, mouth] = outer < 9 ? [1.6, 3.35] : outer < 16 ? [2.5, 5.3] : [4, 8.5];
  const seat = ((mouth - diameter) / 2) * Math.sqrt(3);
  const depth = Math.ceil(seat + diameter);
  const end = depth + drillPoint(diameter / 2);
  const profile: Point[] = [
    [0, mouth / 2],
    [seat, diameter / 2],
    [depth, diameter / 2],
    [end, 0],
  ];
  return { kind: 'centre', start: 0, end, diameter, profile, thread: null, opened: false };
}

function turnedRound(bore: Bore, length: number): Bore {
  const { thread } = bore;
  return {
    ...bore,
    start: length - bore.end,
    end: length,
    profile: bore.profile.map(([x, radius]) => [length - x, radius]),
    thread: thread && { ...thread, start: length - thread.end, end: length },
  };
}
