import type { Cut } from '../templates/cuts.ts';
import { tidyAngle } from '../tidy.ts';
import type { SectionFit } from './section-fit.ts';
import { angleAt, type Sighting, sightingsIn } from './sighting.ts';

export interface Placed {
  readonly sighting: Sighting;
  readonly angle: number;
}

/** What the cross-sections add to the side view's picture of a cut. */
export interface Evidence {
  readonly fit?: SectionFit;
  readonly sighting?: Sighting;
  /** Round the axis: the section's, where one shows the cut. */
  readonly angle: number;
  /** What else of its kind that section shows, and no loop stands for. */
  readonly others: readonly Placed[];
}

/** What a section shows of a kind, other than the cuts that the side view shows too. */
export function unclaimedIn(fit: SectionFit, kind: Cut['kind']): Placed[] {
  const claimed = [...fit.matches.values()];
  return sightingsIn(fit.section, kind)
    .filter(({ direction }) => !claimed.some((other) => other.kind === kind && other.direction === direction))
    .map((sighting) => ({ sighting, angle: angleAt(fit, sighting.direction) }));
}

export function evidenceFor(cut: Cut, fits: readonly SectionFit[]): Evidence {
  const fit = fits.find(({ matches }) => matches.has(cut));
  const sighting = fit?.matches.get(cut);
  if (!fit || !sighting) return { angle: tidyAngle((cut.angle + 360) % 360), others: [] };
  return { fit, sighting, angle: angleAt(fit, sighting.direction), others: unclaimedIn(fit, cut.kind) };
}
