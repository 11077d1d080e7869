import type { DimensionEntity } from '../../read/drawing.ts';
import type { Text, Trace } from '../draft/draft.ts';

type Measurement = Pick<DimensionEntity, 'type' | 'from' | 'to' | 'direction' | 'value'>;

/** The dimension that a text makes with some strokes, of which `stroke` is one. The text becomes its own. */
export function recovered(measurement: Measurement, text: Text, stroke: Trace): DimensionEntity {
  const { layer, sources, blocks, viewport } = stroke;
  text.owner = 'dimension';
  return {
    kind: 'dimension',
    text: text.text,
    typed: true,
    textAt: text.centre,
    picture: { curves: [], texts: [text] },
    source: sources[0] ?? '',
    layer,
    blocks,
    viewport,
    ...measurement,
  };
}
