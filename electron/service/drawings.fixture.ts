import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { onTestFinished } from 'vitest';
import { line } from '../../core/geometry/curve.ts';
import { ROOT } from './installation.ts';

/** A visible line inside the first step, which no solid explains. */
export const STRAY = line([8, -6], [17, 5]);

/** A shaft of two steps, Ø20 by `length` and Ø30 by 25, as a DXF. */
export function shaftDxf({ length = 40, stray = false } = {}) {
  const end = length + 25;
  const stroke = (layer, [x1, y1, x2, y2]) => [0, 'LINE', 8, layer, 10, x1, 20, y1, 11, x2, 21, y2];
  const outline = [
    ...[1, -1].flatMap((side) => [
      [0, 10 * side, length, 10 * side],
      [length, 15 * side, end, 15 * side],
    ]),
    [0, -10, 0, 10],
    [length, -15, length, 15],
    [end, -15, end, 15],
    ...(stray ? [[...STRAY.from, ...STRAY.to]] : []),
  ];
  const dimension = (type, from, to, at, text) =>
    [0, 'DIMENSION', 8, 'sizes', 70, 0, 50, type, 1, text, 10, at[0], 20, at[1], 11, at[0], 21, at[1]].concat(
      [13, from[0], 23, from[1], 14, to[0], 24, to[1]],
    );
  const section = (name, ...groups) => [0, 'SECTION', 2, name, ...groups.flat(), 0, 'ENDSEC'];
  return [
    ...section('HEADER', [9, '$ACADVER', 1, 'AC1015', 9, '$INSUNITS', 70, 4]),
    ...section(
      'TABLES',
      [0, 'TABLE', 2, 'LTYPE', 0, 'LTYPE', 2, 'CHAIN', 73, 4, 49, 12, 49, -2, 49, 2, 49, -2, 0, 'ENDTAB'],
      [0, 'TABLE', 2, 'LAYER', 0, 'LAYER', 2, 'axis', 62, 1, 6, 'CHAIN', 0, 'ENDTAB'],
    ),
    ...section(
      'ENTITIES',
      ...outline.map((ends) => stroke('outline', ends)),
      [0, 'TEXT', 8, 'sizes', 10, 0, 20, -45, 40, 3.5, 1, 'ALL DIMENSIONS IN MM'],
      stroke('axis', [-4, 0, end + 4, 0]),
      dimension(0, [0, -10], [end, -15], [end / 2, -25], `${end}`),
      dimension(90, [0, -10], [0, 10], [-12, 0], '%%c20'),
      dimension(90, [end, -15], [end, 15], [end + 12, 0], '%%c30'),
    ),
    ...[0, 'EOF', ''],
  ].join('\n');
}

/** A page for each length, with the same shaft and no sizes. */
export function shaftsPdf(lengths) {
  const pages = lengths.flatMap((length, i) => {
    const strokes = `1.4 w 100 170 ${length} 60 re ${100 + length} 155 75 90 re S
      0.5 w [24 4 4 4] 0 d 88 200 m ${187 + length} 200 l S`;
    return [
      `<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 420] /Contents ${4 + 2 * i} 0 R >>`,
      `<< /Length ${strokes.length} >>\nstream\n${strokes}\nendstream`,
    ];
  });
  const kids = lengths.map((_, i) => `${3 + 2 * i} 0 R`).join(' ');
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    `<< /Type /Pages /Kids [${kids}] /Count ${lengths.length} >>`,
    ...pages,
  ];
  return `%PDF-1.4\n${objects.map((body, i) => `${i + 1} 0 obj\n${body}\nendobj\n`).join('')}trailer << /Root 1 0 R >>\n%%EOF\n`;
}

export function fill(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

export const newFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), 'orthosolid-')));

/** A folder with these files, for the length of one test. */
export function folderWith(files = {}) {
  const folder = newFolder();
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return fill(folder, files);
}

export const filesIn = (folder) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, '/'))
    .filter((file) => !file.includes('.orthosolid/'))
    .sort();

/** Runs a module's text in a process of its own. `~/` in it is the package's root. */
export function runScript(script, { fileBlocks = 0 } = {}) {
  const node = [
    process.execPath,
    '--input-type=module',
    '-e',
    script.replaceAll('~/', `${pathToFileURL(ROOT)}/`),
  ];
  // A limit on the size of files makes writes fail part of the way, as a full disk does.
  const [command, ...args] = fileBlocks
    ? ['sh', '-c', `ulimit -f ${fileBlocks}; exec "$@"`, 'sh', ...node]
    : node;
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] });
  const ended = new Promise((resolve) => child.once('exit', resolve));
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  const kill = () => (child.kill('SIGKILL'), ended);
  onTestFinished(kill);
  return { ended, kill, nextLine: async () => (await lines.next()).value };
}
