import Delaunator from 'delaunator';
import { line, polygon } from '../../core/geometry/curve.ts';
import { add, distance, type Point, scale } from '../../core/geometry/point.ts';
import { type Region, regionHolds } from '../../core/geometry/region.ts';
import { sum } from '../../core/geometry/statistics.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import { inTurn, mapPoint, rotation, scaling, translation } from '../../core/geometry/transform.ts';
import { LINE_PITCH } from '../../core/read/cad/lettering.ts';
import type { Entity, Lettering, Pen, Provenance, TextEntity } from '../../core/read/drawing.ts';
import type { Path } from '../../core/read/lettering/features.ts';
import type { Font } from './font.ts';
import { strokeFont } from './stroke-font.ts';

/** How a program that plots no text draws its letters. */
export interface Hand {
  readonly font: Font;
  /** How an outlined font is plotted. Filled, if nothing is said. */
  readonly outlines?: 'filled' | 'triangles' | 'hollow';
  /** Sideways for each unit of height. */
  readonly slant?: number;
  /** Millimetres. */
  readonly weight?: number;
}

/** As in CAD, a sign that the font lacks is drawn with strokes. */
const SIGNS = strokeFont(0);

interface Placed {
  readonly paths: readonly Path[];
  readonly isOutlined: boolean;
}

/** The letters of a text where they stand on the page. It is narrowed where it would overrun its width. */
function placed({ text, centre, width, height, angle }: Lettering, { font, slant = 0 }: Hand): Placed[] {
  const rows = text.split('\n');
  return rows.flatMap((row, i) => {
    const glyphs = [...row].flatMap((letter) => {
      const { glyphOf, isOutlined } = font.glyphOf(letter) ? font : SIGNS;
      const glyph = glyphOf(letter);
      return glyph ? { ...glyph, isOutlined } : [];
    });
    const length = sum(glyphs, ({ advance }) => advance);
    let x = -length / 2;
    return glyphs.map(({ paths, advance, isOutlined }) => {
      const toPage = inTurn(
        translation([(x += advance) - advance, -0.5]),
        { x: [Math.max(0.7, Math.min(1, width / height / length)), 0], y: [slant, 1], origin: [0, 0] },
        translation([0, ((rows.length - 1) / 2 - i) * LINE_PITCH]),
        scaling(height),
        rotation(angle),
        translation(centre),
      );
      return { paths: paths.map((path) => path.map((point) => mapPoint(toPage, point))), isOutlined };
    });
  });
}

const sidesAlong = (path: Path): Region[number] =>
  path
    .slice(1)
    .map((to, i) => line(path[i], to))
    .filter(({ from, to }) => distance(from, to) > EXACT);

/** Long sides are divided first, since the triangles are not made to keep to them. */
function trianglesOf(paths: readonly Path[], step: number): Region[] {
  const region = paths.map(sidesAlong);
  const corners = paths.flatMap((path) =>
    path.slice(1).flatMap((to, i) => {
      const pieces = Math.ceil(distance(path[i], to) / step);
      return Array.from({ length: pieces }, (_, j) =>
        add(scale(path[i], 1 - j / pieces), scale(to, j / pieces)),
      );
    }),
  );
  const { triangles } = new Delaunator(corners.flat());
  return Array.from({ length: triangles.length / 3 }, (_, i) =>
    [0, 1, 2].map((j): Point => corners[triangles[3 * i + j]]),
  )
    .filter((three) => regionHolds(region, scale(three.reduce(add), 1 / 3)))
    .map((three) => [polygon(three)]);
}

/** A text as the curves and fills that a plotter would draw for it. */
export function lettered(text: TextEntity, hand: Hand): Entity[] {
  const { source, layer, blocks }: Provenance = text;
  const pen: Pen = { dashes: [], linetype: 'Continuous', weight: hand.weight ?? 0.25, colour: 0 };
  return placed(text, hand).flatMap(({ paths, isOutlined }): Entity[] => {
    if (!isOutlined || hand.outlines === 'hollow')
      return paths.flatMap(sidesAlong).map((curve) => ({ kind: 'curve', source, layer, blocks, curve, pen }));
    if (!paths.length) return [];
    const regions =
      hand.outlines === 'triangles' ? trianglesOf(paths, text.height / 6) : [paths.map(sidesAlong)];
    return regions.map((region) => ({ kind: 'hatch', source, layer, blocks, region, pattern: [] }));
  });
}

/** A sheet with each of its texts drawn, in the same order. */
export const withDrawnLettering = (entities: readonly Entity[], hand: Hand): Entity[] =>
  entities.flatMap((entity) => (entity.kind === 'text' ? lettered(entity, hand) : entity));
