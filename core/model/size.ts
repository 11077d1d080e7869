import { centreOf, heightOf, widthOf } from '../geometry/box.ts';
import { formatSize, type Problem } from '../problem.ts';
import type { DrawnView } from './drawn-view.ts';
import type { Projections } from './projections.ts';

/** The share within which two ratios are one. */
const SAME_RATIO = 0.004;

/** How many times larger than a view the model is, from each side where it has the view's proportions. */
function ratiosOf({ box }: DrawnView, sizes: readonly number[], reach: number): number[] {
  const [long, short] = [widthOf(box), heightOf(box)].sort((a, b) => b - a);
  return sizes.flatMap((size, i) =>
    sizes.some((other, j) => j !== i && Math.abs((other * long) / size - short) < reach + SAME_RATIO * short)
      ? [size / long]
      : [],
  );
}

/** Where every view has the model's proportions but not its size, that is the cause of all other differences. */
export function sizeProblemOf(model: Projections, views: readonly DrawnView[]): Problem[] {
  const sizes = model.directions
    .slice(0, 3)
    .map((direction) => model.extentAlong(direction))
    .map(([low, high]) => high - low);
  const [first = [], ...others] = views.map((view) => ratiosOf(view, sizes, model.reach));
  const slack = SAME_RATIO + model.reach / Math.max(...sizes);
  const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < slack;
  const shared = first.filter((ratio) =>
    others.every((ratios) => ratios.some((other) => isNear(ratio, other))),
  );
  if (!shared.length || shared.some((ratio) => isNear(ratio, 1))) return [];
  const message = `The model has the views' proportions, but is ${Number(shared[0].toPrecision(4))} times as large: ${sizes.map(formatSize).join(' × ')} mm. Look at its unit, and at the drawing's scale.`;
  return [{ code: 'model-size', message, at: centreOf(views[0].view.box) }];
}
