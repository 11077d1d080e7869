import { marginals } from '../../crf/inference.ts';
import type { Graph, Model } from '../../crf/model.ts';
import { most } from '../../geometry/statistics.ts';
import type { Role } from '../sheet.ts';

export const ROLES: readonly Role[] = [
  'visible',
  'hidden',
  'centre',
  'thin',
  'hatch',
  'cutLine',
  'annotation',
  'frame',
];

/** The roles whose strokes the check never asks a solid to explain. Among them, a mistake costs nothing. */
const ASIDE: readonly Role[] = ['centre', 'hatch', 'cutLine', 'annotation', 'frame'];

/**
 * How much worse it is to lose a stroke of each role than to keep one too many. A stroke too many means `review`,
 * but a lost edge could let a wrong solid pass.
 */
const LOSS = { visible: 4, hidden: 1.5, thin: 1.5 };
/** So much worse again where a stroke has what real sheets seldom give to anything but the part. */
const PRESUMED = 8;

/** A graph, and for each node the role that it is presumed to have. */
export interface Question {
  readonly graph: Graph;
  readonly presumed: readonly (Role | null)[];
}

export interface Option {
  readonly role: Role;
  readonly probability: number;
}

/** For each node, its being visible, hidden, thin or set aside, with the choice that risks least first. */
export function optionsOf(
  model: Model,
  { graph, presumed }: Question,
  given?: readonly (Role | undefined)[],
): Option[][] {
  return marginals(model, graph, given).map((chances, node) => {
    const chanceOf = (role: Role): number => chances[role] ?? 0;
    const kept = (['visible', 'hidden', 'thin'] as const).map((role) => ({
      role,
      probability: chanceOf(role),
      loss: LOSS[role] * (role === presumed[node] ? PRESUMED : 1),
    }));
    const aside = {
      role: most(ASIDE, chanceOf) ?? 'annotation',
      probability: ASIDE.reduce((total, role) => total + chanceOf(role), 0),
      loss: 1,
    };
    return [...kept, aside].sort((a, b) => b.probability * b.loss - a.probability * a.loss);
  });
}

export interface Alternative {
  readonly roles: readonly Role[];
  /** Its odds against the roles that were chosen, at most 1. */
  readonly odds: number;
}

/** A role that is less likely than this is not worth another reading. */
const CREDIBLE = 0.05;

/** Other castings, the likeliest first. Each gives one doubtful node its second choice, and lets the others follow. */
export function alternativesTo(
  model: Model,
  question: Question,
  options: readonly Option[][],
  count: number,
): Alternative[] {
  const doubts = options
    .map(([first, second], node) => ({
      node,
      role: second.role,
      odds: Math.min(1, second.probability / first.probability),
    }))
    .filter(({ odds }) => odds > CREDIBLE)
    .sort((a, b) => b.odds - a.odds);
  const alternatives: Alternative[] = [];
  for (const { node, role, odds } of doubts) {
    if (alternatives.length === count) break;
    if (alternatives.some(({ roles }) => roles[node] === role)) continue;
    const given = options.map((_, i) => (i === node ? role : undefined));
    alternatives.push({ roles: optionsOf(model, question, given).map(([first]) => first.role), odds });
  }
  return alternatives;
}
