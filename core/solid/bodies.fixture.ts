import { arc, circle, endOf, line, polygon, startOf } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Plane, Point3 } from '../geometry/space.ts';
import type { Body } from '../part/body.ts';

export const XY: Plane = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] };
export const at = (origin: Point3, plane = XY): Plane => ({ ...plane, origin });
export const YZ: Plane = { origin: [0, 0, 0], x: [0, 1, 0], y: [0, 0, 1] };
export const ZX: Plane = { origin: [0, 0, 0], x: [0, 0, 1], y: [1, 0, 0] };

export const cut = (...of: Body[]): Body => ({ kind: 'difference', of });
export const fuse = (...of: Body[]): Body => ({ kind: 'union', of });

export const turned = (corners: Point[], plane = XY): Body => ({
  kind: 'revolution',
  plane,
  profile: polygon(corners).map((curve, i) => ({ curve, feature: `turned${i}` })),
});

export const block = (feature: string, [x, y, z]: Point3, [width, depth, height]: Point3): Body => ({
  kind: 'extrusion',
  feature,
  plane: at([x, y, z]),
  region: [
    polygon([
      [0, 0],
      [width, 0],
      [width, depth],
      [0, depth],
    ]),
  ],
  by: [0, 0, height],
});

export const rod = (feature: string, from: Point3, by: Point3, diameter: number): Body => ({
  kind: 'extrusion',
  feature,
  plane: at(from, by[0] ? YZ : by[1] ? ZX : XY),
  region: [[circle([0, 0], diameter / 2)]],
  by,
});

/** A slot with round ends whose centres are at `from` and `to` along x, from a floor at z upward. */
export const keyway = (from: number, to: number, width: number, floor: number): Body => ({
  kind: 'extrusion',
  feature: 'keyway',
  plane: at([0, 0, floor]),
  region: [
    [
      line([from, -width / 2], [to, -width / 2]),
      arc([to, 0], width / 2, -Math.PI / 2, Math.PI),
      line([to, width / 2], [from, width / 2]),
      arc([from, 0], width / 2, Math.PI / 2, Math.PI),
    ],
  ],
  by: [0, 0, 50],
});

/** Ø30 × 50 and Ø40 × 50 along x, with a chamfer at each end. */
export const STEPPED = turned([
  [0, 0],
  [0, 14],
  [1, 15],
  [50, 15],
  [50, 20],
  [99, 20],
  [100, 19],
  [100, 0],
]);

export const SHAFT = cut(STEPPED, keyway(14, 36, 8, 11), rod('hole', [75, 0, -30], [0, 0, 60], 10));
export const PIPE_JOINT = cut(
  fuse(rod('run', [-40, 0, 0], [80, 0, 0], 30), rod('branch', [0, 0, 0], [0, 40, 0], 30)),
  rod('bore1', [-40, 0, 0], [80, 0, 0], 20),
  rod('bore2', [0, 0, 0], [0, 40, 0], 20),
);
export const RING: Body = {
  kind: 'revolution',
  plane: XY,
  profile: [{ curve: circle([0, 30], 8), feature: 'ring' }],
};
export const BALL: Body = {
  kind: 'revolution',
  plane: XY,
  profile: [arc([0, 0], 25, 0, Math.PI), line([-25, 0], [25, 0])].map((curve) => ({
    curve,
    feature: 'ball',
  })),
};
export const WEDGE: Body = {
  kind: 'polyhedron',
  feature: 'wedge',
  faces: [
    [
      [
        [0, 0, 0],
        [0, 20, 0],
        [30, 0, 0],
      ],
    ],
    [
      [
        [0, 0, 0],
        [30, 0, 0],
        [0, 0, 10],
      ],
    ],
    [
      [
        [0, 0, 0],
        [0, 0, 10],
        [0, 20, 0],
      ],
    ],
    [
      [
        [30, 0, 0],
        [0, 20, 0],
        [0, 0, 10],
      ],
    ],
  ],
};

/** 60 × 40 × 20 with rounded corners, and a fillet round its bottom and its top. */
export function tray(corner: number, rounds: [number, number]): Body {
  const centres: Point[] = [
    [60 - corner, 40 - corner],
    [corner, 40 - corner],
    [corner, corner],
    [60 - corner, corner],
  ];
  const arcs = centres.map((centre, i) => arc(centre, corner, (i * Math.PI) / 2, Math.PI / 2));
  const contour = arcs.flatMap((curve, i) => [curve, line(endOf(curve), startOf(arcs[(i + 1) % 4]))]);
  return { kind: 'extrusion', feature: 'tray', plane: XY, region: [contour], by: [0, 0, 20], rounds };
}
