import { Budget } from '../budget.ts';
import type { Complex } from '../propose/complex.ts';
import type { Scene } from '../views/sight.ts';
import { Projection } from './projection.ts';

/** What is proposed for a scene, and how each of its sights shows that. */
export class Proposal {
  readonly complex: Complex;
  readonly #scene: Scene;
  readonly #projections: Projection[] = [];

  constructor(complex: Complex, scene: Scene) {
    this.complex = complex;
    this.#scene = scene;
  }

  projectionIn(sight: number, budget: Budget): Projection {
    return (this.#projections[sight] ??= new Projection(
      this.complex,
      this.#scene.sights[sight],
      this.#scene,
      budget,
    ));
  }
}
