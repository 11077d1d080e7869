import { centreOf, heightOf, widthOf } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, pointAt } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { lengthOfCurves } from '../../geometry/region.ts';
import { type Band, bandAt, fromOf, toOf } from '../profile/band.ts';
import { rootLinesOf } from '../profile/convention-lines.ts';
import { heightAt } from '../profile/envelope.ts';
import type { SectionHint } from '../sections/section-cuts.ts';
import { curvesOf, isLevel, isUpright, type SideView } from '../side-view.ts';
import { holding, under } from './bins.ts';
import { hasCentreLine, hasDiagonals, type Loop } from './loops.ts';

function shapeOf({ contour, box, area }: Loop, reach: number): string {
  const [width, height] = [widthOf(box), heightOf(box)];
  const curved = contour.filter((curve) => curve.kind !== 'line');
  const fill = area / (width * height);
  if (lengthOfCurves(curved) > 0.98 * lengthOfCurves(contour) && fill > 0.74)
    return Math.abs(width - height) <= reach ? 'circle' : 'oval';
  const roundEnds = lengthOfCurves(
    curved.filter((curve) => curve.kind === 'arc' && Math.abs(2 * curve.radius - height) <= reach),
  );
  if (roundEnds > 0.45 * Math.PI * height && contour.some(isLevel))
    return roundEnds > 0.9 * Math.PI * height ? 'slot' : 'halfSlot';
  if (fill > 0.985) return 'rectangle';
  if (!curved.length) return fill < 0.55 ? 'triangle' : 'trapezoid';
  return contour.some(isUpright) ? 'curvedWithWall' : 'curved';
}

function isMirrored({ contour }: Loop, image: (point: Point) => Point, reach: number): boolean {
  return contour.every((curve) =>
    contour.some((other) => distanceTo(other, image(pointAt(curve, 0.5))) <= reach),
  );
}

/** What the CRF is told of a loop within a band. Facts are told alone and with the loop's kind. */
export function innerAttributes(
  side: SideView,
  bands: readonly Band[],
  loops: readonly Loop[],
  loop: Loop,
  hints: readonly SectionHint[],
): string[] {
  const { match, gap } = side.tolerance;
  const { box, kind, contour, onOutline } = loop;
  const [x, y] = centreOf(box);
  const band = bandAt(bands, x);
  const diameter = 2 * heightAt(band.curve, x);
  const shape = shapeOf(loop, gap);
  const onAxis = Math.abs(y - band.centre) <= gap;
  const clearance = Math.max(box.minY - band.centre, band.centre - box.maxY);
  const place = onAxis
    ? 'onAxis'
    : clearance > gap
      ? 'offAxis'
      : clearance > -gap
        ? 'touchesAxis'
        : 'overAxis';
  const ends = [box.minX - fromOf(bands[0]), toOf(bands[bands.length - 1]) - box.maxX].filter(
    (apart) => apart <= gap,
  ).length;
  const cut = hints.filter(({ station }) => box.minX < station && station < box.maxX);
  const walls = curvesOf(side, 'visible', 'hidden').filter(isLevel);
  const rest = contour.filter((curve) => !isLevel(curve) && !isUpright(curve));
  const facts = [
    shape,
    place,
    `${shape}&${place}`,
    `outlines:${onOutline.filter(Boolean).length}`,
    `${place}&outlines:${onOutline.filter(Boolean).length}`,
    `${place}&ends:${ends}`,
    ...under('aspect', widthOf(box) / heightOf(box), [0.5, 0.95, 1.5, 3, 8]),
    ...under('height/D', heightOf(box) / diameter, [0.06, 0.15, 0.38, 0.6, 0.95]),
    ...under('width/D', widthOf(box) / diameter, [0.1, 0.3, 0.6, 1.2]),
    ...new Set(cut.flatMap(({ shows }) => shows.map((what) => `section:${what}`))),
    ...holding({
      cutLine: cut.length > 0,
      centreLine: hasCentreLine(side, loop),
      evenEnds: isMirrored(loop, ([px, py]) => [2 * x - px, py], gap),
      diagonals: hasDiagonals(side, loop),
      ownAxis:
        !onAxis &&
        curvesOf(side, 'centre')
          .filter(isLevel)
          .map(boxOf)
          .some((line) => Math.abs(line.minY - y) <= match && line.minX < x && x < line.maxX),
      mirrorTwin:
        !onAxis &&
        loops.some(
          (other) =>
            other.kind !== 'band' &&
            Math.abs(other.box.minY + box.maxY) +
              Math.abs(other.box.maxY + box.minY) +
              Math.abs(other.box.minX - box.minX) <=
              gap,
        ),
      slanted: rest.some((curve) => curve.kind === 'line'),
      levelFloor: contour.some(
        (curve) =>
          isLevel(curve) &&
          lengthOf(curve) > widthOf(box) / 3 &&
          Math.abs(Math.abs(pointAt(curve, 0)[1] - band.centre) - clearance) <= match,
      ),
      mirroredFloor:
        clearance > gap &&
        [1, -1].every((up) =>
          walls.some((wall) => distanceTo(wall, [x, band.centre + up * clearance]) <= match),
        ),
      pitchLine:
        clearance > gap && rootLinesOf(side, band, 'centre').some(({ radius }) => radius > clearance),
      wholeBand: Math.abs(box.minX - fromOf(band)) <= gap && Math.abs(box.maxX - toOf(band)) <= gap,
      spansBands: bandAt(bands, box.minX + gap) !== bandAt(bands, box.maxX - gap),
    }),
  ];
  return ['inner', kind, ...facts, ...facts.map((fact) => `${kind}:${fact}`)];
}
