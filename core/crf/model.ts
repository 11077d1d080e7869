/** What is observed of one structure. Attributes are names of facts that hold. */
export interface Graph {
  readonly nodes: readonly (readonly string[])[];
  readonly edges: readonly GraphEdge[];
}

/** Directed: an edge's weights tell the label at `from` from the label at `to`. */
export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly attributes: readonly string[];
}

/** A graph with a label for each node, or null where it is not known. */
export interface Example {
  readonly graph: Graph;
  readonly labels: readonly (string | null)[];
}

/** Weights are keyed by name, so a model outlives new attributes and new labels: what it lacks weighs nothing. */
export interface Model {
  readonly labels: readonly string[];
  /** By attribute, one weight for each label. */
  readonly node: Readonly<Record<string, readonly number[]>>;
  /** By attribute, one weight for each pair of labels, at `from * labels.length + to`. */
  readonly edge: Readonly<Record<string, readonly number[]>>;
}
