import { type Box, centreOf, heightOf } from '../../geometry/box.ts';
import { boxOf, type Curve } from '../../geometry/curve.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { inTurn, mapCurve, translation } from '../../geometry/transform.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { curvesIn } from '../axis.ts';
import { curvesOf, isUpright, type SideView, sideViewOf } from '../side-view.ts';
import type { Cut } from '../templates/cuts.ts';
import type { CrossSection } from './cross-section.ts';

/** A second view from the side, above or below the main one: of the whole shaft, or a local view of a keyway alone. */
export interface Companion {
  readonly side: SideView;
  readonly box: Box;
  /** The angle round the shaft that its place and the sheet's projection say it looks from. */
  readonly angle: number;
}

export function companionsOf(
  sheet: Sheet,
  main: SideView,
  length: number,
  sections: readonly CrossSection[],
): Companion[] {
  const { gap } = sheet.tolerance;
  return sheet.views
    .filter(
      (view) =>
        view !== main.view &&
        view.kind === 'orthographic' &&
        !sections.some((section) => section.view === view),
    )
    .flatMap((view) => {
      const box = boxOfCurves(curvesIn(sheet, view, 'visible').map((curve) => mapCurve(main.toShaft, curve)));
      if (!(box.minX >= -gap && box.maxX <= length + gap)) return [];
      const [, level] = centreOf(box);
      const side = sideViewOf(sheet, {
        view,
        toShaft: inTurn(main.toShaft, translation([0, -level])),
        half: false,
      });
      return [{ side, box, angle: level > 0 === (sheet.title.projection === 'third') ? 90 : 270 }];
    });
}

/** The outline from above that a companion shows of a cut, if it shows one. */
export function outlineIn({ side }: Companion, { box: { minX, maxX }, surface }: Cut): Curve[] | null {
  const { gap } = side.tolerance;
  const curves = curvesOf(side, 'visible').filter((curve) => {
    const box = boxOf(curve);
    return (
      !isUpright(curve) &&
      box.minX >= minX - gap &&
      box.maxX <= maxX + gap &&
      Math.max(box.maxY, -box.minY) < surface - gap
    );
  });
  const box = boxOfCurves(curves);
  return box.minX <= minX + gap &&
    box.maxX >= maxX - gap &&
    Math.abs(centreOf(box)[1]) <= gap &&
    heightOf(box) > gap
    ? curves
    : null;
}
