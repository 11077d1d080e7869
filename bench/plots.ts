import { hatchLines } from '../core/geometry/hatch-lines.ts';
import type { Point } from '../core/geometry/point.ts';
import { boxOfCurves } from '../core/geometry/region.ts';
import type { Entity } from '../core/read/drawing.ts';
import { readDrawings } from '../core/read/read.ts';
import { scanned, stroke } from '../core/read/scan/paper.fixture.ts';
import type { Forced } from '../generator/conventions.ts';
import { generate, type Generated } from '../generator/generate.ts';

export const A3 = [420, 297] as const;

const SCANNER = { dpi: 300, skew: 0.8, noise: 10, shade: 0.2 };

export async function scanOf(entities: readonly Entity[], paper: Point): Promise<Uint8Array> {
  return (await scanned(entities, paper, SCANNER)).jpeg({ quality: 70 }).toBuffer();
}

/** What reaches paper: plain strokes with their weights, in millimetres. */
const ON_PAPER: Forced = { exploded: true, frame: true, inches: false, r12: false, coloursOnly: false };

const inkOf = (entity: Entity): Entity[] =>
  entity.kind === 'hatch' && entity.pattern.length
    ? entity.pattern.flatMap(({ angle, spacing }) =>
        hatchLines(entity.region, angle, spacing).map((curve) => stroke(curve)),
      )
    : [entity];

/** Generated shafts that are drawn at full size and fit on A3, each with what a plotter would put on the paper. */
export async function* plotsFrom(
  firstSeed: number,
  forced: Forced,
): AsyncGenerator<Generated & { readonly entities: Entity[] }> {
  for (let seed = firstSeed; ; seed++) {
    const generated = generate(seed, { ...forced, ...ON_PAPER }, { language: 'english' });
    const [{ entities }] = await readDrawings(generated.dxf);
    const { maxX, maxY } = boxOfCurves(
      entities.flatMap((entity) => (entity.kind === 'curve' ? entity.curve : [])),
    );
    if (generated.title.scale === '1:1' && maxX <= A3[0] && maxY <= A3[1])
      yield { ...generated, entities: entities.flatMap(inkOf) };
  }
}
