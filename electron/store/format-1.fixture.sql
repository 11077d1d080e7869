-- A project as format 1 stores it. Never change this file: it stands for what users have on their disks.
PRAGMA application_id = 1330795592;
PRAGMA user_version = 1;
CREATE TABLE settings (name TEXT PRIMARY KEY, value ANY NOT NULL) STRICT;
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
) STRICT;
INSERT INTO settings VALUES ('activeModel', 1);
INSERT INTO drawings VALUES (1, 'shaft.dxf', 'ab12', 900, 1700000000000, 0);
INSERT INTO edits VALUES
  (1, 1, 'Scale', '[{"kind":"correct","page":0,"corrections":[{"kind":"scale","scale":2}]}]', 0, '2026-12-21T08:00:00.000Z'),
  (2, 1, 'Revert', '[{"kind":"revert"}]', 1, '2026-12-21T08:01:00.000Z');
INSERT INTO models VALUES
  (1, 'Model 1', 'trained', '2026-12-21T08:02:00.000Z', 0, NULL, '{"labels":["od"],"node":{"band":[1]},"edge":{}}');
