import type { Feature } from '../../core/part/part.ts';
import { formatSize } from '../../core/problem.ts';

const isAngle = (parameter: string): boolean => /angle$/i.test(parameter);

export const unitOf = (parameter: string): string =>
  isAngle(parameter) ? '°' : parameter === 'count' ? '×' : 'mm';

export const parametersOf = (feature: Feature): [name: string, value: number][] =>
  Object.entries(feature.parameters).filter(
    (entry): entry is [string, number] => typeof entry[1] === 'number',
  );

/** The sizes that a drafter would call a feature by: `Ø40 k6 × 55`. */
export function sizesOf(feature: Feature): string {
  const { designation, fit } = feature.properties;
  const sizes = Object.fromEntries(parametersOf(feature).map(([name, value]) => [name, formatSize(value)]));
  if (feature.kind === 'chamfer' && sizes.length && sizes.angle) return `${sizes.length} × ${sizes.angle}°`;
  if (feature.kind === 'pattern')
    return sizes.pitchDiameter
      ? `${sizes.count} on Ø${sizes.pitchDiameter}`
      : `${sizes.rows ? `${sizes.rows} rows of ` : ''}${sizes.count}, ${sizes.pitch} apart`;
  const across =
    designation ??
    (sizes.diameter && `Ø${sizes.diameter}`) ??
    (sizes.startDiameter && `Ø${sizes.startDiameter}–${sizes.endDiameter}`) ??
    (sizes.radius && `R${sizes.radius}`);
  if (feature.kind === 'gear' && !across) return `${sizes.length} long`;
  // A key is called by its width first, and a block by its length.
  const plan = feature.kind === 'keyway' ? [sizes.width, sizes.length] : [sizes.length, sizes.width];
  const [first, ...rest] = [across, ...plan, sizes.height, sizes.depth].filter(Boolean);
  return [fit ? `${first} ${fit}` : first, ...rest].filter(Boolean).slice(0, 3).join(' × ');
}

/** Each feature after its parent, with how deep it lies. */
export function inTreeOrder(features: readonly Feature[]): { feature: Feature; depth: number }[] {
  const ids = new Set(features.map(({ id }) => id));
  const children = Map.groupBy(features, ({ parent }) => (parent && ids.has(parent) ? parent : null));
  const below = (parent: string | null, depth: number): { feature: Feature; depth: number }[] =>
    (children.get(parent) ?? []).flatMap((feature) => [{ feature, depth }, ...below(feature.id, depth + 1)]);
  return below(null, 0);
}
