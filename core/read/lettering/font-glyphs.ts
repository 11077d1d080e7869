import { boxAround } from '../../geometry/box.ts';
import { median } from '../../geometry/statistics.ts';
import { ALPHABET, inLatin, looksLike, NO_LETTER, SIGNS } from './alphabet.ts';
import { type Guesses, guessesAt } from './classifier.ts';
import type { Path } from './features.ts';
import { type Glyph, glyphFrom, SCORE } from './glyphs.ts';
import { showsCyrillic, spelt } from './spelling.ts';

/** One of a font's glyphs. */
export interface FontGlyph {
  /** What the file says that it is. */
  readonly letter: string;
  /** Whether the file only gives its number in the font, or a code that means nothing. */
  readonly isUnmapped: boolean;
  /** In ems. Absent where the font is not in the file, or the letter is known from the font's name. */
  readonly outline?: () => readonly Path[];
}

/** How many of a font's glyphs are looked at to see whether the file names them truly. */
const SAMPLE = 8;
/** A font of which no more glyphs are used may be one of signs, whatever its name. */
const FEW_GLYPHS = 2;
const USUAL_CAPITAL = 0.7;
const SIGN_FONT = /symb|gdt|dingb|wingd/i;

function shapeOf({ outline }: FontGlyph): Guesses {
  const paths = outline?.() ?? [];
  return paths.length ? guessesAt(paths) : [];
}

/** Whether a glyph is plainly not what it is said to be. */
function belies(glyph: FontGlyph): boolean {
  const guesses = shapeOf(glyph);
  const [[letter, probability] = [NO_LETTER, 0]] = guesses;
  return (
    letter !== NO_LETTER &&
    probability > 0.5 &&
    !guesses.some(([other, share]) => share > 0.01 && looksLike(other, inLatin(glyph.letter)))
  );
}

function isMisnamed(name: string, glyphs: readonly FontGlyph[]): boolean {
  if (SIGN_FONT.test(name)) return true;
  const sample = glyphs.filter(({ letter }) => /^[!-~]$/.test(letter)).slice(0, SAMPLE);
  if (glyphs.length <= FEW_GLYPHS)
    return sample.some((glyph) => belies(glyph) && SIGNS.includes(shapeOf(glyph)[0][0]));
  // Glyphs that are numbered run through the control codes or the first punctuation marks.
  const mayBeNumbered =
    glyphs.filter(({ letter, isUnmapped }) => isUnmapped || /[!-&]/.test(letter)).length > 1;
  return mayBeNumbered && sample.filter(belies).length > Math.max(1, sample.length / 2);
}

/**
 * Reads by their shapes the glyphs of a font that the file does not name, or names wrongly: sign fonts keep Ø in
 * some letter's place, and print drivers number glyphs as they meet them.
 */
export function readByShape(name: string, all: readonly FontGlyph[]): Map<FontGlyph, Glyph> {
  const glyphs = all.filter(({ outline }) => outline);
  const doubted = isMisnamed(name, glyphs) ? glyphs : glyphs.filter(({ isUnmapped }) => isUnmapped);
  const shapes = doubted.map((glyph) => ({
    glyph,
    guesses: shapeOf(glyph),
    box: boxAround(glyph.outline?.().flat() ?? []),
  }));
  const capitals = shapes.filter(({ guesses }) => /[\dABDE-HKMNRT]/.test(guesses[0]?.[0] ?? ''));
  const line = { angle: 0, level: 0, height: median(capitals.map(({ box }) => box.maxY)) ?? USUAL_CAPITAL };
  return new Map(
    shapes.flatMap(({ glyph, guesses, box }): [FontGlyph, Glyph][] => {
      const [[letter, probability] = [NO_LETTER, 0]] = guesses;
      // A font of signs has no capitals to measure them by.
      const sign = { Ф: 'Ø', ф: 'Ø' }[letter] ?? letter;
      if (capitals.length < 2 && sign && SIGNS.includes(sign) && probability > 0.5)
        return [[glyph, known(sign)]];
      if (!guesses.length) return [[glyph, known(' ')]];
      const isAsSaid =
        !glyph.isUnmapped &&
        ((glyph.letter > '~' && !ALPHABET.includes(glyph.letter)) || looksLike(letter, glyph.letter));
      return isAsSaid ? [] : [[glyph, glyphFrom(guesses, box, line, [])]];
    }),
  );
}

const known = (letter: string): Glyph => ({
  figures: [],
  box: boxAround([]),
  guesses: [[letter, 1]],
  doubt: 0,
  score: SCORE.perfect,
});

/** The texts of some words, given the glyphs that were read by shape. */
export function textsOf(
  words: readonly (readonly FontGlyph[])[],
  read: ReadonlyMap<FontGlyph, Glyph>,
): string[] {
  const hasCyrillic = showsCyrillic([...read.values()]);
  return words.map((word) => {
    const letters = word.some((glyph) => read.has(glyph))
      ? spelt(
          word.map((glyph) => read.get(glyph) ?? known(glyph.letter[0])),
          hasCyrillic,
        )
      : [];
    return word
      .map((glyph, i) => (read.has(glyph) ? letters[i] : glyph.letter))
      .join('')
      .trim();
  });
}
