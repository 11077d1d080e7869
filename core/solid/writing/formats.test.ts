import start from 'replicad-opencascadejs';
import { describe, expect, it, vi } from 'vitest';
import { block, cut, SHAFT } from '../bodies.fixture.ts';
import { loadKernel } from '../kernel.ts';
import { SILENT } from '../occt.ts';
import { writeSolid } from './formats.ts';

const kernel = await loadKernel();
const shaft = kernel.build(SHAFT);
const stamp = `Orthosolid ${'0'.repeat(53)}`;
const caption = {
  name: "Вал 'A' \\ 😀",
  features: { hole: 'Hole Ø10', keyway: "$& ');" },
  header: ['one\ntwo', 'x'.repeat(300)],
  stamp,
};
const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

describe('STEP', () => {
  const text = shaft.step(caption);

  it.each([
    [
      'a flat-faced solid',
      cut(block('cube', [0, 0, 0], [9, 9, 9]), block('slot', [4, -1, 4], [2, 20, 9])),
      false,
    ],
    ['a curved solid', SHAFT, true],
  ])('reads back as %s, in millimetres', async (_, body, hasFaceCurves) => {
    using solid = kernel.build(body);
    const text = solid.step(caption);
    expect(text.includes('PCURVE')).toBe(hasFaceCurves);
    const oc = await start({ ...SILENT });
    oc.FS.writeFile('/a.step', text);
    const reader = new oc.STEPControl_Reader();
    reader.ReadFile('/a.step');
    reader.TransferRoots(new oc.Message_ProgressRange());
    const properties = new oc.GProp_GProps();
    oc.BRepGProp.VolumeProperties(reader.OneShape(), properties, 1e-7, false, false);
    expect(properties.Mass() / solid.volume).toBeCloseTo(1, 5);
    expect(text).toContain('SI_UNIT(.MILLI.,.METRE.)');
  });

  it('escapes every name and header line', () => {
    expect(text).toMatch(/^[\n -~]*$/);
    expect(text).toContain("PRODUCT('\\X2\\04120430043B\\X0\\ \\X\\27A\\X\\27 \\\\ \\X4\\0001F600\\X0\\'");
    expect(text).toContain("ADVANCED_FACE('$& \\X\\27);'");
    expect(text).toContain(`FILE_DESCRIPTION(('${stamp}',\n  'one two',\n  '${'x'.repeat(256)}',`);
  });

  it('puts a feature’s name on that feature’s face', () => {
    const surface = /ADVANCED_FACE\('Hole \\X2\\00D8\\X0\\10',\([^)]*\),\s*(#\d+)/.exec(text)![1];
    expect(text).toMatch(new RegExp(`${surface} = CYLINDRICAL_SURFACE\\('',#\\d+,5\\.\\)`));
  });

  it('names the faces of a cavity', () => {
    using hollow = kernel.build(
      cut(block('cube', [0, 0, 0], [9, 9, 9]), block('cavity', [4, 4, 4], [2, 2, 2])),
    );
    const names = [...hollow.step({ name: 'Hollow' }).matchAll(/ADVANCED_FACE\('(\w+)'/g)].map(
      ([, name]) => name,
    );
    expect(names).toEqual([...Array(6).fill('cube'), ...Array(6).fill('cavity')]);
  });

  it('prints nothing', () => {
    const log = vi.spyOn(console, 'log');
    shaft.step(caption);
    expect(log).not.toHaveBeenCalled();
  });
});

it('STL is closed, and encloses the volume', async () => {
  const bytes = await writeSolid(shaft, 'stl', caption);
  const view = new DataView(bytes.buffer);
  const sides = new Set<string>();
  let volume = 0;
  for (let at = 84; at < bytes.length; at += 50) {
    const [a, b, c] = [1, 2, 3].map((i) => [0, 1, 2].map((j) => view.getFloat32(at + 12 * i + 4 * j, true)));
    volume += (((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) * (a[2] + b[2] + c[2])) / 6;
    for (const [from, to] of [
      [a, b],
      [b, c],
      [c, a],
    ])
      if (!sides.delete(`${to} ${from}`)) sides.add(`${from} ${to}`);
  }
  expect(bytes.length).toBe(84 + 50 * view.getUint32(80, true));
  expect(sides.size).toBe(0);
  expect(volume / shaft.volume).toBeCloseTo(1, 2);
  expect(textOf(bytes.subarray(0, 80))).toContain(stamp);
});

it('GLB is in metres, with a node for each feature', async () => {
  const bytes = await writeSolid(shaft, 'glb', caption);
  const [, , length, jsonLength] = new Uint32Array(bytes.buffer, 0, 4);
  const scene = JSON.parse(textOf(bytes.subarray(20, 20 + jsonLength)));
  expect([textOf(bytes.subarray(0, 4)), length]).toEqual(['glTF', bytes.length]);
  expect(scene.buffers[0].byteLength).toBe(bytes.length - 28 - jsonLength);
  expect(scene.asset.generator).toBe(stamp);
  expect(scene.nodes.map(({ name }) => name)).toEqual(expect.arrayContaining([caption.name, 'Hole Ø10']));
  expect(scene.accessors[0].max[0]).toBeCloseTo(0.1, 6);
});

it('IGES is one solid in records of 80 columns', { timeout: 120_000 }, async () => {
  const records = textOf(await writeSolid(shaft, 'iges', caption))
    .trimEnd()
    .split('\n');
  const inSection = (letter: string) => records.filter((record) => record[72] === letter);
  const entities = (type: number) =>
    inSection('D').filter((record) => Number(record.slice(0, 8)) === type).length / 2;
  expect(records.every((record) => /^[ -~]{80}$/.test(record))).toBe(true);
  expect(records[0]).toContain(stamp);
  expect(Number(records.at(-1)!.slice(1, 8))).toBe(inSection('S').length);
  expect([entities(186), entities(510)]).toEqual([1, shaft.mesh().faces.length]);
});
