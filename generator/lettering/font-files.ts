import { readFileSync } from 'node:fs';
import opentype, { type Command } from 'opentype.js';
import { boxAround, heightOf } from '../../core/geometry/box.ts';
import { add, lerp, perpendicular, type Point, scale, subtract } from '../../core/geometry/point.ts';
import type { Path } from '../../core/read/lettering/features.ts';
import type { Font, Glyph } from './font.ts';

/** A font's glyphs in its own units. */
type Source = (letter: string) => Glyph | undefined;

const CHORDS = 4;

const pointOn = (controls: readonly Point[], t: number): Point =>
  controls.length === 1
    ? controls[0]
    : pointOn(
        controls.slice(1).map((to, i) => lerp(controls[i], to, t)),
        t,
      );

const chordsOf = (controls: readonly Point[]): Point[] =>
  Array.from({ length: CHORDS }, (_, i) => pointOn(controls, (i + 1) / CHORDS));

function outlinesOf(commands: readonly Command[]): Path[] {
  const paths: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'Z') continue;
    if (command.type === 'M') paths.push([]);
    const path = paths[paths.length - 1];
    const [from, to]: Point[] = [path[path.length - 1], [command.x, command.y]];
    if (command.type === 'Q') path.push(...chordsOf([from, [command.x1, command.y1], to]));
    else if (command.type === 'C')
      path.push(...chordsOf([from, [command.x1, command.y1], [command.x2, command.y2], to]));
    else path.push(to);
  }
  return paths.filter(({ length }) => length > 2).map((path) => [...path, path[0]]);
}

function openType(bytes: Uint8Array): Source {
  const face = opentype.parse(new Uint8Array(bytes).buffer, { lowMemory: true });
  return (letter) => {
    const { index, advanceWidth, path } = face.charToGlyph(letter);
    return index ? { paths: outlinesOf(path.commands), advance: advanceWidth } : undefined;
  };
}

/** A line for each letter from the space on, with coordinates as letters counted from R. */
function hershey(text: string): Source {
  const lines = text.split('\n');
  const pointsOf = (pairs: string): Point[] =>
    (pairs.match(/../g) ?? []).map((pair) => [pair.charCodeAt(0) - 82, 82 - pair.charCodeAt(1)]);
  return (letter) => {
    const line = letter <= 'z' && lines[letter.charCodeAt(0) - 32];
    if (!line) return undefined;
    const [[left, right]] = pointsOf(line.slice(8, 10));
    const paths = line.slice(10).split(' R').map(pointsOf);
    return { paths: paths.map((path) => path.map(([x, y]) => [x - left, y])), advance: -right - left };
  };
}

/** LibreCAD's format: polylines with bulges, and references to other letters. */
function libreCad(text: string): Source {
  const blocks = new Map<number, string[]>();
  for (const [, code, body] of text.matchAll(/^\[#?([\da-f]{4})\].*\n((?:.+\n)+)/gim))
    blocks.set(parseInt(code, 16), body.trim().split(/\s+/));
  const pathOf = (line: string): Path =>
    line.split(';').reduce<Point[]>((path, vertex) => {
      const [x, y, bulge] = vertex.replace('A', '').split(',').map(parseFloat);
      const [from, to]: Point[] = [path[path.length - 1], [x, y]];
      return [...path, ...(bulge && from ? bulging(from, to, bulge, 3) : [to])];
    }, []);
  const pathsOf = (code: number): Path[] =>
    (blocks.get(code) ?? []).flatMap((line) =>
      line[0] === 'C' ? pathsOf(parseInt(line.slice(1), 16)) : [pathOf(line)],
    );
  return (letter) => {
    if (letter === ' ') return { paths: [], advance: 6 };
    const paths = pathsOf(letter.charCodeAt(0)).filter(
      (path) => path.length > 1 && path.flat().every(isFinite),
    );
    const { minX, maxX } = boxAround(paths.flat());
    const moved = paths.map((path) => path.map(([x, y]): Point => [x - minX + 1.2, y]));
    return paths.length ? { paths: moved, advance: maxX - minX + 2.4 } : undefined;
  };
}

/** The points after `from` on an arc, which is halved some times over. */
function bulging(from: Point, to: Point, bulge: number, halvings: number): Point[] {
  if (!halvings) return [to];
  const middle = add(lerp(from, to, 0.5), scale(perpendicular(subtract(to, from)), -bulge / 2));
  const half = Math.tan(Math.atan(bulge) / 2);
  return [...bulging(from, middle, half, halvings - 1), ...bulging(middle, to, half, halvings - 1)];
}

/** A TrueType, OpenType, Hershey or LibreCAD font. */
export function fontIn(file: string | URL): Font {
  const bytes = readFileSync(file);
  const strokes = String(file).endsWith('.jhf') ? hershey : String(file).endsWith('.lff') ? libreCad : null;
  const source = strokes ? strokes(bytes.toString().replaceAll('\r', '')) : openType(bytes);
  const capital = boxAround(source('H')?.paths.flat() ?? []);
  const size = heightOf(capital);
  if (!(size > 0)) throw new Error(`${file} has no letter H to take its size from.`);
  const glyphs = new Map<string, Glyph | undefined>();
  const inCapitals = (glyph: Glyph | undefined): Glyph | undefined =>
    glyph && {
      paths: glyph.paths.map((path) => path.map(([x, y]): Point => [x / size, (y - capital.minY) / size])),
      advance: glyph.advance / size,
    };
  return {
    isOutlined: !strokes,
    glyphOf: (letter) =>
      (glyphs.has(letter) ? glyphs : glyphs.set(letter, inCapitals(source(letter)))).get(letter),
  };
}

/** Liberation Sans, which has Arial's measures and comes with PDF.js. */
export const sansFont = (style: 'Regular' | 'Italic' | 'Bold' = 'Regular'): Font =>
  fontIn(
    new URL(`standard_fonts/LiberationSans-${style}.ttf`, import.meta.resolve('pdfjs-dist/package.json')),
  );
