import type { Correction } from '../../correction.ts';
import { type Box, diagonalOf } from '../../geometry/box.ts';
import { lengthOf } from '../../geometry/curve.ts';
import { boxOfCurves, type Contour, type Region } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { DimensionEntity, Drawing, Entity, LeaderEntity } from '../../read/drawing.ts';
import { refuseHeapedStrokes } from '../crowding.ts';
import { joinDashedCircles } from './dashed-circles.ts';
import { takenApart } from '../wording/run-together.ts';
import { joinDashes } from './dashes.ts';
import { Draft, letterHeightOf, type Text, type Trace } from './draft.ts';
import { applyEdits, exclusionBy } from './edits.ts';
import { styleOf } from './line-style.ts';
import { refit, refitContour } from './refit.ts';
import { joinTextPieces } from './text-pieces.ts';

/** A drawing's entities sorted by what they are for, with the user's edits made. */
export interface Intake {
  readonly draft: Draft;
  readonly dimensions: readonly DimensionEntity[];
  readonly leaders: readonly LeaderEntity[];
  readonly hatches: readonly Region[];
  /** The outlines of the solid fills. */
  readonly fills: readonly Contour[];
  /** The boxes of those that are small enough for arrowheads and dots. */
  readonly blots: SpatialIndex<Box>;
}

type EntityOf<Kind extends Entity['kind']> = Extract<Entity, { kind: Kind }>;

/** In letter heights. Shorter strokes are the dust that exporters leave. */
const DUST = 1e-5;
const LARGEST_BLOT = 3;

function traceOf({ curve, pen, layer, source, blocks, viewport }: EntityOf<'curve'>): Trace {
  return { curve, pen, style: styleOf(pen), layer, sources: [source], blocks, viewport, role: null };
}

function textOf({ text, centre, width, height, angle, tag, blocks }: EntityOf<'text'>): Text {
  return { text: text.trim(), centre, width, height, angle, tag, blocks, owner: null, target: null };
}

export function takeIn(drawing: Drawing, corrections: readonly Correction[]): Intake {
  const isExcluded = exclusionBy(corrections);
  const entities = drawing.entities.filter((entity) => !isExcluded(entity));
  const all = <Kind extends Entity['kind']>(kind: Kind): EntityOf<Kind>[] =>
    entities.filter((entity): entity is EntityOf<Kind> => entity.kind === kind);
  const [dimensions, leaders, hatches] = [all('dimension'), all('leader'), all('hatch')];
  const texts = joinTextPieces(
    all('text')
      .map(textOf)
      .filter(({ text }) => text)
      .flatMap(takenApart),
  );
  const curves = all('curve');
  const letter = letterHeightOf(
    curves.map(({ curve }) => curve),
    [...texts, ...dimensions.flatMap(({ picture }) => picture.texts)],
  );
  const drawn = new Draft(
    curves.filter(({ curve }) => lengthOf(curve) > DUST * letter).map(traceOf),
    texts,
    letter,
    1.5 * (drawing.precision ?? 0),
  );
  refuseHeapedStrokes(drawn);
  const fills = hatches
    .filter(({ pattern }) => !pattern.length)
    .flatMap(({ region }) => region.filter((contour) => contour.length));
  const blots = new SpatialIndex(
    fills.map(boxOfCurves).filter((box) => diagonalOf(box) < LARGEST_BLOT * letter),
    (box) => box,
  );
  const smooth = drawn.redrawn(refit(drawn, drawing.precision ?? 0));
  const rounded = smooth.redrawn(joinDashedCircles(smooth));
  const whole = rounded.redrawn(joinDashes(rounded, blots));
  return {
    draft: whole.redrawn(applyEdits(whole.traces, corrections, whole.slack)),
    dimensions,
    leaders,
    hatches: hatches
      .filter(({ pattern }) => pattern.length)
      .map(({ region }) =>
        region.filter((contour) => contour.length).map((contour) => refitContour(contour, whole.slack)),
      ),
    fills,
    blots,
  };
}
