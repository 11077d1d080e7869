import type { Sheet } from '../sheet/sheet.ts';
import { readCallout } from '../sheet/wording/callout.ts';
import { INCH } from '../sheet/wording/units.ts';
import { Binder } from './binder.ts';
import { holeStatementsOf } from './holes.ts';
import { Linework } from './linework.ts';
import { passagesOf } from './passages.ts';
import type { Statement } from './statement.ts';
import { taggedHoles } from './tags.ts';

const known = new WeakMap<Sheet, readonly Statement[]>();

/** The millimetres that 1 stands for in the sheet's texts, as its callouts were read. */
function writtenUnitOf({ dimensions, notes }: Sheet): number {
  const isInInches = [...dimensions, ...notes].some(
    ({ text, callout }) => callout && callout.size > 2 * (readCallout(text)?.callout.size ?? Infinity),
  );
  return isInInches ? INCH : 1;
}

function read(sheet: Sheet): Statement[] {
  const [linework, passages, unit] = [new Linework(sheet), passagesOf(sheet), writtenUnitOf(sheet)];
  const tagged = taggedHoles(sheet, passages, linework, unit);
  const binder = new Binder(sheet, linework, unit);
  for (const passage of passages) if (!tagged.used.has(passage)) binder.take(passage);
  binder.takeTables();
  return [
    ...binder.statements,
    ...holeStatementsOf([...binder.holes, ...tagged.callouts], linework),
    ...tagged.unread,
  ].map((statement) => ({ ...statement, text: statement.text.replace(/\s+/gu, ' ') }));
}

/** All that a sheet says of shape in words and figures. Texts that plainly say nothing of it are left out. */
export function statementsOf(sheet: Sheet): readonly Statement[] {
  const statements = known.get(sheet) ?? read(sheet);
  known.set(sheet, statements);
  return statements;
}
