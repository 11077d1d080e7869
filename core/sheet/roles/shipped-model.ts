import type { Model } from '../../crf/model.ts';
import weights from './model.json' with { type: 'json' };

/** Written by `npm run train`. */
export const SHIPPED_ROLE_MODEL: Model = weights;
