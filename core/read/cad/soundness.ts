import type { Curve } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Entity, Lettering, Picture } from '../drawing.ts';

/** Beyond this a coordinate is a damaged number, and squaring it would soon overflow. */
const FARTHEST = 1e12;

const isNumber = (value: number): boolean => Math.abs(value) < FARTHEST;
const isPoint = (point: Point): boolean => isNumber(point[0]) && isNumber(point[1]);

function isCurve(curve: Curve): boolean {
  if (curve.kind === 'line') return isPoint(curve.from) && isPoint(curve.to);
  if (curve.kind === 'spline') return curve.points.every(isPoint);
  return isPoint(curve.centre) && [curve.radius, curve.start, curve.sweep].every(isNumber);
}

const isLettering = ({ centre, width, height, angle }: Lettering): boolean =>
  isPoint(centre) && [width, height, angle].every(isNumber);

const isPicture = ({ curves, texts }: Picture): boolean => curves.every(isCurve) && texts.every(isLettering);

/** Whether all of an entity's numbers are numbers. */
export function isSound(entity: Entity): boolean {
  switch (entity.kind) {
    case 'curve':
      return isCurve(entity.curve) && entity.pen.dashes.every(isNumber) && isNumber(entity.pen.weight ?? 0);
    case 'text':
      return isLettering(entity);
    case 'hatch':
      return (
        entity.region.every((contour) => contour.every(isCurve)) &&
        entity.pattern.every(({ angle, spacing }) => isNumber(angle) && isNumber(spacing))
      );
    case 'leader':
      return entity.path.every(isPoint) && isPicture(entity.picture);
    case 'dimension':
      return (
        [entity.from, entity.to, entity.direction, entity.textAt].every(isPoint) &&
        isNumber(entity.value) &&
        isPicture(entity.picture)
      );
  }
}
