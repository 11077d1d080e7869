import type { LoopAnchor } from '../correction.ts';
import type { Graph } from '../crf/model.ts';
import type { Contour } from '../geometry/region.ts';

/** The main view's loops, with what the CRF makes of them. A loop's id is its index, here and in the graph. */
export interface Labelling {
  readonly loops: readonly LabelledLoop[];
  /** What the CRF observes. An edge's first attribute is its relation: `adjacent`, `in` or `inOn`. */
  readonly graph: Graph;
}

export interface LabelledLoop {
  readonly id: number;
  /** On the sheet. */
  readonly contour: Contour;
  readonly strokes: readonly number[];
  readonly anchor: LoopAnchor;
  /** The label that the part was built with. */
  readonly label: string;
  /** The CRF's first choice, and its probability for each label, both without the user's labels. */
  readonly predicted: string;
  readonly probabilities: Readonly<Record<string, number>>;
  /** The user's label. */
  readonly given: string | null;
}
