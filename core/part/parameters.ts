import type { Feature } from './part.ts';

export const withParameters = <Edited extends Feature>(
  feature: Edited,
  changes: Readonly<Record<string, number>>,
): Edited => ({
  ...feature,
  parameters: { ...feature.parameters, ...changes },
});

export const parameterOf = ({ parameters }: Feature, name: string): number | undefined =>
  new Map(Object.entries(parameters)).get(name);
