import type { MachinedFeature } from './machined-features.ts';
import type { ShaftFeature } from './shaft-features.ts';

/** A part as plain data: what the user edits. */
export interface Part {
  readonly name: string;
  readonly number: string | null;
  readonly material: string | null;
  readonly features: readonly Feature[];
}

/** A part's features are all a shaft's, or all machined ones. */
export type Feature = ShaftFeature | MachinedFeature;

export interface FeatureOf<Kind extends string, Parameters extends Record<string, number>> {
  /** Unique in its part, and the same whenever the drawing is read again: `keyway1`. */
  readonly id: string;
  readonly kind: Kind;
  /** As the tree and the STEP faces show it: `Keyway 1`. */
  readonly name: string;
  /** The feature that it lies on. */
  readonly parent: string | null;
  /** Millimetres, or degrees where the name ends in `angle`. Each can be edited. */
  readonly parameters: Readonly<Parameters>;
  /** What the drawing says of it that does not shape it: a fit, a tolerance, a thread's designation. */
  readonly properties: Readonly<Record<string, string>>;
  /** The ids of the loops and strokes that it came from. */
  readonly loops: readonly number[];
  readonly strokes: readonly number[];
}
