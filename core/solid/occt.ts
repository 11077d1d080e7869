import type {
  gp_Dir,
  gp_Pnt,
  NCollection_List_TopoDS_Shape,
  OpenCascadeInstance,
  TopoDS_Shape,
} from 'replicad-opencascadejs';
import type { Point3 } from '../geometry/space.ts';

export type Occt = OpenCascadeInstance;
export type Shape = TopoDS_Shape;

/** The kernel reports its progress on the console, which belongs to the command line's own output. */
export const SILENT = { print: (): void => {}, printErr: (): void => {} };

/** Owns kernel objects, which the garbage collector never frees, until its `using` block ends. */
export class Scope implements Disposable {
  readonly oc: Occt;
  readonly #releases: (() => void)[] = [];

  constructor(oc: Occt) {
    this.oc = oc;
  }

  own<Held extends { delete(): void }>(held: Held): Held {
    this.defer(() => held.delete());
    return held;
  }

  defer(release: () => void): void {
    this.#releases.push(release);
  }

  point([x, y, z]: Point3): gp_Pnt {
    return this.own(new this.oc.gp_Pnt(x, y, z));
  }

  direction([x, y, z]: Point3): gp_Dir {
    return this.own(new this.oc.gp_Dir(x, y, z));
  }

  list(shapes: readonly Shape[]): NCollection_List_TopoDS_Shape {
    const list = this.own(new this.oc.NCollection_List_TopoDS_Shape());
    for (const shape of shapes) this.own(list.Append(shape));
    return list;
  }

  partsOf(shape: Shape, kind: 'SOLID' | 'SHELL' | 'FACE' | 'WIRE' | 'EDGE'): Shape[] {
    const { TopAbs_ShapeEnum: kinds, TopExp_Explorer } = this.oc;
    const explorer = this.own(new TopExp_Explorer(shape, kinds[`TopAbs_${kind}`], kinds.TopAbs_SHAPE));
    const parts: Shape[] = [];
    for (; explorer.More(); explorer.Next()) parts.push(this.own(explorer.Current()));
    return parts;
  }

  isValid(shape: Shape): boolean {
    return this.own(new this.oc.BRepCheck_Analyzer(shape, true, false, false)).IsValid();
  }

  [Symbol.dispose](): void {
    while (this.#releases.length) this.#releases.pop()?.();
  }
}

/** What the kernel said, where `thrown` is one of its exceptions, which are no `Error`s. Frees the exception. */
export function complaintIn(oc: Occt, thrown: unknown): string | null {
  if (thrown instanceof Error) return null;
  const exception = thrown as Parameters<Occt['getExceptionMessage']>[0];
  const [kind, message] = oc.getExceptionMessage(exception);
  oc.decrementExceptionRefcount(exception);
  return message || kind;
}
