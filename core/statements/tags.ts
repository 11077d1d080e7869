import { distance, type Point } from '../geometry/point.ts';
import { groupBy, least } from '../geometry/statistics.ts';
import type { Lettering } from '../read/drawing.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { valueOf } from '../sheet/wording/spelling.ts';
import { type HoleCallout, showsHole } from './holes.ts';
import type { Circles, Linework } from './linework.ts';
import { meaningOf } from './meaning.ts';
import type { Passage } from './passages.ts';
import type { Hole, UnreadStatement } from './statement.ts';

/** A row of a hole table, or a line of a legend: what the holes with one tag are. */
interface Entry {
  readonly tag: string;
  readonly text: string;
  readonly at: Point;
  readonly hole: Hole;
  /** From the table's origin, which is not known. */
  readonly place?: Point;
  readonly count?: number;
}

export interface Tagged {
  readonly callouts: readonly HoleCallout[];
  readonly unread: readonly UnreadStatement[];
  /** The legend's lines and the tags, which say nothing more. */
  readonly used: ReadonlySet<Passage>;
}

const TAG = /^[A-ZА-Я]{1,2}\d{0,3}$|^\d{1,3}$/u;
const LEGEND_LINE = /^(?:holes? |note |type )?["(]?([A-ZА-Я]\d?)[")]?(?: holes?)? ?[-–:=] ?(.{2,})$/isu;
/** A tag alone, or at the end of a few words that refer to it. */
const REFERENCE = /^\(?(?:(?:see|note|holes?|type|all\b[\p{L}\s]*) )?([A-ZА-Я]{1,2}\d{0,3})\)?$/iu;
const COORDINATE = /^-?\d*[.,]?\d+$/u;
const QUANTITY = /qty|quant|anzahl|кол|数量/iu;
/** In letter heights: how far a tag with no leader stands from its hole's rim. */
const TAG_REACH = 5;

function entriesOfTable(rows: Sheet['tables'][number], sheet: Sheet, unit: number): Entry[] {
  const quantity = rows.map((row) => row.findIndex((cell) => QUANTITY.test(cell))).find((i) => i >= 0);
  let above: { tag: string; size: string } | undefined;
  return rows.flatMap(([tag, ...cells]): Entry[] => {
    if (!TAG.test(tag)) return [];
    const numbers = cells
      .filter((cell) => COORDINATE.test(cell))
      .map((cell) => valueOf(cell.replace(',', '.')) * unit);
    // Holes of one letter may share a merged cell.
    const size =
      cells.filter((cell) => !COORDINATE.test(cell)).join('\n') ||
      (above?.tag[0] === tag[0] ? above.size : '');
    const { hole, unknown } = meaningOf(size, unit);
    if (!hole || (/^\d/u.test(tag) && (unknown.length || numbers.length < 2))) return [];
    above = { tag, size };
    const at = sheet.lettering?.find(({ text }) => size.includes(text) && /[ØM]/u.test(text))?.centre ?? [
      0, 0,
    ];
    const count = quantity ? Number(cells[quantity - 1]) || undefined : undefined;
    const place: Point | undefined = numbers.length >= 2 ? [numbers[0], numbers[1]] : undefined;
    return [{ tag, text: [tag, ...cells].join(' '), at, hole, place, count }];
  });
}

/** The view and origin that put most rows on circles of their size, and those circles. */
function placed(entries: readonly Entry[], linework: Linework): Map<Entry, Circles> {
  const rows = entries.flatMap((entry) => (entry.place ? [{ entry, place: entry.place }] : []));
  const suited = new Map(
    rows.map(({ entry }) => [
      entry,
      linework.circles.filter((one) => showsHole(one, entry.hole, linework.reach)),
    ]),
  );
  const rarest = least(rows, ({ entry }) => suited.get(entry)?.length || Infinity);
  let best = new Map<Entry, Circles>();
  for (const { view, centre } of (rarest && suited.get(rarest.entry)) ?? [])
    for (const [sx, sy] of [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ]) {
      const [x, y] = rarest?.place ?? [0, 0];
      const found = rows.flatMap(({ entry, place }) => {
        const at: Point = [
          centre[0] + sx * (place[0] - x) * view.magnification,
          centre[1] + sy * (place[1] - y) * view.magnification,
        ];
        const there = suited
          .get(entry)
          ?.find(
            (one) => one.view === view && distance(one.centre, at) < TABLE_ROUNDING * view.magnification,
          );
        return there ? [[entry, there] as const] : [];
      });
      if (found.length > best.size) best = new Map(found);
    }
  return best.size > 1 && 2 * best.size > rows.length ? best : new Map();
}

/** Millimetres by which two coordinates that are rounded to whole numbers may put a hole off its place. */
const TABLE_ROUNDING = 1.5;

type Tag = Pick<Lettering, 'height'> & Pick<Passage, 'at' | 'target' | 'text'>;

function circlesOfTag({ at, target, height }: Tag, hole: Hole, linework: Linework): Circles | undefined {
  const suits = (circles: Circles): boolean => showsHole(circles, hole, linework.reach);
  const pointed = target && linework.circlesAt(target, height / 3, suits);
  if (pointed) return pointed;
  return least(linework.circles, (circles) => {
    const apart = distance(circles.centre, at) - circles.radii[circles.radii.length - 1];
    return Math.abs(apart) < TAG_REACH * height && suits(circles) ? Math.abs(apart) : Infinity;
  });
}

/** Binds the rows of hole tables and the lines of legends to their holes: by coordinates, or else by tags. */
export function taggedHoles(
  sheet: Sheet,
  passages: readonly Passage[],
  linework: Linework,
  unit: number,
): Tagged {
  const tables = sheet.tables.map((rows) => entriesOfTable(rows, sheet, unit));
  const notes = passages.filter(({ dimension }) => !dimension);
  const legend = new Map(
    notes.flatMap((passage) => {
      const [, tag, words] = (!passage.target && LEGEND_LINE.exec(passage.text)) || [];
      const { hole, count } = tag ? meaningOf(words, unit) : {};
      return hole
        ? [[{ tag, text: passage.text, at: passage.at, hole, count } as Entry, passage] as const]
        : [];
    }),
  );
  const entries = [...tables.flat(), ...legend.keys()];
  if (!entries.length) return { callouts: [], unread: [], used: new Set() };
  const lettered = (sheet.lettering ?? []).map(({ text, centre, height }) => ({
    text,
    at: centre,
    height,
    target: null,
  }));
  const tagOf = ({ text }: Tag): string | undefined => REFERENCE.exec(text.replaceAll('\n', ' '))?.[1];
  const tags = groupBy<Tag, string | undefined>([...notes, ...lettered], tagOf);
  const byPlace = new Map(tables.flatMap((rows) => [...placed(rows, linework)]));
  const callouts: HoleCallout[] = [];
  const unread: UnreadStatement[] = [];
  for (const entry of entries) {
    const { tag, text, at, hole, count } = entry;
    const own = byPlace.get(entry);
    const marked = own
      ? [own]
      : (tags.get(tag) ?? []).flatMap((one) => circlesOfTag(one, hole, linework) ?? []);
    // A tag on a row's line or dimension marks every hole of that size.
    const isMentioned =
      !marked.length &&
      passages.some(({ text }) =>
        new RegExp(`(?:note|see|holes?|line) ${tag}\\b`, 'iu').test(text.replaceAll('\n', ' ')),
      );
    const circles = isMentioned
      ? linework.circles.filter(
          (one) => one.view.kind !== 'pictorial' && showsHole(one, hole, linework.reach),
        )
      : marked;
    if (!circles.length)
      unread.push({ kind: 'unread', text, at, view: null, reason: `no hole is marked ${tag}` });
    for (const [view, inView] of groupBy(new Set(circles), (one) => one.view))
      callouts.push({ text, at, view: view.id, hole, count, typical: false, circles: inView, targets: [] });
  }
  const used = [
    ...legend.values(),
    ...notes.filter((note) => entries.some(({ tag }) => tag === tagOf(note))),
  ];
  return { callouts, unread, used: new Set(used) };
}
