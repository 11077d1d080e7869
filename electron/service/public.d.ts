// The package's declarations. It imports nothing, so that it can be shipped as it stands.

/**
 * Converts drawings, folders and zips as `orthosolid convert` does, and gives a result for each part, in the order of
 * the drawings. A drawing that cannot be converted is a `failed` result, and never a rejection.
 */
export function convert(inputs: string | readonly string[], options?: ConvertOptions): Promise<PartResult[]>;

export interface ConvertOptions {
  /** The folder for the solids. They go beside their drawings, unless it is given. */
  readonly out?: string;
  /** STEP, unless given. `json` is the feature tree. */
  readonly formats?: readonly ('step' | 'stl' | 'glb' | 'iges' | 'json')[];
  /** Drawn size over true size: 0.5 for 1:2. */
  readonly scale?: number;
  readonly units?: 'mm' | 'cm' | 'm' | 'in' | 'ft';
  /** How many worker processes. */
  readonly jobs?: number;
  /** Seconds for one drawing. */
  readonly timeout?: number;
  /** Stops the workers, and rejects. What has been written stays. */
  readonly signal?: AbortSignal;
  /** Called for each part as soon as it is done. */
  readonly onResult?: (result: PartResult) => void;
}

export interface Remark {
  readonly code: string;
  readonly message: string;
  /** On the sheet, in millimetres at full size. */
  readonly at?: readonly [x: number, y: number];
}

/** Its parameters stand beside these, in millimetres, or in degrees where the name ends in `angle`. */
export interface ResultFeature {
  readonly kind: string;
  readonly name: string;
  readonly id: string;
  readonly parent: string | null;
  readonly properties: Readonly<Record<string, string>>;
  readonly [parameter: string]: unknown;
}

/** A dimension, callout, table row or note that speaks of shape, and how the solid fares against it. */
export interface ResultStatement {
  readonly kind: string;
  readonly text: string;
  /** On the sheet, in millimetres at full size. */
  readonly at: readonly [x: number, y: number];
  readonly standing: 'met' | 'contradicted' | 'not-understood';
  /** Why it is not met, or what was assumed to meet it. */
  readonly message?: string;
}

/** One part of a drawing, or the drawing itself where it gave none: a line of `--json`. */
export interface PartResult {
  readonly file: string;
  /** From 1. */
  readonly page: number;
  readonly part: number;
  readonly status: 'verified' | 'accepted' | 'ambiguous' | 'review' | 'failed';
  /** The main problem. Null where there is none. */
  readonly code: string | null;
  readonly message: string | null;
  readonly step: string | null;
  /** Only from `check`: the STEP file that the drawing was compared with, or null where none was found. */
  readonly model?: string | null;
  readonly alternatives: readonly string[];
  /** All that was written for it, in every format. */
  readonly files: readonly string[];
  /** The usual name belongs to a file that may not be overwritten. */
  readonly renamed: boolean;
  /** The drawing's outdated files. */
  readonly removed: readonly string[];
  readonly name: string | null;
  readonly entities: number;
  readonly features: readonly ResultFeature[];
  readonly problems: readonly Remark[];
  readonly assumptions: readonly Remark[];
  readonly repairs: readonly Remark[];
  readonly ledger: readonly ResultStatement[];
  /** For the whole file, from reading it to the last file written. */
  readonly ms: number;
  readonly timings: Readonly<Record<string, number>>;
}
