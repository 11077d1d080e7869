import type { Status } from '../core/conversion.ts';
import { report } from './figures.ts';

/** Counts results by whether the solid is right and whether it was verified. */
export class Tally {
  readonly #counts = {
    'right, verified': 0,
    'right, not verified': 0,
    'wrong, not verified': 0,
    'wrong, verified': 0,
  };

  add(isRight: boolean, status: Status): void {
    this.#counts[`${isRight ? 'right' : 'wrong'}, ${status === 'verified' ? 'verified' : 'not verified'}`]++;
  }

  /** One that is wrong but verified fails the run. */
  report(of: string): void {
    for (const [outcome, number] of Object.entries(this.#counts))
      report(`${outcome}, of ${of}`, number, '', outcome === 'wrong, verified' ? 0 : undefined);
  }
}
