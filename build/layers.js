import path from 'node:path';

const root = path.dirname(import.meta.dirname);

const basics = ['core/geometry', 'core/problem.ts', 'core/limits.ts'];
const understanding = [...basics, 'core/read/drawing.ts', 'core/correction.ts', 'core/sheet'];
const reconstructing = [...understanding, 'core/statements', 'core/part'];

/** What each layer may import besides itself. The first prefix that matches a file is its layer. */
const MAY_IMPORT = {
  'core/geometry': [],
  'core/crf': [],
  'core/read': basics,
  'core/sheet': [...understanding, 'core/crf'],
  'core/statements': understanding,
  'core/part': basics,
  'core/solid': [...basics, 'core/part'],
  // Verification shares no inference with the reconstructors, and sees a solid only as plain data.
  'core/verify': [...reconstructing, 'core/solid/mesh.ts'],
  'core/shaft': [...reconstructing, 'core/crf'],
  'core/multiview': [...reconstructing, 'core/solid'],
  core: [],
  generator: ['core'],
  electron: ['core'],
  cli: ['core', 'electron/service'],
  renderer: [
    'core/geometry',
    'core/problem.ts',
    'core/correction.ts',
    'core/shaft/labels.ts',
    'core/solid/mesh.ts',
    'electron/service/connect.ts',
    'electron/service/overrides.ts',
    'electron/service/saving/formats.ts',
    'electron/service/wording.ts',
  ],
};

/** The only places that may import each package. */
const IMPORTERS = [
  [/^(replicad-opencascadejs|opencascade\.js)/, ['core/solid']],
  [/^@node-projects\/acad-ts/, ['core/read', 'generator']],
  [/^electron$/, ['electron/main.ts', 'electron/preload.ts']],
  [/^better-sqlite3$/, ['electron/store', 'bench']],
  [/^(vue|@babylonjs\/)/, ['renderer']],
  [/^node:/, ['electron', 'cli', 'generator', 'bench', 'build']],
];

const within = (file, prefix) => file === prefix || file.startsWith(`${prefix}/`);
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');

/** Why `file` may not import `source`, or null where it may. */
function breach(file, source, typesOnly) {
  const layer = Object.keys(MAY_IMPORT).find((prefix) => within(file, prefix));
  if (!layer) return null;
  if (!source.startsWith('.')) {
    const [, places] = IMPORTERS.find(([name]) => name.test(source)) ?? [];
    return !places || places.some((place) => within(file, place))
      ? null
      : `Only ${places.join(', ')} may import ${source}.`;
  }
  const target = path.posix.join(path.posix.dirname(file), source);
  if (layer === 'renderer' && typesOnly) return null;
  return [layer, 'package.json', ...MAY_IMPORT[layer]].some((prefix) => within(target, prefix))
    ? null
    : `${layer} may not import ${target}.`;
}

/** The ESLint rule that keeps imports pointing inward. */
export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const check = (node) => {
      if (typeof node.source?.value !== 'string') return;
      const typesOnly = (node.importKind ?? node.exportKind) === 'type';
      const message = breach(fromRoot(context.filename), node.source.value, typesOnly);
      if (message) context.report({ node, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportNamedDeclaration: check,
      ExportAllDeclaration: check,
    };
  },
};
