import type { Part } from '../../core/part/part.ts';
import { digest } from './digest.ts';

/** Where a feature came from and what it is called say nothing of the solid. */
const UNSHAPING = new Set(['id', 'name', 'parent', 'properties', 'loops', 'strokes']);

/** The same for two readings that give the same solid, to a thousandth of a millimetre. */
export const shapeHashOf = ({ features }: Pick<Part, 'features'>): string =>
  digest(
    JSON.stringify(features, (key, value: unknown) =>
      UNSHAPING.has(key) ? undefined : typeof value === 'number' ? Math.round(value * 1000) : value,
    ),
  );
