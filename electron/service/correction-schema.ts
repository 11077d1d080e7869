import { z } from 'zod';
import type { Correction, CorrectionOf } from '../../core/correction.ts';
import { LABELS } from '../../core/shaft/labels.ts';

const size = z.number().positive();
const share = z.number().min(0).max(1);
const name = z.string().max(1000);
const point = z.tuple([z.number(), z.number()]);
const box = z.object({ minX: z.number(), minY: z.number(), maxX: z.number(), maxY: z.number() });
const role = z.enum(['visible', 'hidden', 'centre', 'thin', 'hatch', 'cutLine', 'annotation', 'frame']);
const curve = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), from: point, to: point }),
  z.object({ kind: z.literal('arc'), centre: point, radius: size, start: z.number(), sweep: z.number() }),
  z.object({ kind: z.literal('spline'), points: z.array(point).min(2) }),
]);

export const LOOP_LABEL = z.object({
  loop: z.object({ box, area: z.number() }),
  label: z.enum(LABELS.map((label) => label.name)),
});

/** The type makes sure that no kind and no field is left out. */
const FIELDS: {
  [Kind in Correction['kind']]: {
    [Field in Exclude<keyof CorrectionOf<Kind>, 'kind'>]-?: z.ZodType<CorrectionOf<Kind>[Field]>;
  };
} = {
  role: { curve, role },
  excludeLayer: { layer: name },
  excludeRegion: { box },
  addCurve: { curve, role },
  removeCurve: { curve },
  moveCurve: { curve, by: point },
  scale: { scale: size },
  unit: { unit: size },
  mainView: { view: point },
  tieSection: { view: point, at: point },
  trust: { textAt: point, trust: z.enum(['typed', 'drawn']) },
  label: LOOP_LABEL.shape,
  parameter: { part: z.int().nonnegative().optional(), feature: name, parameter: name, value: z.number() },
  reconstructor: { reconstructor: z.enum(['shaft', 'multiview']) },
  projection: { angle: z.enum(['first', 'third']) },
  viewSide: { view: point, side: z.enum(['front', 'back', 'top', 'bottom', 'left', 'right', 'none']) },
  storeyDirection: { axis: z.enum(['x', 'y', 'z']).nullable() },
  cellBox: { box },
  cell: { at: z.tuple([z.number(), z.number(), z.number()]), material: z.boolean().nullable() },
  ranking: { symmetry: share, simplicity: share, tendency: share },
};

const [first, ...others] = Object.entries(FIELDS).map(([kind, fields]) =>
  z.object({ kind: z.literal(kind), ...fields }),
);

export const CORRECTION = z.discriminatedUnion('kind', [
  first,
  ...others,
]) as unknown as z.ZodType<Correction>;
