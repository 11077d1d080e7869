import { type Box, boxAround } from '../../geometry/box.ts';
import { arc, type Arc, type Line, line } from '../../geometry/curve.ts';
import { arcAlong, lineAlong } from '../../geometry/fit.ts';
import { angleOf, distance, dot, lerp, radians, subtract, TURN } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { median, sum } from '../../geometry/statistics.ts';
import { Moments } from './moments.ts';
import type { Piece } from './pieces.ts';
import type { Sample } from './skeleton.ts';

/** A line or circle that strokes lie along, from its first sample to its last. What is drawn on it is read later. */
export interface Carrier {
  readonly curve: Line | Arc;
  readonly samples: readonly Sample[];
}

/** Pixels between two pieces of one line: a gap between dashes, with a junction at each side. */
const WIDEST_BREAK = 40;
/** The squared pixels that a piece may add to the error, in all and for each of its samples. */
const LEEWAY = { piece: 4, sample: 0.45 };
/** Straight pieces that turn through less than this together are no arc. */
const LEAST_SWEEP = radians(28);
const LARGEST_RADIUS = 4000;

const boxOf = ({ samples }: Piece): Box => boxAround(samples.map(({ at }) => at));

/** The pieces, from a seed outwards, that lie on one line or one circle with it. */
function grown(seed: readonly Piece[], kind: Piece['kind'], near: (piece: Piece) => Piece[]): Piece[] {
  const members = new Set<Piece>();
  const candidates = new Set<Piece>();
  let moments = new Moments(seed[0].samples[0].at);
  const admit = (piece: Piece): void => {
    members.add(piece);
    candidates.delete(piece);
    moments = moments.with(piece.samples);
    for (const other of near(piece)) if (!members.has(other)) candidates.add(other);
  };
  seed.forEach(admit);
  for (;;) {
    const error = moments.errors()[kind];
    let [next, lowest]: [Piece | null, number] = [null, 1];
    for (const piece of candidates) {
      const added = moments.with(piece.samples).errors()[kind] - error - piece.error;
      const strain = added / (LEEWAY.piece + LEEWAY.sample * Math.min(piece.samples.length, moments.count));
      // Long pieces go first, since a short one fits nearly anything and would lead astray.
      if (strain < 1 && (strain - 1) * piece.samples.length < lowest)
        [next, lowest] = [piece, (strain - 1) * piece.samples.length];
      if (strain > 30 && moments.count > 100) candidates.delete(piece);
    }
    if (!next) return [...members];
    admit(next);
  }
}

/** Where a stroke swells, another has run into it and pulls its middle aside. */
function unswollen(pieces: readonly Piece[]): Sample[] {
  const usual = median(pieces.flatMap(({ samples }) => samples.map(({ width }) => width)));
  return pieces.flatMap(({ samples }) => {
    const own = samples.length > 60 ? median(samples.map(({ width }) => width)) : usual;
    const inner = samples.length > 12 ? samples.slice(2, -2) : samples;
    const kept = inner.filter(({ width }) => width < own + 1.2);
    return pieces.length > 1 || kept.length > 3 ? kept : inner;
  });
}

function straight(pieces: readonly Piece[]): Carrier {
  const samples = pieces.flatMap((piece) => piece.samples);
  const sound = unswollen(pieces);
  const fitted = lineAlong((sound.length > 3 ? sound : samples).map(({ at }) => at));
  const along = subtract(fitted.to, fitted.from);
  const shares = samples
    .map(({ at }) => dot(subtract(at, fitted.from), along) / dot(along, along))
    .sort((a, b) => a - b);
  return {
    curve: line(
      lerp(fitted.from, fitted.to, shares[0]),
      lerp(fitted.from, fitted.to, shares[shares.length - 1]),
    ),
    samples,
  };
}

/** Its arc leaves out the widest opening between its samples. */
function round(pieces: readonly Piece[]): (Carrier & { curve: Arc }) | null {
  const samples = pieces.flatMap((piece) => piece.samples);
  const sound = unswollen(pieces);
  const fitted = arcAlong((sound.length > 8 ? sound : samples).map(({ at }) => at));
  if (!fitted || fitted.radius > LARGEST_RADIUS) return null;
  const angles = samples.map(({ at }) => angleOf(subtract(at, fitted.centre))).sort((a, b) => a - b);
  const openings = angles.map((angle, i) => angle - (i ? angles[i - 1] : angles[angles.length - 1] - TURN));
  const widest = openings.reduce((best, opening, i) => (opening > openings[best] ? i : best), 0);
  return { curve: arc(fitted.centre, fitted.radius, angles[widest], TURN - openings[widest]), samples };
}

/** Gathers the pieces, the longest first, on as few lines and circles as fit them. */
export function carriersOf(pieces: readonly Piece[]): Carrier[] {
  const index = new SpatialIndex(pieces, boxOf);
  const taken = new Set<Piece>();
  const near = (piece: Piece): Piece[] => {
    const ends = [piece.samples[0], piece.samples[piece.samples.length - 1]];
    const isNear = ({ samples }: Piece): boolean =>
      ends.some(
        ({ at }) =>
          Math.min(distance(at, samples[0].at), distance(at, samples[samples.length - 1].at)) < WIDEST_BREAK,
      );
    return ends
      .flatMap(({ at }) => index.near(at, WIDEST_BREAK))
      .filter((other) => !taken.has(other) && isNear(other));
  };
  const carriers: Carrier[] = [];
  for (const seed of pieces.toSorted((a, b) => b.samples.length - a.samples.length)) {
    if (taken.has(seed)) continue;
    const inLine = seed.kind === 'line' ? grown([seed], 'line', near) : [seed];
    const onCircle = grown([seed], 'arc', near);
    const bent = seed.kind === 'arc' || sizeOf(onCircle) > 1.3 * sizeOf(inLine) ? round(onCircle) : null;
    const isRound = bent && isBent(bent, seed);
    carriers.push(isRound ? bent : straight(inLine));
    for (const piece of isRound ? onCircle : inLine) taken.add(piece);
  }
  return carriers;
}

const sizeOf = (pieces: readonly Piece[]): number => sum(pieces, ({ samples }) => samples.length);

function isBent({ curve: { radius, sweep }, samples }: Carrier & { curve: Arc }, seed: Piece): boolean {
  const rise = radius * (1 - Math.cos(sweep / 2));
  if (seed.kind === 'arc') return rise > 2;
  // A few short straight pieces always lie on some circle.
  return (
    sweep > LEAST_SWEEP &&
    rise > 4 &&
    samples.length > Math.max(40, 0.45 * radius * sweep) &&
    samples.length > 2.2 * seed.samples.length
  );
}
