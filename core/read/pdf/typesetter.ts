import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  midpoint,
  norm,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from '../../geometry/point.ts';
import {
  IDENTITY,
  inTurn,
  mapDirection,
  mapPoint,
  scaling,
  type Transform,
  translation,
} from '../../geometry/transform.ts';
import { flatten } from '../../geometry/curve.ts';
import { inFont, tidied } from '../cad/text-codes.ts';
import type { Lettering } from '../drawing.ts';
import type { Path } from '../lettering/features.ts';
import { type FontGlyph, readByShape, textsOf } from '../lettering/font-glyphs.ts';
import { chainsOf } from './paths.ts';
import type { Font, State } from './state.ts';

interface Glyph {
  /** PDF.js's own name for it. */
  readonly fontChar: string;
  readonly unicode: string;
  readonly originalCharCode: number;
  readonly width: number;
  readonly isSpace: boolean;
  readonly isInFont: boolean;
}

/** A glyph, or a step back in thousandths of an em. */
type Step = Glyph | number;

/** In ems. */
const CAPITAL_HEIGHT = 0.72;
const NARROWEST_SPACE = 0.18;

/** Autodesk's plotters give signs by their place in the font, with no table to Unicode. This far on is their code. */
const GLYPH_OFFSETS: readonly (readonly [font: RegExp, offset: number])[] = [
  [/AIGDT/i, 30],
  [/ISOCP/i, 66],
];

function letterOf({ unicode, originalCharCode: code }: Glyph, font: Font): string {
  const isUnmapped = font.isByGlyph && unicode.charCodeAt(0) === code;
  const offset = isUnmapped && GLYPH_OFFSETS.find(([name]) => name.test(font.name))?.[1];
  return inFont(offset ? String.fromCharCode(code + offset) : unicode, font.name);
}

/** A glyph's outline is fitted with curves at this size, in millimetres to the em, so that nothing is smoothed away. */
const OUTLINE_SIZE = 10;

const outlineOf = (steps: ArrayLike<number>): Path[] =>
  chainsOf(steps, scaling(OUTLINE_SIZE)).map((chain) =>
    chain.flatMap((curve) => flatten(curve, 0.01)).map((point) => scale(point, 1 / OUTLINE_SIZE)),
  );

/** PDF.js gives a blank glyph the box that stands for a missing one. */
function stepsOf({ fontChar, isInFont }: Glyph, font: Font): ArrayLike<number> | undefined {
  const steps = font.stepsOf?.(fontChar);
  return steps && !isInFont ? [] : steps;
}

function fontGlyphOf(glyph: Glyph, font: Font): FontGlyph {
  const letter = letterOf(glyph, font);
  const steps = letter === glyph.unicode && tidied(letter) !== 'Ø' && stepsOf(glyph, font);
  return {
    letter,
    isUnmapped: /[\p{Cc}\p{Co}\ufffd]/u.test(letter),
    ...(steps ? { outline: () => outlineOf(steps) } : {}),
  };
}

interface Run {
  readonly glyphs: FontGlyph[];
  readonly from: Point;
  to: Point;
  readonly along: Point;
  readonly em: number;
}

/** Follows the text's position, and joins glyphs into words: some plotters place each letter by itself. */
export class Typesetter {
  readonly #runs: Run[] = [];
  readonly #fonts = new Map<string, { name: string; glyphs: Map<number, FontGlyph> }>();
  #line = IDENTITY;
  #advance = 0;

  /** How many words have been begun. */
  get count(): number {
    return this.#runs.length;
  }

  startAt(line: Transform): void {
    [this.#line, this.#advance] = [line, 0];
  }

  moveBy(offset: Point): void {
    this.startAt(inTurn(translation(offset), this.#line));
  }

  show(glyphs: readonly Step[], state: State, shows: boolean): void {
    const { font, fontSize, stretch, rise } = state;
    const toPage = inTurn(this.#line, state.transform);
    const along = unit(mapDirection(toPage, [fontSize * stretch, 0]));
    const em = Math.abs(cross(along, mapDirection(toPage, [0, fontSize])));
    for (const glyph of glyphs) {
      if (typeof glyph === 'number') {
        this.#advance -= (glyph * fontSize * stretch) / 1000;
        continue;
      }
      const width = glyph.width * font.unit * fontSize * stretch;
      const [from, to] = [0, width].map((reach) => mapPoint(toPage, [this.#advance + reach, rise]));
      // A font that numbers its glyphs may have a letter in the place of a tab.
      if (
        shows &&
        !/^\p{Zs}*$/u.test(glyph.unicode) &&
        (glyph.unicode.trim() || stepsOf(glyph, font)?.length)
      )
        this.#add({ glyphs: [this.#fontGlyph(glyph, font)], from, to, along, em });
      this.#advance += width + (state.letterSpacing + (glyph.isSpace ? state.wordSpacing : 0)) * stretch;
    }
  }

  #fontGlyph(glyph: Glyph, font: Font): FontGlyph {
    const { name, id = name } = font;
    const met = this.#fonts.get(id) ?? { name, glyphs: new Map<number, FontGlyph>() };
    const own = met.glyphs.get(glyph.originalCharCode) ?? fontGlyphOf(glyph, font);
    met.glyphs.set(glyph.originalCharCode, own);
    this.#fonts.set(id, met);
    return own;
  }

  #add(glyph: Run): void {
    const run = this.#runs.at(-1);
    if (run && dot(run.along, glyph.along) > 0.999 && Math.abs(glyph.em / run.em - 1) < 0.15) {
      const step = scale(subtract(glyph.from, run.to), 1 / run.em);
      const gap = dot(step, run.along);
      if (Math.abs(cross(run.along, step)) < 0.2 && gap > -0.4 && gap < NARROWEST_SPACE) {
        run.glyphs.push(...glyph.glyphs);
        run.to = glyph.to;
        return;
      }
    }
    if (norm(glyph.along) && glyph.em) this.#runs.push(glyph);
  }

  words(): Lettering[] {
    const read = new Map(
      [...this.#fonts.values()].flatMap(({ name, glyphs }) => [...readByShape(name, [...glyphs.values()])]),
    );
    const texts = textsOf(
      this.#runs.map(({ glyphs }) => glyphs),
      read,
    );
    return this.#runs.map(({ from, to, along, em }, i) => ({
      text: texts[i],
      centre: add(midpoint(from, to), scale(perpendicular(along), (CAPITAL_HEIGHT * em) / 2)),
      width: distance(from, to),
      height: CAPITAL_HEIGHT * em,
      angle: angleOf(along),
    }));
  }
}
