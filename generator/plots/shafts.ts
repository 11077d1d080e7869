import { hatchLines } from '../../core/geometry/hatch-lines.ts';
import type { Drawing, Entity } from '../../core/read/drawing.ts';
import { readDrawings } from '../../core/read/read.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import type { Forced } from '../conventions.ts';
import type { Pen } from '../drafting/marks.ts';
import { writeDxf } from '../dxf/write.ts';
import { generate, type Generated } from '../generate.ts';
import { Random } from '../random.ts';
import { Ink, type Mark } from './ink.ts';
import { plotMarks } from './plotter.ts';
import { chooseStyle, type Purpose, ROLES } from './programs.ts';
import { makeSlips } from './slips.ts';

/** A drawing, with each stroke's true role by its source. */
export interface CastDrawing {
  readonly drawing: Drawing;
  readonly roles: ReadonlyMap<string, Role>;
}

/** In the order of the numbered layers. */
const PURPOSES = {
  visible: 'visible',
  hidden: 'hidden',
  centre: 'centre',
  thin: 'thread',
  hatch: 'hatch',
  cutLine: 'cutEnd',
  dimension: 'dimension',
  text: 'symbol',
  border: 'border',
  ruling: 'ruling',
} as const satisfies Record<Pen, Purpose>;

const purposeOf = ({ layer }: Entity): Purpose =>
  Object.values(PURPOSES)[Number(layer.slice(1)) - 1] ?? 'symbol';

/** The same file with a layer for each pen, which tells what each entity is. */
async function layered({ office, paper }: Generated): Promise<Drawing> {
  return (await readDrawings(writeDxf({ ...office, layers: 'numbered' }, paper)))[0];
}

/** A generated shaft, as it is read from its DXF. */
export async function castShaft(seed: number, forced: Forced): Promise<CastDrawing> {
  const generated = generate(seed, forced);
  const [[drawing], { entities }] = [await readDrawings(generated.dxf), await layered(generated)];
  if (entities.length !== drawing.entities.length)
    throw new Error(`Shaft ${seed} has other entities when its layers are numbered.`);
  return {
    drawing,
    roles: new Map(drawing.entities.map(({ source }, i) => [source, ROLES[purposeOf(entities[i])]])),
  };
}

function marksOf(entity: Entity): Mark[] {
  const purpose = purposeOf(entity);
  if (entity.kind === 'curve')
    return [{ purpose, curve: entity.curve, view: ROLES[purpose] === 'visible' ? 0 : undefined }];
  if (entity.kind === 'text') {
    const { text, centre, width, height, angle } = entity;
    return [{ purpose, lettering: { text, centre, width, height, angle } }];
  }
  if (entity.kind !== 'hatch') return [];
  const lines = entity.pattern.flatMap(({ angle, spacing }) => hatchLines(entity.region, angle, spacing));
  return entity.pattern.length
    ? lines.map((curve) => ({ purpose, curve }))
    : [{ purpose, fill: entity.region[0] }];
}

/** A generated shaft, as a CAD program would plot it. */
export async function plotShaft(seed: number, forced: Forced, slips: boolean): Promise<CastDrawing> {
  const drawing = await layered(
    generate(seed, { ...forced, exploded: true, scaledGeometry: true, inches: false }),
  );
  const random = new Random(seed);
  const ink = new Ink(random, { ...chooseStyle(random), lettering: 'text' });
  ink.marks.push(...drawing.entities.flatMap(marksOf));
  if (slips) makeSlips(ink);
  const { entities, roles } = plotMarks(ink);
  return { drawing: { ...drawing, precision: 0.005, entities }, roles };
}
