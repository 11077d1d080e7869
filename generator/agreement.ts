import { add3, type Point3, scale3, unit3 } from '../core/geometry/space.ts';
import { sum } from '../core/geometry/statistics.ts';
import type { Feature } from '../core/part/part.ts';
import { cornersOf, type Mesh, vectorAt } from '../core/solid/mesh.ts';
import { isMaterial, turnedBy, volumeOf } from './design/material.ts';
import { bandsOf } from './design/profile.ts';
import { type Shaft, spanOf } from './design/shaft.ts';
import { lengthOfShaft } from './drafting/openings.ts';

/** Millimetres by which a solid may differ from the design anywhere, where the drawing is exact. */
const REACH = 0.1;
/** The share by which the volumes may differ: about a tenth of what the smallest cross hole takes from a small shaft. */
const VOLUME_SHARE = 2e-4;
const SIZE_PLAY = 0.02;

const PROBES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((z) => unit3([x, y, z]))));

/** How a solid differs from the designed shaft, turned end for end or by quarters if that fits better. Empty if it does not. */
export function shapeFaults(shaft: Shaft, volume: number, mesh: Mesh, reach = REACH): string[] {
  const expected = volumeOf(shaft);
  const faults =
    Math.abs(volume / expected - 1) > VOLUME_SHARE
      ? [`volume ${volume.toFixed(0)}, not ${expected.toFixed(0)}`]
      : [];
  const vertices = samplesOf(mesh);
  const isOnSurface = surfaceTest(shaft, reach);
  const length = lengthOfShaft(shaft) + (shaft.shortened?.omitted ?? 0);
  const poses = [0, 90, 180, 270].flatMap((angle) =>
    [1, -1].map((way) => ([x, y, z]: Point3): Point3 => [
      way > 0 ? x : length - x,
      ...turnedBy(angle, [way * y, z]),
    ]),
  );
  if (poses.some((pose) => vertices.every((vertex) => isOnSurface(pose(vertex))))) return faults;
  const [strays] = poses
    .map((pose) => vertices.map(pose).filter((vertex) => !isOnSurface(vertex)))
    .sort((a, b) => a.length - b.length);
  return [...faults, `off the surface at (${strays[0].map((value) => value.toFixed(1)).join(', ')})`];
}

/** The vertices alone would miss a keyway's floor, whose corners all lie on its walls. */
function samplesOf(mesh: Mesh): Point3[] {
  const middles = mesh.faces
    .filter(({ surface }) => surface === 'plane')
    .flatMap(({ firstTriangle, triangleCount }) =>
      Array.from({ length: triangleCount }, (_, i) =>
        scale3(cornersOf(mesh, firstTriangle + i).reduce(add3), 1 / 3),
      ),
    );
  return [
    ...middles,
    ...Array.from({ length: mesh.positions.length / 3 }, (_, i) => vectorAt(mesh.positions, i)),
  ];
}

function surfaceTest(shaft: Shaft, reach: number): (point: Point3) => boolean {
  const bands = bandsOf(shaft);
  const { at, omitted } = shaft.shortened ?? { at: 0, omitted: 0 };
  return ([x, y, z]) => {
    const drawn: Point3 = [x < at ? x : Math.max(at, x - omitted), y, z];
    const holds = (probe: Point3): boolean => isMaterial(shaft, bands, add3(drawn, scale3(probe, reach)));
    return PROBES.some(holds) && !PROBES.every(holds);
  };
}

/** How many of each kind the design has, where there is but one way to count them. */
function countsOf({ steps, cuts, hubKeyway }: Shaft): Record<string, number> {
  const corners = steps.flatMap((step) => step.corners);
  const count = (items: readonly ({ kind: string } | null)[], ...kinds: string[]): number =>
    items.filter((item) => item && kinds.includes(item.kind)).length;
  const surfaces = steps.map(({ surface }) => surface);
  return {
    keyway: count(cuts, 'keyway') + (hubKeyway ? 1 : 0),
    hole: count(cuts, 'hole'),
    flat: count(cuts, 'flat'),
    groove: count(corners, 'undercut') + steps.flatMap(({ grooves }) => grooves).length,
    gear: count(surfaces, 'gear', 'spline'),
  };
}

/** How a part's named features differ from the design's. */
export function featureFaults(shaft: Shaft, features: readonly Feature[]): string[] {
  const threads =
    shaft.steps.filter(({ surface }) => surface.kind === 'thread').length +
    shaft.bores.filter(({ thread }) => thread).length +
    (shaft.boltCircle?.hole.thread ? shaft.boltCircle.count : 0) +
    shaft.cuts.filter((cut) => cut.kind === 'hole' && cut.tapped).length;
  const counts = Object.entries({ ...countsOf(shaft), thread: threads }).flatMap(([kind, expected]) => {
    const found = sum(
      features.filter((feature) => feature.kind === kind),
      ({ parameters }) => (kind === 'flat' && 'count' in parameters ? (parameters.count ?? 1) : 1),
    );
    return found === expected ? [] : [`${found} of kind ${kind}, not ${expected}`];
  });
  const keyways = features.flatMap((feature) => (feature.kind === 'keyway' ? [feature.parameters] : []));
  const sizes = shaft.cuts.flatMap((cut) => {
    if (cut.kind !== 'keyway') return [];
    const isFound = keyways.some(
      ({ length, width, depth = 0 }) =>
        Math.max(...[length - spanOf(cut), width - cut.width, depth - cut.depth].map(Math.abs)) < SIZE_PLAY,
    );
    return isFound ? [] : [`no keyway of ${spanOf(cut).toFixed(1)} × ${cut.width} × ${cut.depth}`];
  });
  return [...counts, ...sizes];
}
