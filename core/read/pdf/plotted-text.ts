import type { Problem } from '../../problem.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { liftLettering } from '../lettering/lift.ts';
import { withStacks } from '../lettering/stacks.ts';
import { Surroundings } from '../lettering/surroundings.ts';
import { mendFills } from './fills.ts';

/** Millimetres, across the corners. */
const LARGEST_LETTER = 20;

/** A plotted page as what is drawn and what is written, whether as text, as strokes or as outlines. */
export function readPlottedText(
  entities: readonly Entity[],
  typeset: readonly Lettering[],
): { drawn: Entity[]; words: Lettering[]; notices: readonly Problem[] } {
  const { words: stacked, bars } = withStacks(typeset, new Surroundings(entities));
  const { drawn, words, notices } = liftLettering(
    bars.length ? entities.filter((entity) => !bars.includes(entity)) : entities,
    stacked,
    LARGEST_LETTER,
  );
  return { drawn: mendFills(drawn), words: [...stacked, ...words], notices };
}
