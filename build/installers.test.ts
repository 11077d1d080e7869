import { readFileSync } from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { isDrawing } from '../electron/service/archive/source.ts';
import forge from '../forge.config.ts';
import installers from './electron-builder.json' with { type: 'json' };
import { icnsOf, icoOf } from './icons.ts';
import { TOOLS } from './tools.ts';

const icon = readFileSync(path.join(import.meta.dirname, 'icon.png'));
const widthsOf = (pictures) =>
  Promise.all(pictures.map(async (png) => (await sharp(png).stats(), (await sharp(png).metadata()).width)));

test("each entry of Windows's icon leads to a whole picture of its size", async () => {
  const ico = await icoOf(icon);
  const entries = Array.from({ length: ico.readUInt16LE(4) }, (_, i) => ico.subarray(6 + 16 * i));
  const pictures = entries.map((entry) =>
    ico.subarray(entry.readUInt32LE(12)).subarray(0, entry.readUInt32LE(8)),
  );
  expect(await widthsOf(pictures)).toEqual(entries.map((entry) => entry[0] || 256));
  expect(entries).toHaveLength(4);
});

test("macOS's icon is a chain of whole pictures, as long as it says", async () => {
  const icns = await icnsOf(icon);
  const pictures = [];
  for (let at = 8; at < icns.length; at += icns.readUInt32BE(at + 4))
    pictures.push(icns.subarray(at + 8, at + icns.readUInt32BE(at + 4)));
  expect([icns.toString('latin1', 0, 4), icns.readUInt32BE(4)]).toEqual(['icns', icns.length]);
  expect(await widthsOf(pictures)).toEqual([32, 64, 128, 256, 512, 1024]);
});

test('the installers claim only files that the app opens, and package nothing of the source', () => {
  expect(installers.linux.fileAssociations.map(({ ext }) => isDrawing(`a.${ext}`))).toEqual([true, true]);
  const { ignore } = forge.packagerConfig;
  expect(
    ['/dist/worker.js', '/examples/piston.dxf', '/node_modules/sharp/package.json'].filter(ignore),
  ).toEqual([]);
  const needless = [
    '/core/convert.ts',
    '/examples/piston.step',
    '/examples/.orthosolid',
    '/node_modules/vite',
  ];
  expect(needless.filter(ignore)).toEqual(needless);
});

test('Windows offers the app under "Open with", and leaves each extension its program', () => {
  expect([installers.fileAssociations, installers.win.fileAssociations]).toEqual([undefined, undefined]);
  const script = readFileSync(path.join(import.meta.dirname, '..', installers.nsis.include), 'utf8');
  const touched = [...script.matchAll(/Classes\\(\.[^"]*)" "([^"]*)"/g)].map(
    ([, key, value]) => `${key} ${value}`,
  );
  expect(new Set(touched)).toEqual(new Set(['.${EXTENSION}\\OpenWithProgids ${PROGID}']));
  const extensions = installers.linux.fileAssociations.map(({ ext }) => ext);
  for (const macro of ['offerToOpen', 'withdrawOffer'])
    expect([...script.matchAll(new RegExp(`${macro} "(\\w+)"`, 'g'))].map(([, ext]) => ext)).toEqual(
      extensions,
    );
});

test('the packaging tools are locked, each with its checksum', () => {
  const { packages } = JSON.parse(readFileSync(path.join(TOOLS, 'package-lock.json'), 'utf8'));
  const { dependencies } = JSON.parse(readFileSync(path.join(TOOLS, 'package.json'), 'utf8'));
  for (const [name, version] of Object.entries(dependencies))
    expect(packages[`node_modules/${name}`].version).toBe(version);
  expect(Object.keys(packages).filter((folder) => folder && !packages[folder].integrity)).toEqual([]);
});
