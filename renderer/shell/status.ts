import { shallowRef } from 'vue';
import type { Point } from '../../core/geometry/point.ts';

/** Where the pointer is on the sheet, for the status bar. */
export const cursor = shallowRef<Point | null>(null);
