import type { Problem } from '../../problem.ts';
import type { Draft } from '../draft/draft.ts';

const ITEM =
  /^(?:item|pos(?:ition)?|rep(?:[èe]re)?|lp|поз|序\s*号|件\s*号|品番)(?![a-zà-ÿа-я\u4e00-\u9fff])/i;
const QUANTITY = /^(?:qty|quantity|qté|menge|anzahl|st(?:ü|ue)?ck|cant|ilość|кол|数\s*量|件\s*数|個数)/iu;
const TITLE = /\bassembly\b|\bassy\b|zusammenbau|baugruppe|ensemble|złożeni|сборочный|\sСБ$|装配图|組立図/iu;

/** The numbers that balloons or leaders give to items. */
function itemNumbers(draft: Draft, balloons: readonly string[]): Set<number> {
  const led = draft.texts.filter(({ target, owner }) => target && !owner).map(({ text }) => text);
  return new Set([...balloons, ...led].filter((text) => /^\d{1,3}$/u.test(text)).map(Number));
}

/** Says why a sheet is an assembly's, if two things show it: a parts list, numbered items, its title. */
export function assemblyEvidence(
  draft: Draft,
  balloons: readonly string[],
  tables: readonly (readonly (readonly string[])[])[],
): Problem | undefined {
  const listed = tables.some(
    (rows) =>
      rows.some((row) => row.some((cell) => ITEM.test(cell)) && row.some((cell) => QUANTITY.test(cell))) &&
      ['1', '2'].every((item) => rows.some((row) => row.length > 2 && row.includes(item))),
  );
  const items = itemNumbers(draft, balloons);
  const numbered = [...items].filter((item) => items.has(item + 1) || items.has(item - 1)).length > 1;
  const titled = draft.texts.some(
    ({ text, owner }) => owner === 'table' && text.length < 60 && TITLE.test(text),
  );
  const signs = [
    listed && 'a parts list',
    numbered && 'numbered items',
    titled && 'an assembly’s title',
  ].filter(Boolean);
  if (signs.length < 2) return undefined;
  const message = `This is an assembly, not one part: it has ${signs.join(' and ')}. Convert the drawings of its parts instead.`;
  return { code: 'assembly', message };
}
