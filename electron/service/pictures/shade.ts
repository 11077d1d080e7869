import { boxAround, centreOf, heightOf, widthOf } from '../../../core/geometry/box.ts';
import { cross3, dot3, type Point3, unit3 } from '../../../core/geometry/space.ts';
import type { Mesh } from '../../../core/solid/mesh.ts';

/** From the front, the right and above, with z up. */
const EYE = unit3([0.6, -1, 0.6]);
const RIGHT = unit3(cross3([0, 0, 1], EYE));
const UP = cross3(EYE, RIGHT);
const LIGHT = unit3([0.15, -0.6, 0.8]);

/** Samples a pixel, each way. */
const SAMPLES = 2;
const EDGE_GREY = 50;
/** In samples. An edge lies in its faces, and has to win against them. */
const EDGE_LIFT = 3;

interface Raster {
  readonly width: number;
  readonly height: number;
  readonly depth: Float32Array;
  /** 0 where there is nothing. */
  readonly grey: Uint8Array;
}

interface Frame {
  readonly width: number;
  readonly height: number;
  readonly margin: number;
}

const vectorsOf = (numbers: Float32Array): Point3[] =>
  Array.from({ length: numbers.length / 3 }, (_, i) => [
    numbers[3 * i],
    numbers[3 * i + 1],
    numbers[3 * i + 2],
  ]);

/** A lit picture of the solid with its edges: a grey and an alpha for each pixel. */
export function shaded(mesh: Mesh, frame: Frame): Uint8Array {
  const [width, height] = [frame.width * SAMPLES, frame.height * SAMPLES];
  const depth = new Float32Array(width * height).fill(-Infinity);
  const raster = { width, height, depth, grey: new Uint8Array(depth.length) };
  const positions = vectorsOf(mesh.positions);
  const project = cameraOn(positions, frame);
  const corners = positions.map(project);
  const greys = vectorsOf(mesh.normals).map((normal) => 150 + 75 * dot3(normal, LIGHT));
  for (let i = 0; i < mesh.triangles.length; i += 3)
    fill(raster, corners, greys, mesh.triangles.subarray(i, i + 3));
  for (const { points, smooth } of mesh.edges) {
    const path = smooth ? [] : points.map(project);
    for (let i = 1; i < path.length; i++) stroke(raster, path[i - 1], path[i]);
  }
  return averaged(raster);
}

function cameraOn(points: readonly Point3[], { width, height, margin }: Frame): (point: Point3) => Point3 {
  const box = boxAround(points.map((point) => [dot3(point, RIGHT), dot3(point, UP)]));
  const zoom = Math.min((width - 2 * margin) / widthOf(box), (height - 2 * margin) / heightOf(box));
  const [midX, midY] = centreOf(box);
  return (point) => [
    SAMPLES * (width / 2 + (dot3(point, RIGHT) - midX) * zoom),
    SAMPLES * (height / 2 - (dot3(point, UP) - midY) * zoom),
    SAMPLES * dot3(point, EYE) * zoom,
  ];
}

function fill(
  raster: Raster,
  corners: readonly Point3[],
  greys: readonly number[],
  [i, j, k]: Uint32Array,
): void {
  const [[ax, ay, az], [bx, by, bz], [cx, cy, cz]] = [corners[i], corners[j], corners[k]];
  const area = (bx - ax) * (cy - ay) - (by - ay) * (cx - ax);
  // With y downward, a triangle that faces the eye runs clockwise.
  if (area >= 0) return;
  const [left, right] = [Math.ceil(Math.min(ax, bx, cx)), Math.max(ax, bx, cx)];
  for (let y = Math.ceil(Math.min(ay, by, cy)), bottom = Math.max(ay, by, cy); y <= bottom; y++)
    for (let x = left; x <= right; x++) {
      const b = ((x - ax) * (cy - ay) - (y - ay) * (cx - ax)) / area;
      const c = ((bx - ax) * (y - ay) - (by - ay) * (x - ax)) / area;
      const a = 1 - b - c;
      if (a >= 0 && b >= 0 && c >= 0)
        plot(
          raster,
          y * raster.width + x,
          a * az + b * bz + c * cz,
          a * greys[i] + b * greys[j] + c * greys[k],
        );
    }
}

function stroke(raster: Raster, [ax, ay, az]: Point3, [bx, by, bz]: Point3): void {
  const steps = Math.ceil(Math.max(Math.abs(bx - ax), Math.abs(by - ay), 1));
  for (let step = 0; step <= steps; step++) {
    const t = step / steps;
    const at = Math.round(ay + t * (by - ay)) * raster.width + Math.round(ax + t * (bx - ax));
    plot(raster, at, az + t * (bz - az) + EDGE_LIFT, EDGE_GREY);
  }
}

function plot({ depth, grey }: Raster, at: number, nearness: number, value: number): void {
  if (nearness < depth[at]) return;
  depth[at] = nearness;
  grey[at] = value;
}

function averaged({ width, height, grey }: Raster): Uint8Array {
  const pixels = new Uint8Array((2 * grey.length) / SAMPLES ** 2);
  for (let top = 0, at = 0; top < height; top += SAMPLES)
    for (let left = 0; left < width; left += SAMPLES, at += 2) {
      let [sum, covered] = [0, 0];
      for (let y = top; y < top + SAMPLES; y++)
        for (let x = left; x < left + SAMPLES; x++) {
          sum += grey[y * width + x];
          if (grey[y * width + x]) covered++;
        }
      pixels[at] = sum / (covered || 1);
      pixels[at + 1] = (255 * covered) / SAMPLES ** 2;
    }
  return pixels;
}
