import type { XYZ } from '@node-projects/acad-ts';
import type { Point } from '../../geometry/point.ts';
import type { Point3 } from '../../geometry/space.ts';
import type { Transform } from '../../geometry/transform.ts';
import { planeOf } from '../cad/shapes.ts';

export const xy = ({ x, y }: { x: number; y: number }): Point => [x, y];
export const xyz = ({ x, y, z }: XYZ): Point3 => [x, y, z];
export const plane = ({ normal }: { normal: XYZ }, elevation = 0): Transform =>
  planeOf(xyz(normal), elevation);
export const sourceOf = ({ handle }: { handle: number }): string => handle.toString(16).toUpperCase();
