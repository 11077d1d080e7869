import type { Choices } from '../conventions.ts';
import { type Corner, middleOf, plainOf, radiusOf, spanOf, type Step, type Surface } from './shaft.ts';
import { COARSE_PITCHES, THREAD_DIAMETERS, threadDepth } from './standards.ts';

const PLAIN: Surface = { kind: 'od' };

/** The turned shape. `disc` asks for a short one, such as a bush or a pulley. */
export function designSteps(choices: Choices, disc: boolean): Step[] {
  const diameters = designDiameters(choices, disc);
  const widest = Math.max(...diameters);
  let end = 0;
  const blanks = diameters.map((diameter, i): Step => {
    const start = end;
    const isInner = i > 0 && i < diameters.length - 1;
    // A short neck would be a groove.
    const isNeck = diameter < diameters[i - 1] && diameter < diameters[i + 1];
    const isCollar = disc || (isInner && choices.chance(diameter === widest ? 0.5 : 0.1) && !isNeck);
    const slenderness = diameters.length < 3 || choices.chance(0.08) ? 5 : 1.7;
    end += isCollar
      ? choices.size(2 + diameter * 0.05, 6 + diameter * (disc ? 0.4 : 0.3))
      : choices.size(8 + diameter * 0.5, 14 + diameter * slenderness);
    return {
      start,
      end,
      radii: [diameter / 2, diameter / 2],
      offset: 0,
      surface: PLAIN,
      corners: [null, null],
      grooves: [],
    };
  });
  const steps: Step[] = [...blanks];
  steps.forEach(
    (step, i) =>
      (steps[i] = withSurface(choices, step, [steps[i - 1], steps[i + 1]], step.radii[0] * 2 === widest)),
  );
  steps.forEach((step, i) => (steps[i] = withCorners(choices, step, [steps[i - 1], steps[i + 1]])));
  return steps.map(
    (step) =>
      (disc && 2 * radiusOf(step) === widest && withBeltGrooves(choices, step)) ||
      withGroove(choices, step, end),
  );
}

/** Rising to the widest and falling again, now and then with a neck. */
function designDiameters(choices: Choices, disc: boolean): number[] {
  const widest = disc
    ? choices.size(50, 180, 2)
    : choices.pick([22, 26, 30, 32, 36, 40, 45, 48, 52, 56, 62, 70, 80, 95, 130]);
  const falling = (count: number): number[] => {
    const run: number[] = [];
    for (let diameter = widest; run.length < count;) {
      diameter -= choices.size(Math.max(2, diameter * (disc ? 0.2 : 0.06)), diameter * (disc ? 0.68 : 0.24));
      if (diameter % 5 === 1 || diameter % 10 === 9 || diameter % 10 === 3) diameter -= 1;
      if (diameter < 10) break;
      run.push(diameter);
    }
    return run;
  };
  const left = falling(disc ? choices.size(0, 1) : choices.pick([0, 1, 2, 2, 3, 3, 4])).reverse();
  const right = falling(disc ? 1 : choices.pick([0, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4]));
  if (right.length > 2 && choices.chance(0.2)) [right[0], right[1]] = [right[1], right[0]];
  return [...left, widest, ...right];
}

type Neighbours = readonly [Step | undefined, Step | undefined];

/** The radius with which a neighbour meets the step. */
const meeting = (neighbours: Neighbours, side: number): number => neighbours[side]?.radii[1 - side] ?? 0;

function withSurface(choices: Choices, step: Step, neighbours: Neighbours, isWidest: boolean): Step {
  const radius = radiusOf(step);
  const [before, after] = [meeting(neighbours, 0), meeting(neighbours, 1)];
  const clearance = radius - Math.max(before, after);
  if (isWidest) return withCrown(choices, step, clearance, Boolean(before && after));
  const isEnd = !before || !after;
  const major = THREAD_DIAMETERS.findLast((diameter) => diameter <= 2 * radius) ?? 0;
  // Further in, a thread for a lock nut has to stand above what the nut passes over.
  const mayThread =
    isEnd || (spanOf(step) >= 16 && major / 2 >= Math.min(before, after) + 2.5 && choices.chance(0.3));
  if (mayThread && neighbours[0]?.surface.kind !== 'taper' && choices.takes('thread')) {
    const pitch =
      (isEnd && choices.chance(0.4) && COARSE_PITCHES.get(major)) || (major < 14 ? 1 : major < 42 ? 1.5 : 2);
    return {
      ...step,
      radii: [major / 2, major / 2],
      surface: { kind: 'thread', pitch, start: step.start, end: step.end },
    };
  }
  if (isEnd && radius >= 10 && spanOf(step) > radius && choices.takes('spline')) {
    const teeth = radius < 18 ? 6 : choices.pick([6, 8]);
    const root = radius - choices.size(radius * 0.1, radius * 0.16, 0.5);
    return { ...step, surface: { kind: 'spline', teeth, root, width: Math.round((root * 2.9) / teeth) } };
  }
  const slopes =
    before < radius !== after < radius && neighbours[0]?.surface.kind !== 'taper' && spanOf(step) >= 12;
  const drop = isEnd ? spanOf(step) / choices.pick([20, 20, 10]) : radius - Math.min(before, after);
  if (!slopes || drop > radius / 3 || !choices.takes('taper')) return step;
  return {
    ...step,
    surface: { kind: 'taper' },
    radii: before < after ? [radius - drop, radius] : [radius, radius - drop],
  };
}

/** The widest step may be a gear or an eccentric. */
function withCrown(choices: Choices, step: Step, clearance: number, isInner: boolean): Step {
  const radius = radiusOf(step);
  const module = [3, 2.5, 2, 1.5, 1].find((size) => 2.25 * size < clearance && radius / size >= 9);
  if (module && spanOf(step) >= 10 && choices.takes('gear')) {
    const teeth = Math.ceil((2 * radius) / module) - 2;
    const tip = (module * (teeth + 2)) / 2;
    return { ...step, radii: [tip, tip], surface: { kind: 'gear', module, teeth } };
  }
  if (!isInner || !choices.takes('eccentric')) return step;
  const offset = choices.size(1.5, 2 + radius / 8, 0.5);
  return { ...step, radii: [radius + offset, radius + offset], offset: choices.pick([offset, -offset]) };
}

function withCorners(choices: Choices, step: Step, neighbours: Neighbours): Step {
  if (step.surface.kind === 'taper' || step.surface.kind === 'spline') return step;
  const [first, last] = [0, 1].map((side) => {
    const neighbour = neighbours[side];
    const rise = meeting(neighbours, side) - step.radii[side];
    const taken = neighbour?.corners[1 - side];
    const offsets = Math.abs(step.offset - (neighbour?.offset ?? 0));
    const used =
      taken?.kind === 'chamfer' ? taken.depth : taken?.kind === 'undercut' ? 0 : (taken?.length ?? 0);
    const room = Math.min(Math.abs(rise) - offsets - used - 0.5, spanOf(step) / 4);
    const fullHeight =
      !offsets && !taken && rise < spanOf(step) / 4 && neighbour?.surface.kind === 'od' ? rise : 0;
    return rise > 0
      ? insideCorner(choices, step, room, fullHeight)
      : outsideCorner(choices, step, room, !neighbour);
  });
  const corners = [first, last] as const;
  if (step.surface.kind !== 'thread') return { ...step, corners };
  // With no undercut to run into, a thread stops short of its shoulder.
  const stop = (corner: Corner | null, isShoulder: boolean): number =>
    !isShoulder ? 0 : corner?.kind === 'undercut' ? corner.length : Math.round(spanOf(step) / 4);
  const [start, end] = [
    step.start + stop(first, meeting(neighbours, 0) > step.radii[0]),
    step.end - stop(last, meeting(neighbours, 1) > step.radii[1]),
  ];
  return { ...step, corners, surface: { ...step.surface, start, end } };
}

/** `fullHeight` is the shoulder's, where a fillet may take up all of it. */
function insideCorner(choices: Choices, step: Step, room: number, fullHeight: number): Corner | null {
  const { surface } = step;
  const flank = choices.pick(['square', 'square', 'square', 'sloped', 'rounded'] as const);
  if (surface.kind === 'thread') {
    const depth = Math.ceil(2 * threadDepth(surface.pitch) + 0.3) / 2;
    const relieved = choices.chance(0.65) && choices.callsFor('undercut');
    return relieved ? { kind: 'undercut', length: Math.ceil(2 * depth + 0.5), depth, flank } : null;
  }
  if (spanOf(step) >= 14 && choices.takes('undercut'))
    return {
      kind: 'undercut',
      length: choices.pick([2.5, 3, 4]),
      depth: choices.pick([0.3, 0.5, 0.5, 1]),
      flank,
    };
  if (room < 0.5 || !choices.takes('fillet')) return null;
  if (fullHeight && choices.chance(0.25)) return { kind: 'fillet', length: fullHeight };
  return {
    kind: 'fillet',
    length: choices.size(Math.min(1, room), Math.min(room, 1 + radiusOf(step) / 8), 0.5),
  };
}

function outsideCorner(choices: Choices, step: Step, room: number, isEnd: boolean): Corner | null {
  if (room < 0.5) return null;
  const { surface } = step;
  if (surface.kind === 'thread') {
    const length = Math.ceil(2 * threadDepth(surface.pitch)) / 2;
    return choices.callsFor('chamfer') ? { kind: 'chamfer', length, depth: length } : null;
  }
  const longest = Math.min(room, surface.kind === 'gear' ? surface.module : 1 + radiusOf(step) / 16);
  const length = choices.size(Math.min(1, room) - 0.49, longest, 0.5);
  if (choices.takes(isEnd ? 'chamfer' : 'shoulderChamfer'))
    return {
      kind: 'chamfer',
      length,
      depth: length >= 1.5 && choices.chance(0.15) ? length * Math.tan(Math.PI / 6) : length,
    };
  return surface.kind === 'od' && choices.takes('roundedEdge') ? { kind: 'round', length } : null;
}

/** A circlip's groove lies near the end of its step that is further from the shaft's middle. */
function withGroove(choices: Choices, step: Step, length: number): Step {
  const plain = plainOf(step);
  if (step.surface.kind !== 'od' || spanOf(plain) < 16 || !choices.takes('ringGroove')) return step;
  const width = choices.pick([1.1, 1.3, 1.6, 1.85, 2.15, 3, 4]);
  const edge = choices.size(2, 2 + spanOf(plain) / choices.pick([8, 8, 3]));
  const start = plain.start + plain.end < length ? plain.start + edge : plain.end - edge - width;
  const rounded = width >= 3 && choices.chance(0.4);
  const depth = choices.size(
    0.5,
    Math.min(rounded ? 1.25 : Infinity, 0.6 + radiusOf(step) / choices.pick([14, 14, 6])),
    0.25,
  );
  return { ...step, grooves: [{ start, end: start + width, depth, form: rounded ? 'rounded' : 'square' }] };
}

function withBeltGrooves(choices: Choices, step: Step): Step | null {
  const [width, depth] = radiusOf(step) < 55 ? [9.7, 9] : [12.7, 12];
  const [plain, pitch] = [plainOf(step), Math.round(width + 2.3)];
  const count = Math.min(3, Math.floor((spanOf(plain) - 1) / pitch));
  if (step.surface.kind !== 'od' || count < 1 || radiusOf(step) < 35 || !choices.takes('beltGrooves'))
    return null;
  const centres = Array.from({ length: count }, (_, i) => middleOf(plain) + pitch * (i - (count - 1) / 2));
  return {
    ...step,
    grooves: centres.map((x) => ({ start: x - width / 2, end: x + width / 2, depth, form: 'vee' })),
  };
}
