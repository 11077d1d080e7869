import { centreOf, diagonalOf } from '../geometry/box.ts';
import { line } from '../geometry/curve.ts';
import type { Placement } from '../part/candidate.ts';
import { formatPlace, type Problem } from '../problem.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { type Fault, nameOfView } from './report.ts';

export const unusedView = (view: View): Fault => ({
  problem: {
    code: 'unused-view',
    message: `The solid was not matched to ${nameOfView(view)}. If that shows no part of it, exclude it.`,
    at: centreOf(view.box),
  },
  // About the length of its outline, so that leaving a view out never ranks above fitting it badly.
  weight: Math.PI * diagonalOf(view.box),
});

export const uncomparedDetail = (view: View): Problem => ({
  code: 'detail-not-compared',
  message: `The solid was not compared with ${nameOfView(view)}, which is taken to enlarge what the other views show.`,
  at: centreOf(view.box),
});

/** A lettered cut promises a section, which may show what no other view does. One that was not compared is missed. */
export function missingSections(
  { cutLines, views }: Sheet,
  placements: readonly Placement[],
  unused: readonly View[],
): Fault[] {
  const placed = new Set(placements.map(({ view }) => view));
  const sections = [...placements.filter(({ cut }) => cut).map(({ view }) => views[view]), ...unused];
  const cuts = cutLines.filter(({ view, label }) => label && placed.has(view));
  const isOf = ({ label, tie }: View, cut: (typeof cuts)[number]): boolean =>
    label === cut.label || tie?.cutLine === cut.id;
  const unanswered = cuts.filter((cut) => !sections.some((section) => isOf(section, cut)));
  // Captions go astray, so a section that answers to no cut is taken to be one of these.
  const spare = sections.filter((section) => !cuts.some((cut) => isOf(section, cut)));
  if (new Set(unanswered.map(({ label }) => label)).size <= spare.length) return [];
  return unanswered.map(({ label, path }) => {
    const curve = line(path[0], path[path.length - 1]);
    const message = `The cut ${label}–${label} at ${formatPlace(path[0])} has no section that the solid could be compared with.`;
    return { problem: { code: 'missing-section', message, at: path[0], curves: [curve] }, weight: 0 };
  });
}
