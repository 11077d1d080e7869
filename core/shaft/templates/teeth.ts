import { arrange } from '../../geometry/arrangement.ts';
import { circle, endOf, line, startOf } from '../../geometry/curve.ts';
import { angleOf, norm, scale, unit } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { mapCurve, type Transform } from '../../geometry/transform.ts';
import type { Gear } from '../../part/shaft-features.ts';
import { radial, radiusAt } from '../../part/step.ts';
import { formatSize } from '../../problem.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { middleOf } from '../profile/band.ts';
import { rootLinesOf } from '../profile/convention-lines.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { angleAt } from '../sections/sighting.ts';
import { isHatched } from '../side-view.ts';
import { spanOf, stretchesOf } from './stretches.ts';
import type { Tree } from './tree.ts';

/** The words and letters by which a gear's table names the module and the number of teeth. */
const GEAR_ROW = /modul|teeth|zähne|zęb|dents|denti|dientes|модул|зуб|模数|齿数|歯数|^(z|m|mn)$/i;

/** Fewer equal gaps than this are keyways. */
const FEWEST_TEETH = 3;

/** A gear table's rows: the last cell is the value, and the others name it. */
function tableData({ tables }: Sheet): Record<string, string> {
  const table =
    tables.find((rows) => rows.some((cells) => cells.some((cell) => GEAR_ROW.test(cell.trim())))) ?? [];
  const rows = table
    .map((cells) => cells.map((cell) => cell.trim()).filter(Boolean))
    .filter((cells) => cells.length > 1);
  return Object.fromEntries(rows.map((cells) => [cells.slice(0, -1).join(' '), cells[cells.length - 1]]));
}

/** Moves the stretch of a gap that lies on the tip circle outwards, so that the cutter clears the surface. */
function openedOut(gap: Contour, tip: number, reach: number): Contour {
  const onTip = (curve: Contour[number]): boolean =>
    curve.kind === 'arc' && Math.abs(curve.radius - tip) <= reach && norm(curve.centre) <= reach;
  const first = gap.findIndex((curve, i) => !onTip(curve) && onTip(gap[(i + gap.length - 1) % gap.length]));
  const flanks = [...gap.slice(first), ...gap.slice(0, first)].filter((curve) => !onTip(curve));
  const [from, to] = [endOf(flanks[flanks.length - 1]), startOf(flanks[0])];
  const middle = unit([from[0] + to[0], from[1] + to[1]]);
  const corners = [
    from,
    scale(unit(from), 1.05 * tip),
    scale(middle, 1.2 * tip),
    scale(unit(to), 1.05 * tip),
    to,
  ];
  return [...flanks, ...corners.slice(1).map((corner, i) => line(corners[i], corner))];
}

/** The equal gaps that a section shows between the teeth and the tip circle: one of them, as (y, z), and their number. */
function gapsIn(fit: SectionFit): { gap: Contour; count: number } | null {
  const { section } = fit;
  const { point, match } = section.tolerance;
  const faces = arrange([...section.rim, circle([0, 0], section.radius)], point).faces.filter(
    ({ contour, islands }) => {
      const inside = pointInside([contour, ...islands.map((island) => island.contour)]);
      return (
        !isHatched(section, inside) && contour.some((curve) => norm(startOf(curve)) > section.radius - match)
      );
    },
  );
  const [first] = faces.toSorted(
    (a, b) => Math.abs(angleOf(startOf(a.contour[0]))) - Math.abs(angleOf(startOf(b.contour[0]))),
  );
  if (faces.length < FEWEST_TEETH || faces.some(({ area }) => Math.abs(area / first.area - 1) > 0.05))
    return null;
  const [x, y] = [0, 90]
    .map((direction) => radial(angleAt(fit, direction)))
    .map(([, up, front]) => [up, front] as const);
  const toShaft: Transform = { x, y, origin: [0, 0] };
  return {
    gap: openedOut(first.contour, section.radius, match).map((curve) => mapCurve(toShaft, curve)),
    count: faces.length,
  };
}

/** Teeth whose section is drawn are cut. Others stay the tip cylinder, and carry their table's data. */
export function addTeeth(tree: Tree, labels: readonly string[], fits: readonly SectionFit[]): void {
  const { side, bands, sheet } = tree.shaft;
  for (const { step, ids } of stretchesOf(tree, labels, 'gear')) {
    const span = spanOf(tree, step, ids);
    const [start, x] = [tree.size(span.start), middleOf(bands[ids[0]])];
    const linesOf = (role: 'thin' | 'visible' | 'hidden' | 'centre'): number[] =>
      ids.flatMap((id) => rootLinesOf(side, bands[id], role)).map(({ radius }) => 2 * radius);
    const [[root], [pitch]] = [
      [...linesOf('thin'), ...linesOf('visible'), ...linesOf('hidden')],
      linesOf('centre'),
    ];
    const cut = fits.flatMap((fit) =>
      fit.station !== null && fit.station > start && fit.station < start + span.length
        ? (gapsIn(fit) ?? [])
        : [],
    )[0];
    const gear = tree.add<Gear>({
      kind: 'gear',
      title: cut ? 'Spline' : 'Teeth',
      parent: step.id,
      loops: ids,
      parameters: {
        start,
        length: tree.size(span.length),
        ...(root && { rootDiameter: tree.size(root) }),
        ...(cut && { count: cut.count }),
      },
      properties: { ...(pitch ? { 'pitch diameter': formatSize(pitch) } : {}), ...tableData(sheet) },
      ...(cut && { gap: cut.gap }),
    });
    const tip = formatSize(2 * radiusAt(step, x));
    if (!cut)
      tree.assume(
        'teeth',
        `${gear.name} are drawn by convention, and modelled as their Ø${tip} tip cylinder.`,
        [x, 0],
        gear,
      );
  }
}
