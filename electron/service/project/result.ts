import type { PageLoops, PartRecord, Recipe, Result } from '../../store/results.ts';
import type { PartStatus } from '../api.ts';
import { digest } from '../digest.ts';
import { shapeHashOf } from '../shape-hash.ts';
import { countKinds } from '../wording.ts';
import type { Outcome, PageLabelling, PartOutcome } from '../workers/outcome.ts';

const WORST_FIRST: readonly PartStatus[] = ['failed', 'review', 'ambiguous', 'accepted', 'verified'];

/** The same while a drawing's saved files would be. */
export const solidsHashOf = ({ hash, parts }: Outcome): string =>
  digest(JSON.stringify([hash, parts.map((part) => [part.status, shapeHashOf(part)])])).slice(0, 16);

/** What the store keeps of an outcome. A part that is named after its file is kept nameless, to follow a rename. */
export function resultOf(outcome: Outcome, recipe: Recipe, stem: string): Result {
  const parts = outcome.parts.map((part) => recordOf(part, stem));
  const rank = ({ status }: PartRecord): number => WORST_FIRST.indexOf(status);
  const worst = parts.reduce((a, b) => (rank(b) < rank(a) ? b : a));
  return {
    recipe,
    // Twelve hexadecimal digits are a safe integer.
    revision: parseInt(digest(JSON.stringify([recipe, parts])).slice(0, 12), 16),
    solids: solidsHashOf(outcome),
    summary: {
      status: worst.status,
      cause:
        worst.code && worst.status !== 'accepted' ? { code: worst.code, message: worst.problems[0] } : null,
      name: parts[0].name,
      parts: parts.length,
      features: countKinds(outcome.parts.flatMap(({ features }) => features)),
      ms: Math.round(outcome.ms),
    },
    parts,
    thumbnail: outcome.thumbnail ?? { sheet: '', solid: null },
    loops: (outcome.labellings ?? []).map(loopsOf).filter(({ loops }) => loops > 0),
  };
}

const recordOf = (outcome: PartOutcome, stem: string): PartRecord => ({
  page: outcome.page,
  part: outcome.part,
  status: outcome.status,
  name: outcome.name === stem ? null : outcome.name,
  features: countKinds(outcome.features),
  code: outcome.problems.at(0)?.code ?? null,
  problems: outcome.problems.map(({ message }) => message),
  assumptions: outcome.assumptions.map(({ message }) => message),
});

function loopsOf({ page, labelling: { loops, graph } }: PageLabelling): PageLoops {
  const open = loops.filter(({ given }) => given === null);
  return {
    page,
    loops: loops.length,
    labelled: loops.length - open.length,
    certainty: open.reduce((least, loop) => Math.min(least, loop.probabilities[loop.predicted] || 0), 1),
    example: { graph, labels: loops.map(({ given }) => given) },
  };
}
