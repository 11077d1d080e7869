import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Refusal } from '../../core/problem.ts';
import { codeOf, reasonOf, refusal } from '../service/failure.ts';
import { APPLICATION_ID, CHECKED_TABLES, MIGRATIONS, RESULT_TABLES, RESULTS_VERSION } from './format.ts';

/** A transaction lasts far less, so a reader and the writer merely take turns. */
const WAIT_MS = 10_000;

const damaged = (file: string, why: string): Refusal =>
  refusal(
    'damaged-project',
    `The project's database is damaged (${why}), and was left untouched: ${file}. Restore it from a backup, or move it away to start afresh.`,
  );

/** Puts an error of SQLite's into the user's terms. */
export function storeFailure(file: string, error: unknown): unknown {
  if (!codeOf(error).startsWith('SQLITE')) return error;
  if (/CORRUPT|NOTADB/.test(codeOf(error))) return damaged(file, reasonOf(error));
  return refusal('store-failure', `The project's database cannot be used: ${reasonOf(error)} (${file}).`);
}

/** The format version, found by reading alone. */
function inspect(database: Database, file: string, newest: number): number {
  const version = database.pragma('user_version', { simple: true }) as number;
  const tables = database.prepare(`SELECT name FROM sqlite_schema WHERE type = 'table'`).pluck().all();
  if (version === 0 && !tables.length) return 0;
  if (database.pragma('application_id', { simple: true }) !== APPLICATION_ID)
    throw damaged(file, 'it is not an Orthosolid project');
  if (version > newest)
    throw refusal(
      'newer-project',
      `The project was made by a newer Orthosolid (format ${version}; this one knows up to ${newest}), and was left untouched. Update Orthosolid to open it.`,
    );
  for (const table of CHECKED_TABLES) {
    if (!tables.includes(table) && table === 'results') continue;
    const sound =
      tables.includes(table) && database.pragma(`quick_check(${table})`, { simple: true }) === 'ok';
    if (!sound) throw damaged(file, `its table of ${table} cannot be read`);
  }
  return version;
}

function renewResults(database: Database): void {
  const version = database.prepare(`SELECT value FROM settings WHERE name = 'resultsVersion'`).pluck().get();
  if (version === RESULTS_VERSION) return;
  const tables = database.prepare(
    `SELECT name FROM sqlite_schema WHERE type = 'table' AND name LIKE 'result%'`,
  );
  for (const table of tables.pluck().all() as string[])
    database.exec(`DROP TABLE "${table.replaceAll('"', '""')}"`);
  database.exec(RESULT_TABLES);
  database.prepare(`REPLACE INTO settings VALUES ('resultsVersion', ?)`).run(RESULTS_VERSION);
}

/** All the steps are one transaction, so a kill leaves the old format whole. */
function upgrade(database: Database, file: string, migrations: readonly string[]): Database {
  try {
    const version = inspect(database, file, migrations.length);
    // The rollback journal, and not WAL: archives lie on network shares, and a project at rest is one file.
    database.pragma('synchronous = FULL');
    database.transaction(() => {
      for (const step of migrations.slice(version)) database.exec(step);
      if (version === 0) database.pragma(`application_id = ${APPLICATION_ID}`);
      if (version < migrations.length) database.pragma(`user_version = ${migrations.length}`);
      renewResults(database);
    })();
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

export function openDatabase(file: string, migrations = MIGRATIONS): Database {
  try {
    return upgrade(new Sqlite(file, { timeout: WAIT_MS }), file, migrations);
  } catch (error) {
    throw storeFailure(file, error);
  }
}

/** A copy in memory, which can be had while another program holds the project. */
export function copyDatabase(file: string): Database {
  let original;
  try {
    original = new Sqlite(file, { fileMustExist: true, timeout: WAIT_MS });
    original.exec('BEGIN');
    inspect(original, file, MIGRATIONS.length);
    return upgrade(new Sqlite(original.serialize()), file, MIGRATIONS);
  } catch (error) {
    throw storeFailure(file, error);
  } finally {
    original?.close();
  }
}

/** One writer to a project. The system holds the lock, so it ends with the process however that ends. */
export function lock(file: string): Database {
  let holder;
  try {
    holder = new Sqlite(path.join(path.dirname(file), 'lock'), { timeout: 0 });
    holder.pragma('journal_mode = MEMORY');
    return holder.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    holder?.close();
    if (codeOf(error) !== 'SQLITE_BUSY') throw storeFailure(file, error);
    throw refusal('project-in-use', 'The project is open in another Orthosolid. Close it there first.');
  }
}
