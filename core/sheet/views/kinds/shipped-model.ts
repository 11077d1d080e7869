import type { Model } from '../../../crf/model.ts';
import type { TrainingOptions } from '../../../crf/train.ts';
import { KINDS } from './kinds.ts';
import weights from './model.json' with { type: 'json' };

/** Written by `npm run train -- --model views`. */
export const SHIPPED_VIEW_MODEL: Model = weights;

/** A figure's attributes say much the same in several ways, so each weight is held firmly. */
export const VIEW_TRAINING: TrainingOptions = { labels: KINDS, variance: 0.5 };
