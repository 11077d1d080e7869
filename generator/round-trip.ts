import type { Status } from '../core/conversion.ts';
import { convert } from '../core/convert.ts';
import type { Problem } from '../core/problem.ts';
import { readDrawings } from '../core/read/read.ts';
import type { Kernel } from '../core/solid/kernel.ts';
import { featureFaults, shapeFaults } from './agreement.ts';
import type { Generated } from './generate.ts';

export interface RoundTrip {
  readonly status: Status;
  readonly problems: readonly Problem[];
  /** How the best solid and its features differ from the design. */
  readonly shapeFaults: readonly string[];
  readonly featureFaults: readonly string[];
}

/** Converts a generated drawing, and holds the result against what was designed. */
export async function roundTrip({ dxf, shaft }: Generated, kernel: Kernel): Promise<RoundTrip> {
  const [drawing] = await readDrawings(dxf);
  using open = convert(drawing, { name: 'shaft' }, kernel);
  const [{ status, problems, solutions }] = open.conversion.verdicts;
  if (!solutions.length) return { status, problems, shapeFaults: ['no solid'], featureFaults: [] };
  const solid = open.solidOf(solutions[0]);
  return {
    status,
    problems,
    shapeFaults: shapeFaults(shaft, solid.volume, solid.mesh()),
    featureFaults: featureFaults(shaft, solutions[0].part.features),
  };
}
