import { centreOf } from '../../geometry/box.ts';
import { formatPlace, type Problem } from '../../problem.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { Cover } from '../cover.ts';
import { lengthOfPiece, type Piece } from '../piece.ts';
import { nameOfView, problemAt } from '../report.ts';
import type { Scene } from '../scene.ts';

/** What a view was never asked to show, and what it was allowed to show beside the solid's lines. */
export function optionalLines(scene: Scene): Problem[] {
  return [...tangentEdges(scene), ...markedLines(scene), ...leftOutOf(scene)];
}

function noted(
  scene: Scene,
  piece: Piece | undefined,
  code: string,
  say: (place: string) => string,
): Problem[] {
  return piece ? [problemAt(scene, [piece], code, say)] : [];
}

function tangentEdges(scene: Scene): Problem[] {
  const { visible, strokes, reach } = scene;
  const drawn = new Cover([...strokes.visible, ...strokes.thin, ...strokes.centre], reach);
  const undrawn = visible.find(
    (piece) => piece.of.kind === 'tangent' && lengthOfPiece(piece) > 2 * reach && !drawn.covers(piece),
  );
  return noted(
    scene,
    undrawn,
    'tangent-edges-omitted',
    (place) => `Edges between faces that meet smoothly are not drawn, as at ${place}.`,
  );
}

function markedLines(scene: Scene): Problem[] {
  const { marks, visible, strokes, reach } = scene;
  if (!marks.length) return [];
  const [onMark, onSolid] = [new Cover(marks, reach), new Cover(visible, reach)];
  const drawn = [...strokes.thin, ...strokes.hidden, ...strokes.visible].find(
    (piece) => onMark.covers(piece) && !onSolid.covers(piece),
  );
  return noted(
    scene,
    drawn,
    'conventional-lines',
    (place) => `Lines as at ${place} stand for a thread, teeth, a flat or a rib, and are no edges.`,
  );
}

function leftOutOf({ view, hidden, placement: { cut, drawnWithin } }: Scene): Problem[] {
  const name = nameOfView(view);
  const remarks = [
    cut?.extent === 'removed' && [
      'removed-section',
      `What lies behind the cut need not be drawn in ${name}.`,
    ],
    cut?.extent === 'partial' && [
      'partial-section',
      `The part is taken to be cut open only round the hatch in ${name}.`,
    ],
    cut?.extent === 'full' &&
      hidden.length > 0 && ['hidden-lines-omitted', `Hidden lines need not be drawn in ${name}.`],
    drawnWithin && ['partial-view', `Only some of the part is drawn in ${name}.`],
  ];
  return remarks.flatMap((remark) =>
    remark ? [{ code: remark[0], message: remark[1], at: centreOf(view.box) }] : [],
  );
}

export const picturesPassedOver = ({ views }: Sheet): Problem[] =>
  views.flatMap((view) =>
    view.kind === 'pictorial'
      ? [
          {
            code: 'picture-not-compared',
            message: `The solid was not compared with the picture at ${formatPlace(centreOf(view.box))}.`,
            at: centreOf(view.box),
          },
        ]
      : [],
  );
