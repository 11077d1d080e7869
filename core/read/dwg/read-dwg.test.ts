import * as acad from '@node-projects/acad-ts';
import { expect, it } from 'vitest';
import { areaOf } from '../../geometry/region.ts';
import { about, refusalOf } from '../dxf/dxf.fixture.ts';
import { readDrawings } from '../read.ts';

const at = (x, y) => new acad.XYZ(x, y, 0);
const make = (Type, properties, ...given) => Object.assign(new Type(...given), properties);

function written(version, draw) {
  const document = new acad.CadDocument();
  document.header.version = acad.ACadVersion[version];
  draw(document);
  return acad.DwgWriter.writeToBuffer(document);
}

function sampler(document) {
  const dashed = new acad.LineType('DASH');
  for (const length of [3, -1]) dashed.addSegment(make(acad.LineTypeSegment, { length }));
  document.lineTypes.add(dashed);
  const layer = make(acad.Layer, { lineType: dashed }, 'hidden');
  document.layers.add(layer);

  const block = new acad.BlockRecord('title');
  block.entities.add(make(acad.Arc, { center: at(2, 0), radius: 1, startAngle: 0, endAngle: Math.PI / 2 }));
  block.entities.add(make(acad.AttributeDefinition, { tag: 'SCALE', height: 2 }));
  const insert = make(acad.Insert, { insertPoint: at(100, 0), xScale: -1 }, block);
  const attribute = Object.assign(insert.attributes[0], {
    value: '1:2',
    insertPoint: at(90, 4),
    owner: insert,
  });

  const vertices = [
    [0, 0],
    [10, 0],
    [10, 4],
    [0, 4],
  ].map(([x, y], i) => make(acad.LwPolylineVertex, { location: new acad.XY(x, y), bulge: i % 2 }));
  const edge = make(acad.HatchBoundaryPathArc, {
    center: new acad.XY(0, 0),
    radius: 2,
    endAngle: 2 * Math.PI,
    counterClockWise: true,
  });
  const style = make(
    acad.DimensionStyle,
    { linearScaleFactor: 2, postFix: '%%c<>', zeroHandling: 8 },
    'doubled',
  );
  const entities = [
    make(acad.Line, { startPoint: at(0, 0), endPoint: at(40, 0), layer }),
    insert,
    make(acad.MText, { value: '43\\S+0^-0.2;', height: 3 }),
    make(acad.DimensionLinear, {
      firstPoint: at(0, 0),
      secondPoint: at(20, 3),
      definitionPoint: at(20, 9),
      style,
    }),
    make(acad.Hatch, { isSolid: true, paths: [make(acad.HatchBoundaryPath, { edges: [edge] })] }),
    make(acad.LwPolyline, { vertices, isClosed: true }),
  ];
  for (const entity of entities) document.modelSpace.entities.add(entity);
  // The writer gives attributes no handles.
  insert.attributes.seqend = new acad.Seqend(insert);
  for (const part of [attribute, insert.attributes.seqend]) document._addCadObject(part);
}

it.each(['AC1014', 'AC1015', 'AC1018', 'AC1024', 'AC1027', 'AC1032'])(
  'reads a DWG of version %s',
  async (version) => {
    const [{ entities }] = await readDrawings(written(version, sampler));
    expect(entities.slice(0, 6)).toMatchObject([
      { layer: 'hidden', curve: { to: [40, 0] }, pen: { dashes: [3, -1] } },
      { curve: about({ centre: [98, 0], sweep: -Math.PI / 2 }) },
      { text: '1:2', tag: 'SCALE', centre: [expect.closeTo(92, 0), 5] },
      { text: '43 +0/-0.2' },
      { value: 40, text: 'Ø40', to: [20, 3] },
      { region: [[{ radius: 2 }]], pattern: [] },
    ]);
    expect(areaOf(entities.slice(6).map(({ curve }) => curve))).toBeCloseTo(40 + 4 * Math.PI);
  },
);

it('looks through viewports, even invisible ones', async () => {
  const bytes = written('AC1032', ({ modelSpace, paperSpace }) => {
    paperSpace.layout.updatePaperViewport();
    paperSpace.viewports[0].ambientLightColor = acad.Color.byLayer;
    for (const x of [0, 1000]) {
      modelSpace.entities.add(make(acad.Circle, { center: at(x, 0), radius: 10 }));
      const view = { viewCenter: new acad.XY(x, 0), viewHeight: 80, viewDirection: new acad.XYZ(0, 0, 1) };
      paperSpace.entities.add(
        make(acad.Viewport, {
          center: at(50 + x / 10, 50),
          width: 40,
          height: 40,
          isInvisible: true,
          ambientLightColor: acad.Color.byLayer,
          ...view,
        }),
      );
    }
  });
  expect(await readDrawings(bytes)).toMatchObject([
    { entities: [{ curve: { centre: [50, 50], radius: 5 } }, { curve: { centre: [150, 50], radius: 5 } }] },
  ]);
});

it.each(['AC1015', 'AC1032'])('refuses a cut-off DWG of version %s', async (version) => {
  const bytes = written(version, sampler);
  for (const share of [0.001, 0.1, 0.5, 0.8])
    expect(await refusalOf(bytes.subarray(0, 6 + share * bytes.length))).toMatchObject({
      message: expect.stringContaining('cut off'),
    });
});

it('never reads a DWG with a damaged byte as another drawing', async () => {
  const bytes = written('AC1032', sampler);
  const clean = await readDrawings(bytes);
  const messages = [];
  for (let at = 6; at < bytes.length; at += 197) {
    const mutated = bytes.with(at, bytes[at] ^ 0x55);
    const refusal = await refusalOf(mutated);
    if (refusal) messages.push(refusal.message);
    else expect(await readDrawings(mutated)).toEqual(clean);
  }
  expect(messages.join()).toContain('checksum');
}, 30_000);

it.each(['AC1015', 'AC1027', 'AC1032'])(
  'passes over a region and a solid in %s, which are no damage',
  async (version) => {
    const point = new acad.XYZ(12.5, 7.25, 3);
    const bytes = written(version, ({ modelSpace }) => {
      for (const entity of [
        make(acad.Region, { point }),
        make(acad.Solid3D, { point }),
        make(acad.Line, { endPoint: point }),
      ])
        modelSpace.entities.add(entity);
    });
    expect(await readDrawings(bytes)).toMatchObject([
      {
        entities: { length: 1 },
        notices: [{ code: 'entities-skipped', message: 'Not read: REGION, 3DSOLID.' }],
      },
    ]);
  },
);

it('leaves out what is under a wipeout, by the draw order', async () => {
  const bytes = written('AC1032', ({ modelSpace }) => {
    const circles = [1, 2, 3].map((radius) => make(acad.Circle, { center: at(5, 5), radius }));
    const corners = [new acad.XY(-0.5, -0.5), new acad.XY(0.5, 0.5)];
    const frame = {
      uVector: at(10, 0),
      vVector: at(0, 10),
      size: new acad.XY(1, 1),
      clipBoundaryVertices: corners,
    };
    for (const entity of [circles[0], circles[1], make(acad.Wipeout, frame), circles[2]])
      modelSpace.entities.add(entity);
    modelSpace.createSortEntitiesTable().add(circles[0], 0xffff);
  });
  expect(await readDrawings(bytes)).toMatchObject([
    { entities: [{ curve: { radius: 1 } }, { curve: { radius: 3 } }] },
  ]);
});

it('reads a drawing in the XZ plane from its front', async () => {
  const bytes = written('AC1032', ({ modelSpace }) => {
    modelSpace.entities.add(make(acad.Line, { endPoint: new acad.XYZ(40, 0, 10) }));
    modelSpace.entities.add(
      make(acad.Circle, { center: at(7, 3), radius: 2, normal: new acad.XYZ(0, -1, 0) }),
    );
    modelSpace.entities.add(make(acad.Line, { endPoint: new acad.XYZ(50, 0, 0) }));
  });
  const [{ entities }] = await readDrawings(bytes);
  expect(entities.map(({ curve }) => curve)).toMatchObject(
    about([{ to: [40, 10] }, { centre: [7, 3] }, { to: [50, 0] }]),
  );
});
