import { endOf, startOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areCollinear, type Band, radiiOf, runsOn } from '../profile/band.ts';
import { isLevel } from '../side-view.ts';

export interface LabelledBand extends Band {
  readonly label: string;
  readonly loops: readonly number[];
}

/** One step, with the bands that lie on it. */
export interface Run {
  /** The bands of its own surface, all on one line or arc. */
  readonly surface: LabelledBand[];
  /** A chamfer or fillet at either end. */
  readonly edges: { start?: LabelledBand; end?: LabelledBand };
  readonly grooves: LabelledBand[][];
}

/** Which way the material's surface faces: 1 on the outside, and -1 in a bore. */
export type Facing = 1 | -1;

const isEdge = ({ label }: LabelledBand): boolean => label === 'chamfer' || label === 'fillet';

/** The straight band that a chamfer falls from or a fillet is tangent to. Of two, a cylinder before a cone. */
function hostOfEdge(
  bands: readonly LabelledBand[],
  i: number,
  facing: Facing,
  reach: number,
): number | undefined {
  const edge = bands[i];
  const fits = (j: number): boolean => {
    const host = bands[j];
    if (
      !host ||
      isEdge(host) ||
      host.label === 'groove' ||
      host.curve.kind !== 'line' ||
      host.centre !== edge.centre
    )
      return false;
    const [first, second] = j < i ? [host, edge] : [edge, host];
    if (edge.label === 'fillet') return runsOn(first, second, reach);
    const fall = (startOf(edge.curve)[1] - endOf(edge.curve)[1]) * (i - j) * facing;
    return fall > 0 && distance(endOf(first.curve), startOf(second.curve)) <= reach;
  };
  return [i - 1, i + 1]
    .filter(fits)
    .sort((a, b) => Number(isLevel(bands[b].curve)) - Number(isLevel(bands[a].curve)))[0];
}

/** Steps and grooves in order. A chamfer or fillet with no step to lie on is a step itself. */
function piecesOf(bands: readonly LabelledBand[], facing: Facing, reach: number): (Run | LabelledBand[])[] {
  const hosts = bands.map((band, i) => (isEdge(band) ? hostOfEdge(bands, i, facing, reach) : undefined));
  const pieces: (Run | LabelledBand[])[] = [];
  bands.forEach((band, i) => {
    if (hosts[i] !== undefined) return;
    const last = pieces.at(-1);
    if (band.label === 'groove' && Array.isArray(last)) last.push(band);
    else if (band.label === 'groove') pieces.push([band]);
    else {
      const [start, end] = [i - 1, i + 1].map((j) => (hosts[j] === i ? bands[j] : undefined));
      pieces.push({ surface: [band], edges: { start, end }, grooves: [] });
    }
  });
  return pieces;
}

function continues(a: Run, b: Run, reach: number): boolean {
  const [last, first] = [a.surface[a.surface.length - 1], b.surface[0]];
  return (
    last.centre === first.centre &&
    last.curve.kind === 'line' &&
    first.curve.kind === 'line' &&
    areCollinear(last.curve, first.curve, reach)
  );
}

/** Takes a step's chamfer or fillet for part of the groove next to it. */
function surrender(run: Run, end: 'start' | 'end'): LabelledBand[] {
  const edge = run.edges[end];
  run.edges[end] = undefined;
  return edge ? [edge] : [];
}

const plainRun = (band: LabelledBand): Run => ({ surface: [band], edges: {}, grooves: [] });

/**
 * Gathers bands into steps. A ring groove joins the two lengths of its step, and an undercut belongs to the lower of
 * the steps that it lies between.
 */
export function runsOf(bands: readonly LabelledBand[], facing: Facing, reach: number): Run[] {
  const pieces = piecesOf(bands, facing, reach);
  const runs: Run[] = [];
  const join = (run: Run, next: Run): void => {
    run.surface.push(...next.surface);
    run.edges.end = next.edges.end;
  };
  for (let i = 0; i < pieces.length; i++) {
    const [before, piece, after] = [runs.at(-1), pieces[i], pieces[i + 1] as Run | undefined];
    if (!Array.isArray(piece)) {
      const meets = before && !before.edges.end && !piece.edges.start && !Array.isArray(pieces[i - 1]);
      if (meets && continues(before, piece, reach)) join(before, piece);
      else runs.push(piece);
      continue;
    }
    const floor = Math.min(...piece.flatMap(radiiOf).map((radius) => facing * radius));
    const heightOf = (band: LabelledBand | undefined, at: typeof startOf): number =>
      band?.curve.kind === 'line' &&
      band.centre === piece[0].centre &&
      facing * at(band.curve)[1] > floor - reach
        ? facing * at(band.curve)[1]
        : Infinity;
    const rims = [bands[bands.indexOf(piece[0]) - 1], bands[bands.indexOf(piece[piece.length - 1]) + 1]];
    const isHollow = rims.every(
      (rim) => rim && radiiOf(rim).some((radius) => facing * radius > floor + reach),
    );
    const [left, right] = isHollow
      ? [heightOf(before?.surface.at(-1), endOf), heightOf(after?.surface[0], startOf)]
      : [Infinity, Infinity];
    if (before && after && left < Infinity && continues(before, after, reach)) {
      before.grooves.push([...surrender(before, 'end'), ...piece, ...surrender(after, 'start')]);
      join(before, after);
      i++;
    } else if (before && left < Infinity && left <= right)
      before.grooves.push([...surrender(before, 'end'), ...piece]);
    else if (after && right < Infinity) after.grooves.push([...piece, ...surrender(after, 'start')]);
    else runs.push(...piece.map(plainRun));
  }
  return runs;
}
