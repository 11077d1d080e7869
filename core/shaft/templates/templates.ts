import type { Point } from '../../geometry/point.ts';
import { mapPoint } from '../../geometry/transform.ts';
import type { Candidate } from '../../part/candidate.ts';
import { withStations } from '../../part/stations.ts';
import { formatPlace } from '../../problem.ts';
import type { Callout } from '../../sheet/sheet.ts';
import { radiiOf, toOf } from '../profile/band.ts';
import { evidenceFor } from '../sections/evidence.ts';
import { fitSections, type SectionFit } from '../sections/section-fit.ts';
import type { ShaftView } from '../shaft-view.ts';
import { addHollows } from './bores.ts';
import { withCallouts } from './callouts.ts';
import { cutsOf } from './cuts.ts';
import { addFlats, overCorners } from './flats.ts';
import { addHole, addHolesOutOfSight } from './holes.ts';
import { addKeyway } from './keyways.ts';
import { lengtheningOf } from './lengthening.ts';
import { placementsOf } from './placements.ts';
import { addTeeth } from './teeth.ts';
import { addThreads } from './threads.ts';
import { Tree } from './tree.ts';
import { addTurned } from './turning.ts';

function doubtGaps(tree: Tree): void {
  for (const [from, to] of tree.shaft.gaps) {
    const at: Point = [(from + to) / 2, 0];
    const place = formatPlace(mapPoint(tree.shaft.side.toSheet, at));
    const message = `The shaft's outline is open by ${(to - from).toFixed(1)} mm at ${place}, and was carried on. Draw the missing line, or give it the visible role.`;
    tree.guess('open-outline', message, at);
  }
}

/**
 * One view of a symmetric outline could as well show a plate. A round section says that it is turned, and so does a
 * diameter sign or a thread on a size that spans the outline.
 */
function doubtRoundness(tree: Tree, fits: readonly SectionFit[]): void {
  const { side, bands } = tree.shaft;
  const spansOutline = (size: number): boolean =>
    bands.some((band) => radiiOf(band).some((radius) => Math.abs(2 * radius - size) <= side.tolerance.gap));
  const isRound = (callout: Callout | null): callout is Callout =>
    callout?.kind === 'diameter' || callout?.kind === 'thread';
  const dimensioned = side.dimensions.some(
    ({ callout, drawn, direction, type }) =>
      isRound(callout) &&
      type === 'linear' &&
      Math.abs(direction[1]) > 0.9 &&
      (spansOutline(drawn) || spansOutline(callout.size)),
  );
  const noted = side.notes.some(({ callout }) => callout?.kind === 'thread' && spansOutline(callout.size));
  if (dimensioned || noted || fits.length) return;
  const message =
    'Nothing on the sheet says that the part is round: there is no diameter sign, section or end view. It is taken as turned.';
  tree.guess('roundness', message, [toOf(bands[bands.length - 1]) / 2, 0]);
}

function noteMovedSection(tree: Tree, { section, station, matches }: SectionFit): void {
  if (station === null || station === section.station) return;
  const name = section.view.label ? `Section ${section.view.label}` : 'A section';
  const at = mapPoint(tree.shaft.side.toShaft, section.centre);
  const drawn = section.station;
  if (drawn === null || section.view.tie?.cutLine === null)
    tree.assume(
      'section-place',
      `${name} has no cut line. It is set where its size and shape fit the shaft.`,
      at,
    );
  else if ([...matches.keys()].some(({ box }) => box.minX < drawn && drawn < box.maxX))
    tree.assume(
      'section-place',
      `${name} is taken through the middle of the feature that its cut line crosses.`,
      at,
    );
  else
    tree.guess(
      'section-place',
      `${name} does not fit the shaft at its cut line. It is set where its size and shape do.`,
      at,
    );
}

/** Builds the part that a labelling describes: each label has its template. */
export function candidateOf(shaft: ShaftView, labels: readonly string[], name: string): Candidate {
  const { bands, side, sheet } = shaft;
  const tree = new Tree(shaft);
  const cuts = cutsOf(shaft, labels);
  const fits = fitSections(shaft, cuts);
  addTurned(
    tree,
    bands.map((band, id) =>
      overCorners({ ...band, label: labels[id], loops: [id] }, cuts, side.tolerance.match),
    ),
    1,
  );
  addHollows(tree, labels, fits);
  addFlats(
    tree,
    cuts.filter(({ kind }) => kind === 'flat'),
    fits,
  );
  for (const cut of cuts) if (cut.kind === 'keyway') addKeyway(tree, cut, evidenceFor(cut, fits));
  for (const cut of cuts) if (cut.kind === 'hole') addHole(tree, cut, evidenceFor(cut, fits));
  for (const fit of fits) addHolesOutOfSight(tree, fit);
  addThreads(tree, labels);
  addTeeth(tree, labels, fits);
  doubtGaps(tree);
  doubtRoundness(tree, fits);
  for (const fit of fits) noteMovedSection(tree, fit);
  const lengthening = lengtheningOf(tree);
  const features = withStations(withCallouts(tree, fits), lengthening.stationOf);
  const { number, material } = sheet.title;
  return {
    part: { name: sheet.title.name ?? name, number, material, features },
    placements: placementsOf(shaft, cuts, fits, lengthening),
    assumptions: tree.assumptions,
    guesses: tree.guesses,
  };
}
