import type { Body } from '../part/body.ts';
import type { Caption } from './caption.ts';
import type { Mesh } from './mesh.ts';
import { type Occt, Scope, type Shape } from './occt.ts';
import { stepOf } from './step.ts';
import { tessellate } from './tessellate.ts';

/** One valid B-rep in the kernel's memory. Hold it with `using`. */
export class Solid implements Disposable {
  readonly #oc: Occt;
  readonly #body: Body;
  #shape: Shape | null;
  #mesh: Mesh | undefined;

  constructor(oc: Occt, shape: Shape, body: Body) {
    this.#oc = oc;
    this.#shape = shape;
    this.#body = body;
  }

  get #held(): Shape {
    if (!this.#shape) throw new Error('The solid was used after it was freed.');
    return this.#shape;
  }

  /** Cubic millimetres. */
  get volume(): number {
    using scope = new Scope(this.#oc);
    const properties = scope.own(new this.#oc.GProp_GProps());
    this.#oc.BRepGProp.VolumeProperties(this.#held, properties, false, false, false);
    return properties.Mass();
  }

  /** Made once. It outlives the solid. */
  mesh(): Mesh {
    return (this.#mesh ??= tessellate(this.#oc, this.#held, this.#body));
  }

  /** AP214 text in millimetres, all ASCII. */
  step(caption: Caption): string {
    return stepOf(this.#oc, this.#held, this.mesh().faces, caption);
  }

  /** OpenCascade's own text format, which carries the solid to another build of the kernel. */
  brep(): string {
    return this.#oc.BRepToolsWrapper.Write(this.#held);
  }

  [Symbol.dispose](): void {
    this.#shape?.delete();
    this.#shape = null;
  }
}
