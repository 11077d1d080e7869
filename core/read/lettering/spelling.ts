import { most, sum } from '../../geometry/statistics.ts';
import { CYRILLIC, HAN, inCyrillic, isDigit, looksLike, UNREAD } from './alphabet.ts';
import { type Glyph, SCORE } from './glyphs.ts';

/** The share of a glyph's probability that its letter must have. A wrong digit does more harm than a missing one. */
const SURE = { digit: 0.9, other: 0.5 };
/** As logarithms. */
const UNLIKELY = { script: -4, figures: -2.2, capital: -2.5, small: -1 };

const isCyrillic = (letter: string): boolean => CYRILLIC.includes(letter);
const isLetter = (letter: string): boolean => letter.toLowerCase() !== letter.toUpperCase() && letter !== 'Ø';
const isOnlyLatin = (letter: string): boolean =>
  isLetter(letter) && !isCyrillic(letter) && inCyrillic(letter) === letter;

/** The log odds of a letter after what has been spelt of its word. */
function oddsAfter(start: string, letter: string): number {
  const last = /\d[.,]$/.test(start) ? '0' : (start.at(-1) ?? '');
  if (isDigit(letter)) return isLetter(last) && !/^[RMC]$|\d[A-Za-z]$/.test(start) ? UNLIKELY.figures : 0;
  if (!isLetter(letter)) return letter === '×' && !isDigit(last) ? UNLIKELY.figures : 0;
  if (isDigit(last) || /[Ø±↧.,+]/.test(last)) return /x/i.test(letter) ? 0 : UNLIKELY.figures;
  const clashes = [...start].some(
    isCyrillic(letter) ? isOnlyLatin : isOnlyLatin(letter) ? isCyrillic : () => false,
  );
  const [wasSmall, isSmall] = [last, letter].map((one) => one !== one.toUpperCase());
  const change =
    wasSmall && !isSmall ? UNLIKELY.capital : isSmall && /\p{Lu}{2}$/u.test(start) ? UNLIKELY.small : 0;
  return change + (clashes ? UNLIKELY.script : 0);
}

function isSure(
  letter: string,
  { guesses, doubt, score }: Glyph,
  priorOf: (letter: string) => number,
): boolean {
  const weightOf = ([other, weight]: readonly [string, number]): number => weight * Math.exp(priorOf(other));
  const share =
    sum(
      guesses.filter(([other]) => looksLike(letter, other)),
      weightOf,
    ) / sum(guesses, weightOf);
  return (
    score > SCORE.unread &&
    letter !== HAN &&
    share * (1 - doubt) >= (isDigit(letter) ? SURE.digit : SURE.other)
  );
}

/** A word's letters, in which neighbours decide between letters that look alike. */
export function spelt(glyphs: readonly Glyph[], hasCyrillic: boolean): string[] {
  const priorOf = (letter: string): number => (!hasCyrillic && isCyrillic(letter) ? UNLIKELY.script : 0);
  let ways = [{ text: '', odds: 0 }];
  for (const { guesses } of glyphs)
    ways = (guesses.length ? guesses.slice(0, 6) : ([[UNREAD, 1]] as const)).map(([letter, weight]) => {
      const odds = (way: (typeof ways)[number]): number => way.odds + oddsAfter(way.text.slice(-8), letter);
      const before = most(ways, odds) ?? ways[0];
      return { text: before.text + letter, odds: odds(before) + Math.log(weight) + priorOf(letter) };
    });
  const { text } = most(ways, ({ odds }) => odds) ?? ways[0];
  const letters = [...text].map((letter, i) => (isSure(letter, glyphs[i], priorOf) ? letter : UNREAD));
  return letters.some(isCyrillic) ? letters.map(inCyrillic) : letters;
}

/** Whether some of the glyphs can only be Cyrillic. */
export const showsCyrillic = (glyphs: readonly Glyph[]): boolean =>
  new Set(
    glyphs.flatMap(({ guesses: [[letter, weight] = ['', 0]] }) =>
      weight > 0.4 && /[БДЖИЙЛЦШЩЫЭЮЯвджйлмнцшщыьэюя]/.test(letter) ? letter : [],
    ),
  ).size > 1;
