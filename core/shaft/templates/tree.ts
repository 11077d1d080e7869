import type { Point } from '../../geometry/point.ts';
import { mapPoint } from '../../geometry/transform.ts';
import type { ShaftFeature, Step } from '../../part/shaft-features.ts';
import { endOfSpan, isInside, isStep } from '../../part/step.ts';
import type { Problem } from '../../problem.ts';
import type { ShaftView } from '../shaft-view.ts';
import { tidy } from '../tidy.ts';

type Identity = 'id' | 'name' | 'strokes' | 'properties';

/** A feature as a template gives it. Its name is made from `title` and a count. */
export type Draft<Feature extends ShaftFeature = ShaftFeature> = Feature extends unknown
  ? Omit<Feature, Identity> & { readonly title: string; readonly properties?: Feature['properties'] }
  : never;

/** The features of one labelling as the templates add them, with what they had to assume or guess. */
export class Tree {
  readonly shaft: ShaftView;
  readonly features: ShaftFeature[] = [];
  readonly assumptions: Problem[] = [];
  readonly guesses: Problem[] = [];
  readonly #counts = new Map<string, number>();

  constructor(shaft: ShaftView) {
    this.shaft = shaft;
  }

  size(measure: number): number {
    return tidy(measure, this.shaft.side.tolerance);
  }

  add<Feature extends ShaftFeature>({ title, ...draft }: Draft<Feature>): Feature {
    const count = (name: string): number =>
      this.#counts.set(name, (this.#counts.get(name) ?? 0) + 1).get(name) ?? 0;
    const strokes = [...new Set(draft.loops.flatMap((loop) => this.shaft.loops[loop].strokes))];
    const identity = {
      id: `${draft.kind}${count(draft.kind)}`,
      name: `${title} ${count(title)}`,
      properties: {},
      strokes,
    };
    const feature = { ...identity, ...draft } as unknown as Feature;
    this.features.push(feature);
    return feature;
  }

  /** The outer step, or the inner one, at a station. */
  stepAt(x: number, inside = false): Step | undefined {
    const reach = this.shaft.side.tolerance.point;
    return this.features
      .filter(isStep)
      .find(
        (step) =>
          isInside(step) === inside &&
          !(inside && step.parameters.eccentricity) &&
          step.parameters.start - reach <= x &&
          x <= endOfSpan(step) + reach,
      );
  }

  assume(code: string, message: string, at: Point, feature?: ShaftFeature): void {
    this.assumptions.push(this.#problem(code, message, at, feature));
  }

  guess(code: string, message: string, at: Point, feature?: ShaftFeature): void {
    this.guesses.push(this.#problem(code, message, at, feature));
  }

  #problem(code: string, message: string, at: Point, feature?: ShaftFeature): Problem {
    return {
      code,
      message,
      at: mapPoint(this.shaft.side.toSheet, at),
      ...(feature && { feature: feature.id }),
    };
  }
}
