import type { Solution, Verdict } from '../../../core/conversion.ts';
import { bodyOf } from '../../../core/part/shape.ts';
import type { Solid } from '../../../core/solid/kernel.ts';
import type { Caption } from '../../../core/solid/writing/caption.ts';
import { writeSolid } from '../../../core/solid/writing/formats.ts';
import type { Format } from '../api.ts';
import { VERSION } from '../installation.ts';
import { BLANK_STAMP } from '../saving/stamp.ts';
import { shapeHashOf } from '../shape-hash.ts';
import type { Written } from './outcome.ts';

interface Kept {
  readonly solution: Solution;
  readonly suffix: string;
  readonly standing: string;
}

/** Only a solid that is verified, or that a user accepted or chose, gets the plain name. */
export function keptOf({ status, solutions }: Verdict, accepted: number | null): Kept[] {
  const count = solutions.length;
  if (accepted !== null) {
    const how =
      count > 1 ? `chosen by a user among ${count} solids that fit` : 'accepted by a user, not verified';
    return [{ solution: solutions[accepted], suffix: '', standing: how }];
  }
  return solutions.map((solution, i) =>
    status === 'ambiguous'
      ? { solution, suffix: `.alt${i + 1}`, standing: `ambiguous, alternative ${i + 1} of ${count}` }
      : { solution, suffix: status === 'verified' ? '' : '.review', standing: status },
  );
}

function captionOf({ solution, standing }: Kept, verdict: Verdict, drawing: string): Caption {
  const { part, assumptions } = solution;
  return {
    name: part.name,
    features: Object.fromEntries(part.features.map(({ id, name }) => [id, name])),
    stamp: BLANK_STAMP,
    header: [
      `Status: ${standing}`,
      `Rebuilt from ${drawing} by version ${VERSION}`,
      ...verdict.problems.map(({ message }) => `Problem: ${message}`),
      ...assumptions.map(({ message }) => `Assumption: ${message}`),
    ],
  };
}

function featureTreeOf({ part }: Solution, { stamp, header }: Caption): Uint8Array {
  const { name, number, material } = part;
  const features = part.features.map((feature) => ({ ...feature, loops: undefined, strokes: undefined }));
  const tree = { stamp, format: 'orthosolid-features', version: 1, header, name, number, material };
  return Buffer.from(`${JSON.stringify({ ...tree, features, csg: bodyOf(part) }, null, 2)}\n`);
}

interface PartToWrite {
  readonly drawing: string;
  readonly verdict: Verdict;
  readonly accepted: number | null;
  solidOf(solution: Solution): Solid;
}

export async function writePart(
  { drawing, verdict, accepted, solidOf }: PartToWrite,
  formats: readonly Format[],
): Promise<Omit<Written, 'page' | 'part'>[]> {
  const files = [];
  for (const kept of keptOf(verdict, accepted)) {
    const { solution, suffix } = kept;
    const caption = captionOf(kept, verdict, drawing);
    for (const format of formats) {
      const content =
        format === 'json'
          ? featureTreeOf(solution, caption)
          : await writeSolid(solidOf(solution), format, caption);
      files.push({ format, suffix, shape: shapeHashOf(solution.part), content });
    }
  }
  return files;
}
