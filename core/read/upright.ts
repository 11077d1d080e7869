import { angleOf, norm, type Point, subtract, TURN } from '../geometry/point.ts';
import { groupBy, most, sum } from '../geometry/statistics.ts';
import { NOISE, PARALLEL } from '../geometry/tolerance.ts';
import { mapCurve, mapDirection, mapPoint, rotation, type Transform } from '../geometry/transform.ts';
import { mapLettering } from './cad/lettering.ts';
import { hatchOf } from './cad/shapes.ts';
import type { Entity, Lettering, Picture } from './drawing.ts';
import { curvesAmong } from './lines-of-text.ts';

const QUARTER = TURN / 4;

/** Text that is read from the right is nearly as much at home on a sheet as level text. Text the other ways is not. */
const FROM_THE_RIGHT = 0.85;

/** Fewer letters than this say nothing of a page. */
const FEWEST_LETTERS = 4;

/** By how many quarters of a turn a page lies anticlockwise of upright, going by its lettering. */
export function quarterTurnsOf(texts: readonly Pick<Lettering, 'text' | 'angle'>[]): number {
  const lettersAt = (quarters: number): number =>
    sum(texts, ({ text, angle }) => (Math.cos(angle - quarters * QUARTER) > 0.99 ? text.length : 0));
  const worthOf = (quarters: number): number =>
    lettersAt(quarters) + FROM_THE_RIGHT * lettersAt(quarters + 1);
  const best = most([0, 1, 2, 3], worthOf) ?? 0;
  return lettersAt(best) >= FEWEST_LETTERS ? best : 0;
}

/** What turns a page of this size back by so many quarters, and leaves its corner at the origin. */
export const turningBack = (quarters: number, [width, height]: readonly number[]): Transform =>
  (
    [
      { x: [1, 0], y: [0, 1], origin: [0, 0] },
      { x: [0, -1], y: [1, 0], origin: [0, width] },
      { x: [-1, 0], y: [0, -1], origin: [width, height] },
      { x: [0, 1], y: [-1, 0], origin: [height, 0] },
    ] as const
  )[quarters];

function turned(entity: Entity, turn: Transform): Entity {
  const pictureOf = ({ curves, texts }: Picture): Picture => ({
    curves: curves.map((curve) => mapCurve(turn, curve)),
    texts: texts.map((text) => mapLettering(turn, text)),
  });
  switch (entity.kind) {
    case 'curve':
      return { ...entity, curve: mapCurve(turn, entity.curve) };
    case 'text':
      return { ...entity, ...mapLettering(turn, entity) };
    case 'hatch':
      return { ...entity, ...hatchOf(entity.region, entity.pattern, turn), kind: 'hatch' };
    case 'leader':
      return {
        ...entity,
        path: entity.path.map((point) => mapPoint(turn, point)),
        picture: pictureOf(entity.picture),
      };
    case 'dimension': {
      const [from, to, textAt] = [entity.from, entity.to, entity.textAt].map((point) =>
        mapPoint(turn, point),
      );
      const direction = mapDirection(turn, entity.direction);
      return { ...entity, from, to, textAt, direction, picture: pictureOf(entity.picture) };
    }
  }
}

/** Entities that may lie at any angle, turned so that the most length of line runs level or upright. */
export function squared(entities: readonly Entity[]): readonly Entity[] {
  const spans = curvesAmong(entities).flatMap((curve) =>
    curve.kind === 'line' ? [subtract(curve.to, curve.from)] : [],
  );
  const skewOf = (span: Point): number => angleOf(span) - QUARTER * Math.round(angleOf(span) / QUARTER);
  const alike = groupBy(spans, (span) => Math.round(skewOf(span) / PARALLEL));
  const longest = most(most(alike.values(), (group) => sum(group, norm)) ?? [], norm);
  const skew = longest ? skewOf(longest) : 0;
  return Math.abs(skew) < NOISE ? entities : entities.map((entity) => turned(entity, rotation(-skew)));
}

/** A page's entities, turned so that its lettering reads upright. */
export function upright(entities: readonly Entity[], size: readonly number[] = [0, 0]): readonly Entity[] {
  const quarters = quarterTurnsOf(
    entities.flatMap((entity) =>
      entity.kind === 'text' ? entity : 'picture' in entity ? entity.picture.texts : [],
    ),
  );
  return quarters ? entities.map((entity) => turned(entity, turningBack(quarters, size))) : entities;
}
