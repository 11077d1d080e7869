import { loadKernel } from '../../core/solid/kernel.ts';
import { generate } from '../generate.ts';
import { type RoundTrip, roundTrip } from '../round-trip.ts';
import { selection } from './options.ts';

function outcomeOf({ status, shapeFaults, featureFaults }: RoundTrip): string {
  if (status === 'failed') return status;
  return `${shapeFaults.length ? 'wrong' : featureFaults.length ? 'misnamed' : 'right'}, ${status}`;
}

const { seeds, forced } = selection(500);
const kernel = await loadKernel();
const counts = new Map<string, number>();
for (const seed of seeds) {
  const trip = await roundTrip(generate(seed, forced), kernel);
  const outcome = outcomeOf(trip);
  counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  const reasons = [
    ...trip.shapeFaults,
    ...trip.featureFaults,
    ...trip.problems.slice(0, 1).map(({ message }) => message),
  ];
  if (reasons.length) console.log(`${seed}  ${outcome}: ${reasons.join('; ')}`);
}
console.log();
for (const [outcome, count] of [...counts].sort((a, b) => b[1] - a[1]))
  console.log(`${String(count).padStart(5)}  ${outcome}`);
if (counts.has('wrong, verified')) process.exitCode = 1;
