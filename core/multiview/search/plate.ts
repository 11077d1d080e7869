import { centreOf, heightOf, widthOf } from '../../geometry/box.ts';
import { formatSize, type Problem } from '../../problem.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import { statementsOf } from '../../statements/statements.ts';
import type { Layout } from '../views/layout.ts';
import { sceneOf } from '../views/scene.ts';
import type { Scene } from '../views/sight.ts';

/** A thickness that nothing gives is guessed at this share of the outline's width. */
const GUESSED_THICKNESS = 0.1;

/** A part that is seen from one side only, as a plate that lies flat. It is as thick as a note says, and without one that is a guess. */
export function plateOf(view: View, { angle }: Layout, sheet: Sheet): { scene: Scene; guesses: Problem[] } {
  const [width, height] = [widthOf(view.box), heightOf(view.box)];
  const noted = statementsOf(sheet).find((statement) => statement.kind === 'thickness')?.thickness.value;
  const thickness = noted ?? Math.max(1, Math.round(GUESSED_THICKNESS * Math.min(width, height)));
  const size = [width, height, thickness] as const;
  const facings = new Map([[view, { x: [1, 0, 0], y: [0, 1, 0] } as const]]);
  const guess: Problem = {
    code: 'open-size',
    message: `One view cannot show how thick the part is, and no note says. ${formatSize(thickness)} mm is a guess: enter the thickness, or add a view.`,
    at: centreOf(view.box),
    feature: 'base1',
  };
  return {
    scene: {
      ...sceneOf(sheet, { angle, facings, middles: new Map(), size }),
      bounds: { min: [0, 0, 0], max: size },
    },
    guesses: noted ? [] : [guess],
  };
}
