import { EXACT } from '../geometry/tolerance.ts';
import type { Body } from '../part/body.ts';
import { buildShape } from './build.ts';
import type { Heap } from './heap.ts';
import type { Mesh } from './mesh.ts';
import { tessellate } from './meshing/tessellate.ts';
import { type Occt, Scope, type Shape } from './occt.ts';
import type { Caption } from './writing/caption.ts';
import { stepOf } from './writing/step.ts';

/** One valid B-rep in the kernel's memory. Hold it with `using`. */
export class Solid implements Disposable {
  readonly #oc: Occt;
  readonly #heap: Heap;
  readonly #body: Body;
  #built: { readonly shape: Shape; readonly era: number; mesh?: Mesh } | null = null;

  constructor(oc: Occt, heap: Heap, body: Body) {
    this.#oc = oc;
    this.#heap = heap;
    this.#body = body;
    heap.rewindIfFull();
    this.#current();
  }

  /** A solid that is still wanted after the heap was rewound is built again. */
  #current(): { readonly shape: Shape; mesh?: Mesh } {
    const { era } = this.#heap;
    if (this.#built?.era !== era) this.#built = { shape: buildShape(this.#oc, this.#body), era };
    return this.#built;
  }

  /** Cubic millimetres. */
  get volume(): number {
    using scope = new Scope(this.#oc);
    const properties = scope.own(new this.#oc.GProp_GProps());
    this.#oc.BRepGProp.VolumeProperties(this.#current().shape, properties, EXACT, false, false);
    return properties.Mass();
  }

  /** Plain data, which outlives the solid. */
  mesh(): Mesh {
    const built = this.#current();
    return (built.mesh ??= tessellate(this.#oc, built.shape, this.#body));
  }

  /** AP214 text in millimetres, all ASCII. */
  step(caption: Caption): string {
    return stepOf(this.#oc, this.#current().shape, this.mesh().faces, caption);
  }

  /** OpenCascade's own text format, which carries the solid to another build of the kernel. */
  brep(): string {
    return this.#oc.BRepToolsWrapper.Write(this.#current().shape);
  }

  [Symbol.dispose](): void {
    if (this.#built?.era === this.#heap.era) this.#built.shape.delete();
    this.#built = null;
  }
}
