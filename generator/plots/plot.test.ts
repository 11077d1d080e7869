import { describe, expect, it } from 'vitest';
import { heightOf, widthOf } from '../../core/geometry/box.ts';
import { lengthOf, polygon } from '../../core/geometry/curve.ts';
import { lengthOfCurves } from '../../core/geometry/region.ts';
import type { Plane } from '../../core/geometry/space.ts';
import { sum } from '../../core/geometry/statistics.ts';
import type { Entity } from '../../core/read/drawing.ts';
import { readDrawings } from '../../core/read/read.ts';
import { edgesOf } from './edges.ts';
import { frustum, prism } from './material.ts';
import { cornersOf } from './outlines.ts';
import { pdfOfPlot } from './pdf.ts';
import { plot } from './plot.ts';
import { project, section } from './projection.ts';

const FRONT: Plane = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 1, 0] };
const TOP: Plane = { origin: [0, 0, 0], x: [1, 0, 0], y: [0, 0, -1] };

describe('a block of 40 × 20 × 10 with a hole of 6', () => {
  const block = [
    prism(false, FRONT, polygon(cornersOf([0, 0], 40, 20)), 10),
    frustum(true, FRONT, [3, 3], 10),
  ];

  it('shows each line once, and hides the hole from the side', () => {
    const [front, top] = [FRONT, TOP].map((view) => project(block, edgesOf(block), view));
    expect(lengthOfCurves(front.visible)).toBeCloseTo(120 + 6 * Math.PI);
    expect(front.hidden).toEqual([]);
    expect(lengthOfCurves(top.visible)).toBeCloseTo(100);
    expect(lengthOfCurves(top.hidden)).toBeCloseTo(20);
  });

  it('is hatched over the area that is cut', () => {
    const { visible, hatch } = section(block, TOP, Math.PI / 4, 0.5);
    expect(lengthOfCurves(visible)).toBeCloseTo(120);
    expect((0.5 * lengthOfCurves(hatch)) / (34 * 10)).toBeCloseTo(1, 1);
  });
});

describe('plots', () => {
  it('are the same for the same seed', () => {
    expect(plot(5).drawing).toEqual(plot(5).drawing);
  });

  it('draw a turned part at its scale, less what a break leaves out', () => {
    const plots = Array.from({ length: 20 }, (_, seed) => plot(seed, { kind: 'turned', broken: true }));
    for (const {
      design,
      views: [{ box, scale, shortenedBy }],
    } of plots) {
      expect(widthOf(box) / scale + shortenedBy).toBeCloseTo(design.axis!.depth, 1);
      expect(heightOf(box) / scale).toBeLessThan(design.axis!.diameter + 0.01);
    }
    expect(plots.some(({ views }) => views[0].shortenedBy)).toBe(true);
  });

  it('keep their lines in a PDF', async () => {
    const plotted = plot(9, { style: { dimensionEntities: false, lettering: 'text' } });
    const [page] = await readDrawings(pdfOfPlot(plotted));
    const inked = (entities: readonly Entity[]) =>
      sum(entities, (entity) => (entity.kind === 'curve' ? lengthOf(entity.curve) : 0));
    expect(inked(page.entities) / inked(plotted.drawing.entities)).toBeCloseTo(1, 2);
  });
});
