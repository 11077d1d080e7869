import { arc, type Arc, type Curve, line, type Line } from '../../geometry/curve.ts';
import { areParallel, dot3, moved, type Plane, type Point3, subtract3 } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { heartOf } from '../propose/patches.ts';
import { type Face, outwardsAt } from '../shell.ts';
import { centreOfSphere, meridianOf, profileAbout, radiusOf } from '../space/surface.ts';
import { joinedSpans, type Span, spanOver } from './spans.ts';

/** A stretch of profile with one radius at each place along the axis. */
export interface Wall {
  readonly profile: Line | Arc;
  /** For an arc: 1 for its outer half, -1 for its inner. */
  readonly half: number;
  /** Whether the material is on the axis's side. */
  readonly encloses: boolean;
  readonly span: Span;
  /** Where its faces begin and end, within the span. */
  readonly stops: readonly number[];
}

export function radiusAt({ profile, half }: Pick<Wall, 'profile' | 'half'>, along: number): number {
  if (profile.kind === 'arc')
    return (
      profile.centre[1] +
      half * Math.sqrt(Math.max(0, profile.radius ** 2 - (along - profile.centre[0]) ** 2))
    );
  const { from, to } = profile;
  return Math.max(0, from[1] + ((along - from[0]) * (to[1] - from[1])) / (to[0] - from[0]));
}

export function curveOf(wall: Wall, from: number, to: number): Curve {
  const { profile, half } = wall;
  if (profile.kind === 'line') return line([from, radiusAt(wall, from)], [to, radiusAt(wall, to)]);
  const [start, end] = [from, to].map(
    (along) => half * Math.acos(Math.max(-1, Math.min(1, (along - profile.centre[0]) / profile.radius))),
  );
  return arc(profile.centre, profile.radius, start, end - start);
}

/** A wall that ends against a round or sloping face runs on by this share of its radius, so that the two truly cross. */
const OVERRUN = 0.25;

export function turnedWallsOf(faces: readonly Face[], frame: Plane, tolerance: number): Wall[] {
  const start = dot3(frame.origin, frame.x);
  const along = (point: Point3): number => dot3(point, frame.x) - start;
  return [...groupBy(faces, ({ surface }) => surface)].flatMap(([surface, own]) => {
    const profile = profileAbout(surface, frame, 2 * tolerance);
    if (!profile) return [];
    const pieces = own.flatMap((face) =>
      face.patches.map((patch) => {
        const heart = heartOf(patch);
        const outwards = subtract3(heart, moved(frame.origin, frame.x, along(heart)));
        const half = profile.kind === 'arc' ? Math.sign(meridianOf(frame, heart)[1] - profile.centre[1]) : 0;
        return { face, patch, half, encloses: dot3(outwardsAt(face, heart), outwards) > 0 };
      }),
    );
    return [...groupBy(pieces, ({ half, encloses }) => `${half}${encloses}`).values()].flatMap(
      (set): Wall[] => {
        const wall = { profile, half: set[0].half, encloses: set[0].encloses };
        const real = joinedSpans(
          set.map(({ patch }) => spanOver(patch.rim, along)),
          tolerance,
        );
        const border = own.flatMap((face) => face.border);
        const ranOn = (end: number, sense: number): number => {
          const touching = border.filter(({ edge }) =>
            edge.points.some((point) => Math.abs(along(point) - end) < tolerance),
          );
          const rim = touching.find(({ edge }) =>
            edge.points.every((point) => Math.abs(along(point) - end) < tolerance),
          );
          const { surface: beyond } = rim?.neighbour.site ?? {};
          // A hole through a ball takes the cap above its rim with it.
          if (beyond?.kind === 'sphere' && !wall.encloses && surface.kind === 'cylinder') {
            const pole = along(centreOfSphere(beyond)) + sense * radiusOf(beyond);
            const isOutside = sense * (end - along(centreOfSphere(beyond))) > 0;
            if (isOutside && radiusOf(surface) < radiusOf(beyond) - tolerance)
              return pole + sense * OVERRUN * radiusOf(surface);
          }
          if (rim) return end;
          if (profile.kind === 'arc')
            return surface.kind === 'sphere' ? profile.centre[0] + sense * profile.radius : end;
          // A branch as wide as its pipe would come out at the far side if it passed the pipe's axis.
          const toAxes = touching.flatMap(({ neighbour: { site } }) =>
            site.surface.kind === 'plane' || areParallel(site.surface.frame.x, frame.x)
              ? []
              : [sense * (nearestAlong(frame, site.surface.frame) - end)],
          );
          const radius = radiusAt(wall, end);
          return (
            end +
            sense *
              Math.min(
                OVERRUN * radius,
                ...toAxes.filter((far) => far > -tolerance).map((far) => Math.max(0, far)),
              )
          );
        };
        const ends = real.map(([from, to]): Span => [ranOn(from, -1), ranOn(to, 1)]);
        const gaps = real
          .slice(1)
          .flatMap(([from], i): Span[] =>
            ends[i][1] > real[i][1] && ends[i + 1][0] < from ? [[real[i][1], from]] : [],
          );
        return joinedSpans([...ends, ...gaps], tolerance).map((span) => ({
          ...wall,
          span,
          stops: real.flat(),
        }));
      },
    );
  });
}

/** Where along one axis another passes nearest. */
function nearestAlong(frame: Plane, other: Plane): number {
  const [apart, cos] = [subtract3(other.origin, frame.origin), dot3(frame.x, other.x)];
  return (dot3(apart, frame.x) - cos * dot3(apart, other.x)) / (1 - cos * cos);
}
