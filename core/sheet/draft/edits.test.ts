import { describe, expect, it } from 'vitest';
import type { Correction } from '../../correction.ts';
import { circle, line } from '../../geometry/curve.ts';
import {
  dimension,
  draw,
  drawingOf,
  framed,
  hatch,
  rolesOf,
  sidesOf,
  steppedShaft,
  THICK,
} from '../drawings.fixture.ts';
import { understandSheet } from '../understand.ts';

const { outline, axis } = steppedShaft();
const hole = circle([130, 200], 4);
const [drawnHole, rim] = [draw(THICK, hole), circle([300, 120], 15)];
const section = [...draw(THICK, rim), ...hatch([rim])].map((entity) => ({ ...entity, layer: 'cut' }));
const drawing = drawingOf([
  outline,
  axis,
  drawnHole,
  section,
  dimension([100, 185], [160, 185], '120'),
  framed({ Scale: '1:2', Title: 'Spindle' }),
]);
const corrected = (...corrections: Correction[]) => understandSheet(drawing, corrections);

describe('corrections, given in the drawing’s units on a sheet at 1:2', () => {
  it('set a role, the later overriding the earlier', () => {
    const sheet = corrected(
      { kind: 'role', curve: hole, role: 'annotation' },
      { kind: 'role', curve: hole, role: 'hidden' },
    );
    expect(rolesOf(sheet, drawnHole)).toEqual(['hidden']);
  });

  it('add, move and remove strokes, also those that were added or moved', () => {
    const added = line([110, 185], [110, 215]);
    const edits: Correction[] = [
      { kind: 'addCurve', curve: added, role: 'thin' },
      { kind: 'moveCurve', curve: added, by: [5, 0] },
      { kind: 'moveCurve', curve: hole, by: [10, 0] },
      { kind: 'removeCurve', curve: circle([140, 200], 4) },
    ];
    const sheet = corrected(...edits);
    expect(sheet.strokes.filter(({ role }) => role === 'thin').map(({ curve }) => curve)).toEqual([
      line([230, 370], [230, 430]),
    ]);
    expect(rolesOf(sheet, drawnHole)).toEqual([]);
  });

  it('exclude a layer or a region', () => {
    expect(corrected().views).toHaveLength(2);
    expect(corrected({ kind: 'excludeLayer', layer: 'cut' }).views).toHaveLength(1);
    expect(
      corrected({ kind: 'excludeRegion', box: { minX: 280, minY: 100, maxX: 320, maxY: 140 } }).views,
    ).toHaveLength(1);
  });

  it('choose the main view', () => {
    const { views, mainView } = corrected({ kind: 'mainView', view: [300, 120] });
    expect(sidesOf(views[mainView ?? -1])).toEqual([60, 60]);
  });

  it('tie a section', () => {
    expect(corrected().views[1].tie).toBeNull();
    expect(corrected({ kind: 'tieSection', view: [300, 120], at: [120, 200] }).views[1].tie).toEqual({
      view: 0,
      at: [240, 400],
      cutLine: null,
      by: 'user',
    });
  });

  it('say whether to trust a dimension’s number', () => {
    expect(corrected({ kind: 'trust', textAt: [130, 185], trust: 'drawn' }).dimensions[0].trust).toBe(
      'drawn',
    );
  });
});

it('understands an empty drawing', () => {
  expect(understandSheet(drawingOf([]))).toMatchObject({ views: [], mainView: null, strokes: [] });
});
