import type { Conversion } from '../../../core/conversion.ts';
import type { Correction } from '../../../core/correction.ts';
import type { Mesh } from '../../../core/solid/mesh.ts';
import type { DrawingRow, PartStatus } from './archive.ts';

export interface PageAddress {
  readonly drawing: number;
  readonly page: number;
}

export interface PartAddress extends PageAddress {
  readonly part: number;
}

export interface DrawingDetail {
  readonly row: DrawingRow;
  /** The absolute path of the file, or of the zip that holds it. */
  readonly file: string;
  /** At least one: a file that cannot be read has a page with no sheet and a `failed` verdict. */
  readonly pages: readonly PageDetail[];
  /** The titles of the steps that undo and redo would take. */
  readonly undo: string | null;
  readonly redo: string | null;
}

export interface ModelCheck {
  /** The STEP file's absolute path. */
  readonly model: string;
  /** Their solutions have no features, and their meshes are the model's. */
  readonly pages: readonly PageDetail[];
}

export interface PageDetail {
  readonly name: string;
  readonly conversion: Conversion;
  /** One for each of the conversion's verdicts. */
  readonly parts: readonly PartDetail[];
  /** Those in force, the oldest first. */
  readonly corrections: readonly Correction[];
}

export interface PartDetail {
  readonly status: PartStatus;
  /** The solution that the user accepted or chose. */
  readonly accepted: number | null;
  /** One for each of the verdict's solutions. */
  readonly meshes: readonly Mesh[];
}
