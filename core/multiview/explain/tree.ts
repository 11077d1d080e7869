import { dot3, normalOf, type Point3 } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import type { MachinedFeature } from '../../part/machined-features.ts';
import type { Shape } from './family.ts';
import { asTurning, type Form, formOf, placed, type Setting } from './forms.ts';
import { repeatOf } from './patterns.ts';

/** An operation, and the strokes that show it. */
export interface Step {
  readonly adds: boolean;
  readonly shapes: readonly Shape[];
  readonly strokes: readonly number[];
}

type Drawn = Form & Pick<Step, 'strokes'>;

/** Only so many turned features are asked whether another lies in them: a plate may have thousands. */
const MOST_TURNINGS = 50;

const placeOf = ({ feature: { parameters } }: Form): Point3 => [parameters.x, parameters.y, parameters.z];

function axisOf({ feature }: Form): Point3 {
  if (feature.form === 'faceted') return [0, 0, 1];
  return feature.form === 'swept' ? normalOf({ origin: [0, 0, 0], ...feature.axes }) : feature.axes.x;
}

/** The same for features that differ only by where they lie across their axis. */
function likenessOf(form: Form, tolerance: number): string {
  const { feature, easings } = form;
  const rounded = (_: string, value: unknown): unknown =>
    typeof value === 'number' ? Math.round(value / (0.37 * tolerance)) + 0 : value;
  const parameters = { ...feature.parameters, x: 0, y: 0, z: dot3(placeOf(form), axisOf(form)) };
  const outline =
    feature.form === 'swept'
      ? feature.outline
          .flat()
          .map((curve) => JSON.stringify(curve, rounded))
          .sort()
      : [];
  return JSON.stringify([{ ...feature, parameters, outline }, easings], rounded);
}

/** Names the steps' shapes as features, with the equal ones as patterns. The first is the base, and the others lie on it. */
export function treeOf(steps: readonly Step[], solid: Omit<Setting, 'turnings'>): MachinedFeature[] {
  const shapes = steps.flatMap((step) => step.shapes.map((shape) => ({ ...step, shape: asTurning(shape) })));
  const turnings = shapes.flatMap(({ shape, adds }) =>
    shape.kind === 'turning' ? [{ ...shape, adds }] : [],
  );
  const setting = {
    ...solid,
    turnings: turnings.toSorted((a, b) => Number(b.adds) - Number(a.adds)).slice(0, MOST_TURNINGS),
  };
  const forms = shapes.map(({ shape, adds, strokes }): Drawn => ({
    ...formOf(shape, adds, setting),
    strokes,
  }));
  const features: MachinedFeature[] = [];
  const counts = new Map<string, number>();
  const name = <Unnamed extends { readonly kind: string }>(
    feature: Unnamed,
    parent: string | null,
    strokes: readonly number[],
  ): string => {
    const kind = features.length ? feature.kind : 'base';
    const number = counts.set(kind, (counts.get(kind) ?? 0) + 1).get(kind);
    const named = {
      id: `${kind}${number}`,
      name: `${kind[0].toUpperCase()}${kind.slice(1)} ${number}`,
      parent,
      properties: {},
      loops: [],
      strokes,
    };
    features.push({ ...feature, ...named, kind } as unknown as MachinedFeature);
    return named.id;
  };
  const add = ({ feature, easings, strokes }: Drawn): string => {
    const id = name(feature, features[0]?.id ?? null, strokes);
    for (const easing of easings) name(easing, id, []);
    return id;
  };
  // Features may change places only with neighbours that add as they do, or cut as they do.
  let run = 0;
  const runs = new Map(
    forms.map((form, i) => [form, i > 1 && form.feature.adds === forms[i - 1].feature.adds ? run : ++run]),
  );
  for (const alike of groupBy(
    forms,
    (form) => `${runs.get(form)} ${likenessOf(form, solid.tolerance)}`,
  ).values()) {
    const repeat = repeatOf(
      alike.map(placeOf),
      axisOf(alike[0]),
      forms[0].feature.form === 'turned',
      solid.tolerance / 4,
    );
    if (!repeat) {
      alike.forEach(add);
      continue;
    }
    const [{ feature, easings }] = alike;
    const strokes = [...new Set(alike.flatMap((form) => form.strokes))];
    const first = {
      ...feature,
      parameters: { ...feature.parameters, ...placed(repeat.first) },
    } as Form['feature'];
    name(repeat.pattern, add({ feature: first, easings, strokes }), strokes);
  }
  return features;
}
