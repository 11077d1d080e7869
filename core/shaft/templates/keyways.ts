import { heightOf } from '../../geometry/box.ts';
import { boxOf, type Curve, lengthOf, pointAt } from '../../geometry/curve.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import type { Keyway, KeywayEnd, Step } from '../../part/shaft-features.ts';
import { endOfSpan, radiusAt } from '../../part/step.ts';
import { formatSize } from '../../problem.ts';
import { outlineIn } from '../sections/companions.ts';
import type { Evidence } from '../sections/evidence.ts';
import type { Slot } from '../sections/section-cuts.ts';
import { degreesApart, floorOf } from '../sections/sighting.ts';
import { isLevel, isUpright } from '../side-view.ts';
import type { Cut } from './cuts.ts';
import { standardKeyway } from './standard-keys.ts';
import type { Tree } from './tree.ts';

/** What the side view alone gives of a keyway. */
interface Outline {
  readonly ends: readonly (KeywayEnd | null)[];
  readonly width?: number;
  readonly depth?: number;
  readonly cutterDiameter?: number;
}

const curvesAt = ({ curves }: Cut, x: number, reach: number): Curve[] =>
  curves.filter((curve) => boxOf(curve).minX - reach <= x && x <= boxOf(curve).maxX + reach);

/** An end is round where an arc as wide as the keyway closes it. A disc cutter leaves a curve flatter than that. */
function fromAbove(cut: Cut, reach: number): Outline {
  const width = heightOf(cut.box);
  const ends = [cut.box.minX, cut.box.maxX].map((x): KeywayEnd => {
    const closing = curvesAt(cut, x, width / 4).filter(
      (curve) => curve.kind === 'arc' && Math.abs(2 * curve.radius - width) <= 2 * reach,
    );
    return closing.length ? 'round' : 'square';
  });
  return { ends, width };
}

/**
 * From the side, the keyway's edge sags below the outline by an amount that gives its width, and rises again in a
 * curve at a round end. Where the drafter left the sag out, only a cutter's arc tells the ends.
 */
function fromSide(cut: Cut, step: Step, reach: number): Outline {
  const [floor, surface] = [floorOf(cut), radiusAt(step, cut.station)];
  const height = (curve: Curve): number => Math.abs(pointAt(curve, 0.5)[1]);
  const lowest = (curve: Curve): number => Math.min(Math.abs(boxOf(curve).minY), Math.abs(boxOf(curve).maxY));
  const notch = cut.loops.some(({ kind }) => kind === 'notch');
  const [edge] = cut.curves
    .filter((curve) => isLevel(curve) && height(curve) > floor + reach && height(curve) < surface - reach / 2)
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  const runouts = cut.curves
    .filter((curve) => curve.kind === 'arc')
    .filter((curve) => lowest(curve) <= floor + reach && curve.radius > surface - floor);
  const ends = [cut.box.minX, cut.box.maxX].map((x, i): KeywayEnd | null => {
    const half = (curve: Curve): boolean =>
      i ? boxOf(curve).maxX > cut.station + reach : boxOf(curve).minX < cut.station - reach;
    if (runouts.some(half)) return 'arc';
    if (!edge || !notch) return null;
    const rises = curvesAt(cut, x, reach).some(
      (curve) =>
        curve.kind !== 'line' ||
        (!isLevel(curve) &&
          !isUpright(curve) &&
          height(curve) > height(edge) &&
          Math.abs(x - (i ? endOfSpan(step) : step.parameters.start)) > reach),
    );
    return rises && !isOpen(step, x, reach) ? 'round' : 'square';
  });
  return {
    ends,
    depth: surface - floor,
    ...(edge && notch && { width: 2 * Math.sqrt(surface ** 2 - height(edge) ** 2) }),
    ...(runouts.length ? { cutterDiameter: 2 * runouts[0].radius } : {}),
  };
}

const isOpen = (step: Step, x: number, reach: number): boolean =>
  x <= step.parameters.start + reach || x >= endOfSpan(step) - reach;

function outlineOf({ shaft }: Tree, cut: Cut, step: Step): Outline {
  const { match } = shaft.side.tolerance;
  if (cut.seen !== 'side') return cut.seen === 'above' ? fromAbove(cut, match) : { ends: [null, null] };
  const side = fromSide(cut, step, match);
  const [curves] = shaft.companions
    .map((companion) => outlineIn(companion, cut))
    .filter((found) => found !== null);
  if (!curves) return side;
  const above = fromAbove({ ...cut, curves, box: boxOfCurves(curves) }, match);
  return {
    ...side,
    width: above.width,
    ends: side.ends.map((end, i) => (end === 'arc' ? end : above.ends[i])),
  };
}

/** A keyway in a bore, which a lengthwise section shows beyond the bore's wall. */
function addInside(tree: Tree, cut: Cut, bore: Step, slot: Slot | undefined, angle: number): void {
  const radius = radiusAt(bore, cut.station);
  const edge = floorOf(cut);
  const shown =
    slot?.width ??
    (edge < radius - tree.shaft.side.tolerance.match ? 2 * Math.sqrt(radius ** 2 - edge ** 2) : undefined);
  const width = shown ?? standardKeyway(2 * radius).width;
  const [start, end] = [tree.size(cut.box.minX), tree.size(cut.box.maxX)];
  const depth = tree.size(Math.max(cut.box.maxY, -cut.box.minY) - radius);
  const parameters = { start, length: tree.size(end - start), width: tree.size(width), depth, angle };
  const keyway = tree.add<Keyway>({
    kind: 'keyway',
    title: 'Keyway',
    parent: bore.id,
    loops: cut.ids,
    ends: ['square', 'square'],
    parameters,
  });
  if (!shown) guessSize(tree, cut, keyway, 'width', `the standard one for Ø${formatSize(2 * radius)}`);
}

function guessSize(tree: Tree, cut: Cut, keyway: Keyway, size: 'width' | 'depth', source: string): void {
  const message = `No view shows the ${size} of ${keyway.name}. It is taken as ${formatSize(keyway.parameters[size])} mm, ${source}: check it, and correct the feature if it differs.`;
  tree.guess(`keyway-${size}`, message, [cut.station, (cut.box.minY + cut.box.maxY) / 2], keyway);
}

export function addKeyway(tree: Tree, cut: Cut, { fit, sighting, angle, others }: Evidence): void {
  const { match } = tree.shaft.side.tolerance;
  const slot = sighting?.kind === 'keyway' ? sighting.slot : undefined;
  const bore = tree.stepAt(cut.station, true);
  const buried = cut.seen === 'side' && !cut.loops.some(({ onOutline }) => onOutline.includes(true));
  if (bore && buried && floorOf(cut) <= radiusAt(bore, cut.station) + match)
    return addInside(tree, cut, bore, slot, angle);
  const step = tree.stepAt(cut.station);
  if (!step) return;
  const outline = outlineOf(tree, cut, step);
  const diameter = 2 * radiusAt(step, cut.station);
  const standard = standardKeyway(diameter);
  const width = cut.seen === 'above' ? outline.width : (slot?.width ?? outline.width);
  // A section gives the depth as drafters dimension it: by what is left over the floor.
  const depth =
    cut.seen === 'side'
      ? outline.depth
      : slot && fit && diameter - (fit.station === null ? diameter / 2 : fit.section.radius) - slot.floor;
  const xs = [cut.box.minX, cut.box.maxX];
  const [first, last] = outline.ends.map(
    (end, i) => end ?? (isOpen(step, xs[i], match) ? 'square' : 'round'),
  );
  const [start, end] = xs.map((x) => tree.size(x));
  const sizes = {
    start,
    length: tree.size(end - start),
    width: tree.size(width ?? standard.width),
    depth: tree.size(depth ?? standard.depth),
    ...(outline.cutterDiameter && { cutterDiameter: tree.size(outline.cutterDiameter) }),
  };
  // Walls that lie outside the surface are none: that is a flat.
  if (
    Math.hypot(sizes.width / 2, diameter / 2 - sizes.depth) > diameter / 2 - match &&
    cut.seen === 'side' &&
    cut.loops.every(({ kind }) => kind === 'notch')
  )
    return;
  // Two round ends with nothing between them make a hole.
  if (first === 'round' && last === 'round' && sizes.length <= sizes.width + match) return;
  const title =
    first === 'arc' && last === 'arc' && sizes.length <= (sizes.cutterDiameter ?? 0)
      ? 'Woodruff keyway'
      : 'Keyway';
  const add = (at: number): Keyway =>
    tree.add<Keyway>({
      kind: 'keyway',
      title,
      parent: step.id,
      loops: cut.ids,
      ends: [first, last],
      parameters: { ...sizes, angle: at },
    });
  const keyway = add(angle);
  // A twin straight opposite lies exactly behind this one, so only its section shows it.
  const twin = others.find(
    (other) =>
      other.sighting.kind === 'keyway' && degreesApart(other.angle, angle) > 179 && cut.seen === 'above',
  );
  if (twin) add(twin.angle);
  if (width === undefined)
    guessSize(tree, cut, keyway, 'width', `the standard one for Ø${formatSize(diameter)}`);
  if (depth === undefined)
    guessSize(tree, cut, keyway, 'depth', `the standard one for Ø${formatSize(diameter)}`);
  if (outline.ends.some((shape, i) => !shape && !isOpen(step, xs[i], match)))
    tree.assume(
      'keyway-ends',
      `No view shows the ends of ${keyway.name} from above. They are round, as an end mill leaves them.`,
      [cut.station, 0],
      keyway,
    );
}
