import { AXES } from '../../geometry/space.ts';
import { least, sum } from '../../geometry/statistics.ts';
import type { Budget } from '../budget.ts';
import { fileUnder } from '../maps.ts';
import type { Shell } from '../shell.ts';
import { followsSweep } from '../space/surface.ts';
import { blockOf, blocksOf, surroundsOf } from './blocks.ts';
import { isRib } from './forms.ts';
import { complexityOf, type Operation, Peeling } from './peeling.ts';
import { ringsOf } from './rings.ts';
import { roundedOf } from './rounded.ts';
import { type Sample, Samples } from './samples.ts';
import { levelsOf, Storeys } from './storeys.ts';

/** With more faces than this, a part that is all storeys along one axis is read along that axis alone. */
const MANY_FACES = 60;

const samplesIn = ({ cells }: Operation): Sample[] => cells.flatMap(({ samples }) => samples);

/** Leaves out each operation without which every sample comes out the same. They are given, and kept, last first. */
function needed(peeled: readonly Operation[]): Operation[] {
  const layers = new Map<Sample, Operation[]>();
  for (const operation of peeled)
    for (const sample of samplesIn(operation)) fileUnder(layers, sample, operation);
  const kept = new Set(peeled);
  const isMaterial = (sample: Sample, without?: Operation): boolean =>
    layers.get(sample)?.find((other) => other !== without && kept.has(other))?.adds ?? false;
  const isSpare = (operation: Operation): boolean =>
    samplesIn(operation).every((sample) => isMaterial(sample, operation) === isMaterial(sample));
  for (const operation of peeled.toSorted((a, b) => a.faces.length - b.faces.length))
    if (isSpare(operation)) kept.delete(operation);
  return [...kept];
}

/** Material goes on before any is cut, wherever the two do not overlap, and the largest piece first. */
function inWorkshopOrder(operations: readonly Operation[]): Operation[] {
  const ordered: Operation[] = [];
  const bulkOf = ({ faces }: Operation): number => sum(faces, ({ area }) => area);
  for (const operation of operations) {
    const own = new Set(operation.adds ? samplesIn(operation) : []);
    const mustFollow = (other: Operation): boolean =>
      !operation.adds ||
      (other.adds ? bulkOf(other) >= bulkOf(operation) : samplesIn(other).some((sample) => own.has(sample)));
    ordered.splice(ordered.findLastIndex(mustFollow) + 1, 0, operation);
  }
  return ordered;
}

/** A rib costs nothing: it is what an engineer would see, and a section that leaves it unhatched needs it named. */
const costOf = ({ adds, shapes }: Operation): number =>
  complexityOf(shapes.filter((shape) => !(adds && shape.kind === 'prism' && isRib(shape))));

function storeyAxesOf(shell: Shell, given: number | null): number[] {
  const exact = [0, 1, 2].filter((axis) =>
    shell.faces.every(({ surface }) => followsSweep(surface, AXES[axis])),
  );
  if (given !== null) return exact.includes(given) ? [given] : [given, (given + 1) % 3, (given + 2) % 3];
  const fewest = least(exact, (axis) => levelsOf(shell, axis).length);
  const isPlain =
    fewest !== undefined && (shell.faces.length > MANY_FACES || levelsOf(shell, fewest).length === 2);
  return isPlain ? [fewest] : [2, 1, 0];
}

/** The operations that make a solid, in order. They are not `whole` if some of its material fits none. */
export function operationsOf(
  shell: Shell,
  storeyAxis: number | null,
  budget: Budget,
): { operations: Operation[]; whole: boolean } {
  const storeys = storeyAxesOf(shell, storeyAxis).map((axis) => new Storeys(shell, axis));
  const turned = [...ringsOf(shell), ...roundedOf(shell)];
  const families = [...turned, ...storeys, ...blocksOf(shell)];
  const surrounds = turned.length ? surroundsOf(shell) : [];
  const samples = new Samples(
    shell,
    [...families, ...surrounds],
    storeys.every(({ exact }) => exact) && storeys.length === 1,
  );
  const readings: Operation[][] = [];
  let partial: Operation[] = [];
  for (const cutsFirst of [true, false]) {
    const peeling = new Peeling(samples, families, surrounds);
    const { done, hadChoice } = peeling.run(cutsFirst, budget);
    if (done) readings.push(peeling.peeled);
    else partial = peeling.peeled;
    if (done && !hadChoice) break;
  }
  const simplest = least(readings.map(needed), (reading) => sum(reading, costOf));
  if (simplest) return { operations: inWorkshopOrder(simplest.reverse()), whole: true };
  const block = blockOf(shell);
  if (block)
    return { operations: [{ adds: true, shapes: [block], faces: shell.faces, cells: [] }], whole: true };
  return { operations: inWorkshopOrder(needed(partial).reverse()), whole: false };
}
