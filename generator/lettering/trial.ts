import { line } from '../../core/geometry/curve.ts';
import { add, distance, type Point, polar, TURN } from '../../core/geometry/point.ts';
import type { Entity, TextEntity } from '../../core/read/drawing.ts';
import { UNREAD } from '../../core/read/lettering/alphabet.ts';
import { liftLettering } from '../../core/read/lettering/lift.ts';
import { linesOfText } from '../../core/read/lines-of-text.ts';
import type { Random } from '../random.ts';
import { type Hand, withDrawnLettering } from './letter.ts';

const NOTES = [
  'ALL DIMENSIONS IN MM',
  'Break all sharp edges',
  'SECTION A-A',
  'SCALE 1:2',
  'Material: steel S235JR',
  'DETAIL B (2:1)',
  'General tolerances ISO 2768-mK',
  'Quantity of holes: 12',
];
export const RUSSIAN_NOTES = [
  'Сталь 45 ГОСТ 1050',
  'Масштаб',
  'Неуказанные радиусы',
  '4 отв.',
  '2 фаски',
  'Глубина паза',
];

const PITCH = 70;
const ORIGIN = { source: '', layer: '0', blocks: [] };

/** What a dimension or a callout may say. */
function calloutOf(random: Random): string {
  const size = (): string =>
    random.between(0.5, random.pick([10, 100, 400])).toFixed(random.pick([0, 0, 1, 2]));
  return random.pick([
    size,
    size,
    size,
    () => size().replace('.', ','),
    () => `Ø${size()}`,
    () => `R${size()}`,
    () => `${size()}°`,
    () => `${size()}±0.${random.size(1, 5)}`,
    () => `Ø${random.size(6, 90)}${random.pick(['H7', 'h6', 'k6', 'H11'])}`,
    () => `M${random.size(3, 24)}x${random.pick(['0.75', '1', '1.5'])}`,
    () => `${random.size(2, 12)}x Ø${size()} THRU`,
    () => `${random.pick(['⌴', '⌵'])} Ø${size()} ↧ ${size()}`,
  ])();
}

/** Callouts at any readable angle, each on a dimension line, and some notes. */
export function sheetOfCallouts(count: number, random: Random, notes: readonly string[] = NOTES): Entity[] {
  const texts = [...notes, ...Array.from({ length: count }, () => calloutOf(random))];
  return texts.flatMap((text, i): Entity[] => {
    const centre: Point = [PITCH * (0.5 + (i % 8)), PITCH * (0.5 + Math.floor(i / 8))];
    const angle = i < notes.length ? 0 : random.pick([0, 0, TURN / 4, random.between(-0.24, 0.24) * TURN]);
    const foot = add(centre, polar(angle - TURN / 4, 2.8));
    const under = line(add(foot, polar(angle, -25)), add(foot, polar(angle, 25)));
    const ends = [under.from, under.to].map((end) =>
      line(add(end, polar(angle + TURN / 4, 2)), add(end, polar(angle + TURN / 4, -6))),
    );
    const pen = { dashes: [], linetype: 'Continuous', weight: 0.25, colour: 0 };
    return [
      ...[...ends, under].map((curve): Entity => ({ kind: 'curve', ...ORIGIN, curve, pen })),
      { kind: 'text', ...ORIGIN, text, centre, angle, height: i < notes.length ? 2.5 : 3.5, width: PITCH },
    ];
  });
}

/** How a text came out. `partly` has the mark for an unread letter, and `wrong` has other digits without it. */
export type Outcome = 'right' | 'partly' | 'misspelt' | 'missed' | 'wrong';

const plain = (text: string): string =>
  text
    .replace(/(?<!\d) | (?!\d)/g, '')
    .replace(/[×X]/g, 'x')
    .replaceAll(',', '.');
const numbersOf = (text: string): string => String(text.match(/\d+(?:\.\d+)?/g) ?? '');

function outcomeOf(written: string, read: string): Outcome {
  if (plain(read) === plain(written)) return 'right';
  if (!read) return 'missed';
  if (read.includes(UNREAD)) return 'partly';
  return numbersOf(plain(read)) === numbersOf(plain(written)) ? 'misspelt' : 'wrong';
}

/** Draws a sheet's texts in some hand, and reads them back. */
export function readBack(
  sheet: readonly Entity[],
  hand: Hand,
): { written: string; read: string; outcome: Outcome }[] {
  const lines = linesOfText(liftLettering(withDrawnLettering(sheet, hand), [], 20).words, []);
  return sheet
    .filter((entity): entity is TextEntity => entity.kind === 'text')
    .map(({ text, centre }) => {
      const own = lines.filter((found) => distance(found.centre, centre) < PITCH / 2);
      const read = own.map((found) => found.text).join(' | ');
      return { written: text, read, outcome: outcomeOf(text, read) };
    });
}
