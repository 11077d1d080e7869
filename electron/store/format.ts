/** `ORTH`, by which SQLite's header tells a project from any other database. */
export const APPLICATION_ID = 0x4f525448;

/**
 * What users made, which is kept for ever. Each step takes a database from its index to the next format version.
 * A released step is never changed: add one, also for a new kind of correction, so that older programs refuse it.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE settings (name TEXT PRIMARY KEY, value ANY NOT NULL) STRICT;
   CREATE TABLE drawings (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     path TEXT NOT NULL,
     hash TEXT,
     bytes INTEGER NOT NULL,
     mark REAL NOT NULL,
     missing INTEGER NOT NULL DEFAULT 0
   ) STRICT;
   CREATE TABLE edits (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     drawing INTEGER NOT NULL REFERENCES drawings,
     title TEXT NOT NULL,
     changes TEXT NOT NULL,
     undone INTEGER NOT NULL DEFAULT 0,
     created TEXT NOT NULL
   ) STRICT;
   CREATE INDEX edits_by_drawing ON edits (drawing, undone, id);
   CREATE TABLE models (
     id INTEGER PRIMARY KEY AUTOINCREMENT,
     name TEXT NOT NULL,
     origin TEXT NOT NULL,
     created TEXT NOT NULL,
     base INTEGER,
     metrics TEXT,
     weights TEXT NOT NULL
   ) STRICT;`,
];

/** Raised with any change to `RESULT_TABLES` or to what they hold. They are then emptied, and never migrated. */
export const RESULTS_VERSION = 1;

const OF_DRAWING = 'drawing INTEGER NOT NULL REFERENCES drawings ON DELETE CASCADE';

/** What can be computed again. Every name starts with `result`. */
export const RESULT_TABLES = `
  CREATE TABLE results (
    ${OF_DRAWING} PRIMARY KEY,
    engine TEXT NOT NULL,
    hash TEXT,
    edit INTEGER NOT NULL,
    model INTEGER,
    revision INTEGER NOT NULL,
    solids TEXT NOT NULL,
    saved TEXT,
    summary TEXT NOT NULL
  ) STRICT;
  CREATE TABLE result_details (${OF_DRAWING} PRIMARY KEY, parts TEXT NOT NULL, sheet TEXT NOT NULL, solid TEXT) STRICT;
  CREATE TABLE result_loops (
    ${OF_DRAWING},
    page INTEGER NOT NULL,
    loops INTEGER NOT NULL,
    labelled INTEGER NOT NULL,
    certainty REAL NOT NULL,
    example TEXT NOT NULL,
    PRIMARY KEY (drawing, page)
  ) STRICT;
  CREATE TABLE result_queue (${OF_DRAWING} PRIMARY KEY) STRICT;`;

/** Checked on opening. Pictures and graphs are most of a large project, and would take too long. */
export const CHECKED_TABLES = ['settings', 'drawings', 'edits', 'models', 'results'];
