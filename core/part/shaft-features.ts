import type { FeatureOf } from './part.ts';

export type ShaftFeature = FeatureOf<'od', { start: number; length: number; diameter: number }>;
