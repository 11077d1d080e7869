import type { Box } from '../../geometry/box.ts';
import type { Curve } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import type { Transform } from '../../geometry/transform.ts';
import type { Problem } from '../../problem.ts';
import type { DimensionEntity, HatchEntity, Lettering, Picture } from '../drawing.ts';

/** What DXF and DWG both come to: plane geometry whose blocks, viewports and styles are still references. */
export interface CadDocument {
  /** The code of $INSUNITS. */
  readonly units: number;
  readonly linetypeScale: number;
  /** Whether dashes seen through a viewport keep their size on the paper ($PSLTSCALE). */
  readonly dashesOnPaper: boolean;
  readonly layers: Table<Layer>;
  readonly linetypes: Table<readonly number[]>;
  readonly blocks: Table<Block>;
  readonly model: readonly Item[];
  /** In the order of their tabs. */
  readonly layouts: readonly Layout[];
  /** By the handles of items that were sent to the front or the back, the handles that they are drawn in the order of. */
  readonly sortHandles: ReadonlyMap<string, number>;
  /** Whether the model was laid flat from another plane, in which it has no up. */
  readonly isTurned: boolean;
  /** How many objects were too damaged to read. */
  readonly lost: number;
  readonly notices: readonly Problem[];
}

/** CAD's names ignore case. */
export class Table<Entry> {
  readonly #entries = new Map<string, Entry>();

  get(name: string): Entry | undefined {
    return this.#entries.get(name.toUpperCase());
  }

  set(name: string, entry: Entry): void {
    this.#entries.set(name.toUpperCase(), entry);
  }
}

export type Inherited = 'layer' | 'block';

export interface Style {
  /** A name, `ByLayer` or `ByBlock`. */
  readonly linetype: string;
  /** Plotted millimetres, or null for the default. */
  readonly weight: number | null | Inherited;
  readonly colour: number | Inherited;
}

export interface Layer extends Style {
  /** Switched off. Block references on it still show what lies on other layers. */
  readonly off: boolean;
  readonly frozen: boolean;
}

export interface Block {
  readonly base: Point;
  readonly items: readonly Item[];
}

export interface Layout {
  readonly name: string;
  readonly items: readonly Item[];
}

export interface Appearance extends Style {
  readonly source: string;
  readonly layer: string;
  readonly linetypeScale: number;
}

export type Item = Appearance & Shape;

/** The fields are named one by one, since two spreads in one literal are several times slower. */
export const itemOf = (
  { source, layer, linetype, linetypeScale, weight, colour }: Appearance,
  shape: Shape & Partial<Style>,
): Item => ({ source, layer, linetype, linetypeScale, weight, colour, ...shape });

export type Shape = Curves | Text | Fill | Insert | Dimension | Callout | Leader | Window | Wipeout | Unread;

export interface Curves {
  readonly kind: 'curves';
  readonly curves: readonly Curve[];
  /** A polyline's drawn width. */
  readonly width?: number;
}

export interface Text {
  readonly kind: 'text';
  readonly lettering: Lettering;
  readonly tag?: string;
}

export interface Fill extends Pick<HatchEntity, 'region' | 'pattern'> {
  readonly kind: 'fill';
}

export interface Insert {
  readonly kind: 'insert';
  readonly block: string;
  /** An array of references has several. */
  readonly copies: number;
  /** From the block, its base point at the origin. */
  readonly placementOf: (copy: number) => Transform;
  /** Placed already. */
  readonly attributes: readonly Item[];
  /** What of the block shows, in the block's own coordinates. */
  readonly clip?: Region;
}

export interface Dimension extends Omit<
  DimensionEntity,
  'picture' | 'source' | 'layer' | 'blocks' | 'viewport'
> {
  /** The anonymous block that holds its picture, and where that goes. */
  readonly block: string;
  readonly placement: Transform;
  /** Stands in for the picture where the file has none. */
  readonly sketch: () => Picture;
}

/** An annotation that is known only by its picture, such as the length of an arc. */
export interface Callout {
  readonly kind: 'callout';
  readonly block: string;
}

export interface Leader {
  readonly kind: 'leader';
  readonly path: readonly Point[];
  readonly curves: readonly Curve[];
  readonly texts: readonly Lettering[];
}

/** A layout's viewport. */
export interface Window {
  readonly kind: 'window';
  readonly box: Box;
  /** From the model to the paper. */
  readonly view: Transform;
  readonly frozenLayers: readonly string[];
  /** The source of the item whose outline it has, where that is no rectangle. */
  readonly outline?: string;
}

/** Blank paper over what is drawn before it. */
export interface Wipeout {
  readonly kind: 'wipeout';
  readonly region: Region;
}

/** Something drawn that has no strokes to give, such as a 3D solid or an image. */
export interface Unread {
  readonly kind: 'unread';
  readonly type: string;
}
