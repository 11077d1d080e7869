import { type Box, centreOf, grow, heightOf, overlaps, unite, widthOf } from '../../geometry/box.ts';
import type { Curve } from '../../geometry/curve.ts';
import { degrees } from '../../geometry/point.ts';
import { connected } from '../../geometry/statistics.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import type { Loop } from '../graph/loops.ts';
import { bandAt } from '../profile/band.ts';
import { heightAt } from '../profile/envelope.ts';
import type { ShaftView } from '../shaft-view.ts';
import { isUpright } from '../side-view.ts';

export type CutKind = 'keyway' | 'flat' | 'hole';

/** A keyway, flat or cross hole as the side view shows it. Heights are from its step's own axis. */
export interface Cut {
  readonly kind: CutKind;
  readonly ids: readonly number[];
  readonly loops: readonly Loop[];
  readonly curves: readonly Curve[];
  readonly box: Box;
  readonly station: number;
  /** The radius of the surface that it is cut into. */
  readonly surface: number;
  /** From `above`, looking into it; from the `side`; or `aslant`. */
  readonly seen: 'above' | 'side' | 'aslant';
  /** Round the axis. Only an estimate where it is seen aslant. */
  readonly angle: number;
}

export const isRound = ({ kind, contour, area, box }: Loop): boolean =>
  kind !== 'notch' &&
  !contour.some(isUpright) &&
  area > 0.7 * widthOf(box) * heightOf(box) &&
  heightOf(box) < 1.1 * widthOf(box) + 0.1;

/** Whether two loops with one label show one feature. */
function belongTogether(kind: CutKind, a: Loop, b: Loop, reach: number): boolean {
  const aligned = Math.abs(centreOf(a.box)[0] - centreOf(b.box)[0]) <= reach;
  const touching = overlaps(grow(a.box, reach), b.box);
  const sideOf = ({ box }: Loop): number =>
    Math.abs(centreOf(box)[1]) <= reach ? 0 : Math.sign(centreOf(box)[1]);
  if (kind === 'flat') return touching && sideOf(a) === sideOf(b);
  if (kind === 'keyway') return touching;
  // A hole seen end-on and one seen from the side may cross at one station.
  const endOn = (loop: Loop): boolean => isRound(loop) && sideOf(loop) === 0;
  return endOn(a) === endOn(b) && (aligned || (touching && !endOn(a)));
}

function cutOf({ loops: all, bands, side }: ShaftView, kind: CutKind, ids: readonly number[]): Cut {
  const loops = ids.map((id) => all[id]);
  const [station] = centreOf(unite(loops.map(({ box }) => box)));
  const band = bandAt(bands, station);
  const lowered = (box: Box): Box => ({ ...box, minY: box.minY - band.centre, maxY: box.maxY - band.centre });
  const box = lowered(unite(loops.map((loop) => loop.box)));
  const surface = heightAt(band.curve, station);
  const curves = loops.flatMap(({ contour }) =>
    contour.map((curve) => mapCurve(translation([0, -band.centre]), curve)),
  );
  const cut = { kind, ids, loops, curves, box, station, surface };
  const faces = loops.filter((loop) => loop.kind === 'face');
  const mouths = kind === 'hole' ? [...faces, ...loops].filter(isRound) : faces.length ? faces : loops;
  const mouth = mouths.length
    ? lowered(kind === 'hole' ? mouths[0].box : unite(mouths.map((loop) => loop.box)))
    : null;
  const round = (angle: number): number => (faces.length || kind === 'flat' ? angle : 180 - angle);
  if (mouth && Math.abs(centreOf(mouth)[1]) <= side.tolerance.gap)
    return { ...cut, seen: 'above', angle: round(0) };
  const cutOpen = loops.some((loop) => loop.kind === 'opening');
  const reachesOutline = loops.some(({ onOutline }) => onOutline.includes(true));
  if (!mouth || cutOpen || (reachesOutline && !faces.length) || (kind === 'keyway' && !faces.length))
    return { ...cut, seen: 'side', angle: box.maxY >= -box.minY - side.tolerance.match ? 90 : 270 };
  const [low, high] = [mouth.minY, mouth.maxY].map((y) =>
    degrees(Math.asin(Math.max(-1, Math.min(1, y / surface)))),
  );
  const edgeOn = kind === 'keyway' && loops.some((loop) => loop.kind !== 'face');
  return { ...cut, seen: 'aslant', angle: edgeOn ? Math.sign(low + high) * 90 : round((low + high) / 2) };
}

/** The cuts that a labelling names, in order along the shaft. */
export function cutsOf(shaft: ShaftView, labels: readonly string[]): Cut[] {
  const inner = [...shaft.loops.keys()].slice(shaft.bands.length);
  const reach = shaft.side.tolerance.match;
  return (['flat', 'keyway', 'hole'] as const)
    .flatMap((kind) => {
      const ids = inner.filter((id) => labels[id] === kind);
      const groups = connected(
        ids,
        () => ids,
        (a, b) => belongTogether(kind, shaft.loops[a], shaft.loops[b], reach),
      );
      return groups.map((group) => cutOf(shaft, kind, group));
    })
    .sort((a, b) => a.station - b.station);
}
