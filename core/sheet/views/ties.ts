import {
  type Box,
  centreOf,
  diagonalOf,
  gapBetween,
  grow,
  heightOf,
  holds,
  overlaps,
  widthOf,
} from '../../geometry/box.ts';
import { boxOf, line, type Line, nearestParameter, pointAt } from '../../geometry/curve.ts';
import { directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, midpoint, type Point } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import type { CutLine, Tie } from '../sheet.ts';

/** What ties need to know of a view. */
export interface Tieable {
  readonly id: number;
  readonly box: Box;
  /** Its circle's centre where it is round, or else its box's. */
  readonly centre: Point;
  readonly label: string | null;
  readonly centreLines: readonly Line[];
}

const chordOf = ({ path }: CutLine): Line => line(path[0], path[path.length - 1]);

/** The point of a cut that is nearest the middle of the view that it passes through. */
function tieTo(cut: CutLine, views: readonly Tieable[], by: Tie['by']): Tie {
  const middle = centreOf(views[cut.view].box);
  const legs = cut.path.slice(1).map((to, i) => line(cut.path[i], to));
  const feet = legs.map((leg) => pointAt(leg, nearestParameter(leg, middle)));
  return { view: cut.view, at: least(feet, (foot) => distance(foot, middle)) ?? middle, cutLine: cut.id, by };
}

/** With no cut line, a section lies on the trace of its plane: square off the shaft from where it was cut. */
function squareOff(section: Tieable, parent: Tieable, reach: number): Tie | null {
  const { box } = parent;
  const lengthwise = widthOf(box) >= heightOf(box) ? 0 : 1;
  const middle = centreOf(box);
  const at: Point = lengthwise ? [middle[0], section.centre[1]] : [section.centre[0], middle[1]];
  if (!holds(box, at) || distance(at, section.centre) < reach) return null;
  return { view: parent.id, at, cutLine: null, by: 'position' };
}

const isJoinedTo = (section: Tieable, parent: Tieable, reach: number): boolean =>
  section.centreLines.some(
    (axis) =>
      offsetFrom(axis.from, directionOf(axis), section.centre) < reach &&
      overlaps(boxOf(axis), grow(parent.box, 10 * reach)),
  );

/** Ties each section to where it was cut: by its letter, else by lying in line with a cut, else by being the one left. */
export function tieSections(
  views: readonly Tieable[],
  sections: readonly Tieable[],
  cuts: readonly CutLine[],
  main: Tieable | undefined,
  reach: number,
): Map<number, Tie> {
  const ties = new Map<number, Tie>();
  const open = (): Tieable[] => sections.filter(({ id }) => !ties.has(id));
  const used = new Set<CutLine>();
  const tie = (section: Tieable, cut: CutLine, by: Tie['by']): void => {
    ties.set(section.id, tieTo(cut, views, by));
    used.add(cut);
  };
  const unused = (section: Tieable): CutLine[] =>
    cuts.filter((cut) => cut.view !== section.id && !(cut.label && section.label) && !used.has(cut));
  for (const section of sections) {
    const cut = cuts.find(
      ({ label, view }) => label !== null && label === section.label && view !== section.id,
    );
    if (cut) tie(section, cut, 'letter');
  }
  const offLine = (section: Tieable, cut: CutLine): number =>
    offsetFrom(cut.path[0], directionOf(chordOf(cut)), section.centre);
  for (const section of open()) {
    const cut = least(unused(section), (cut) =>
      offLine(section, cut) < Math.max(reach, diagonalOf(section.box) / 10)
        ? offLine(section, cut)
        : Infinity,
    );
    const joined =
      main && main !== section && isJoinedTo(section, main, reach) && squareOff(section, main, reach);
    if (cut) tie(section, cut, 'position');
    else if (joined) ties.set(section.id, joined);
  }
  for (const section of open()) {
    const left = unused(section);
    const cut =
      left.length >= sections.length - ties.size ? least(left, (cut) => offLine(section, cut)) : undefined;
    const square = !section.label && main && main !== section && squareOff(section, main, reach);
    if (cut) tie(section, cut, 'position');
    else if (square) ties.set(section.id, square);
  }
  return ties;
}

/** The view that a cut line passes through. */
export function viewCutBy(path: readonly Point[], views: readonly Tieable[]): Tieable | undefined {
  const [from, to] = [path[0], path[path.length - 1]];
  const middle = path.length > 2 ? path[Math.floor(path.length / 2)] : midpoint(from, to);
  const chord = boxOf(line(from, to));
  return least(views, ({ box }) =>
    gapBetween(box, chord) > 0
      ? Infinity
      : (holds(box, middle) ? 0 : diagonalOf(box)) + distance(centreOf(box), middle) / diagonalOf(box),
  );
}
