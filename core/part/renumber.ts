import { distance3 } from '../geometry/space.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import type { Candidate } from './candidate.ts';
import { isMachined, isShaped, type MachinedFeature } from './machined-features.ts';
import type { Part } from './part.ts';

function isSame(a: MachinedFeature, b: MachinedFeature, ids: ReadonlyMap<string, string>): boolean {
  if (a.kind !== b.kind || a.form !== b.form) return false;
  if (!isShaped(a) || !isShaped(b)) return a.parent !== null && ids.get(a.parent) === b.parent;
  const [here, there] = [a, b].map(({ parameters: { x, y, z } }) => [x, y, z] as const);
  return !a.parent ? !b.parent : distance3(here, there) < CAD_TOLERANCE.gap;
}

/**
 * A candidate whose features have the ids that they have in another solver's part. A typed size finds its feature by id,
 * so it must not matter to it which solver's part is given. A feature with no counterpart gets a number that is free.
 */
export function numberedAs(earlier: Part, candidate: Candidate): Candidate {
  const [known, own] = [earlier, candidate.part].map(({ features }) => features.filter(isMachined));
  const ids = new Map<string, string>();
  const taken = new Set(known.map(({ id }) => id));
  const left = new Set(known);
  for (const feature of own) {
    const same = [...left].find((other) => isSame(feature, other, ids));
    if (same) left.delete(same);
    let number = 1;
    while (!same && taken.has(feature.kind + number)) number++;
    ids.set(feature.id, same?.id ?? feature.kind + number);
    taken.add(ids.get(feature.id) ?? feature.id);
  }
  const idOf = (id: string): string => ids.get(id) ?? id;
  const nameOf = ({ id, kind, name }: MachinedFeature): string =>
    name.replace(/\d+$/, idOf(id).slice(kind.length));
  const renamed = (problems: Candidate['guesses']): Candidate['guesses'] =>
    problems.map((problem) => {
      const about = own.find(({ id }) => id === problem.feature);
      return about
        ? { ...problem, feature: idOf(about.id), message: problem.message.replace(about.name, nameOf(about)) }
        : problem;
    });
  const features = own.map((feature) => ({
    ...feature,
    id: idOf(feature.id),
    name: nameOf(feature),
    parent: feature.parent && idOf(feature.parent),
  }));
  return {
    ...candidate,
    part: { ...candidate.part, features },
    assumptions: renamed(candidate.assumptions),
    guesses: renamed(candidate.guesses),
  };
}
