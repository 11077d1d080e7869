import { type Box, centreOf, grow, heightOf, unite, widthOf } from '../../core/geometry/box.ts';
import { type Point, radians, scale, subtract } from '../../core/geometry/point.ts';
import { inTurn, rotation, scaling, type Transform, translation } from '../../core/geometry/transform.ts';
import type { Choices } from '../conventions.ts';
import { bandsOf } from '../design/profile.ts';
import type { Shaft } from '../design/shaft.ts';
import { type Office, written } from '../office.ts';
import type { Footprint } from './appearance.ts';
import { dimensionMainView } from './dimensioning.ts';
import { drawFrame, drawTable, MARGIN, TABLE_ROW, type Title, TITLE_HEIGHT } from './frame.ts';
import { drawMainView } from './main-view.ts';
import { boxOfMarks, mapMarks, type Mark, text } from './marks.ts';
import { lengthOfShaft, reachOf } from './openings.ts';
import { drawDetail, drawEndView, drawKeywayOutline, drawPictorial, hasRoundEndView } from './other-views.ts';
import { drawSections } from './sections.ts';
import { drawSymbols, strayMarks } from './symbols.ts';
import { untidied } from './untidy.ts';

/** A finished sheet, in millimetres of paper. */
export interface Paper {
  readonly size: Point;
  /** Drawn size over true size. */
  readonly scale: number;
  readonly title: Title;
  readonly views: readonly (readonly Mark[])[];
  /** The frame, tables and notes. */
  readonly furniture: readonly Mark[];
  /** From the shaft's own coordinates, in which the footprints are. */
  readonly placement: Transform;
  readonly footprints: readonly Footprint[];
}

/** ISO A4 to A0, lying down. */
const PAPERS: readonly Point[] = [
  [297, 210],
  [420, 297],
  [594, 420],
  [841, 594],
  [1189, 841],
];

export function drawSheet(choices: Choices, office: Office, shaft: Shaft, name?: string): Paper {
  const extent = Math.max(lengthOfShaft(shaft), 3 * reachOf(shaft));
  const room = choices.between(300, 480);
  const drawnScale = [2, 1, 0.5].find((factor) => factor * extent < room) ?? 0.2;
  const { views, footprints } = drawViews(choices, office, shaft, 1 / drawnScale);
  const turn = choices.takes('upright')
    ? choices.pick([90, -90])
    : choices.takes('slanted')
      ? choices.pick([15, 30, -20])
      : 0;
  const turned = inTurn(rotation(radians(turn)), scaling(drawnScale));
  const rows = gearRows(office, shaft);
  const box = grow(boxOfMarks(mapMarks(turned, views.flat())), 14);
  const [size, middle] = paperFor(box, rows.length * TABLE_ROW);
  const placement = inTurn(turned, translation(subtract(middle, centreOf(box))));
  const { language } = office;
  const title = {
    name: name ?? (choices.used.has('disc') ? language.disc : choices.pick(language.shafts)),
    number: `${choices.size(10, 99)}-${choices.size(100, 999)}.0${choices.size(1, 9)}`,
    material: choices.pick(language.materials),
    scale: drawnScale < 1 ? `1:${1 / drawnScale}` : `${drawnScale}:1`,
    sheet: '1/1',
  };
  const isFramed = choices.takes('frame') || rows.length > 0;
  const furniture = [
    ...(isFramed
      ? drawFrame(choices, language, title, size)
      : [text(`${language.fields.scale} ${title.scale}`, [size[0] / 2, 2 * MARGIN])]),
    ...drawTable(rows, subtract(size, [MARGIN, MARGIN])).filter(() => rows.length),
    ...(choices.takes('strayMarks') ? strayMarks(choices, [3.2 * MARGIN, size[1] - 2 * MARGIN]) : []),
  ];
  return {
    size,
    scale: drawnScale,
    title,
    views: views.map((view) => mapMarks(placement, view)),
    furniture,
    placement,
    footprints,
  };
}

/** In the shaft's own coordinates, the main view first. */
function drawViews(
  choices: Choices,
  office: Office,
  shaft: Shaft,
  em: number,
): Pick<Paper, 'views' | 'footprints'> {
  const { marks: exact, footprints } = drawMainView(choices, shaft, em);
  const marks = choices.takes('untidyStrokes') ? untidied(choices, exact) : exact;
  const dimensions = dimensionMainView(choices, office, shaft, em);
  const sections = drawSections(choices, shaft, boxOfMarks(dimensions).minY, em, office.fits);
  const main = [...marks, ...sections.onMainView, ...dimensions];
  if (!choices.used.has('halfProfile')) main.push(...drawSymbols(choices, office, shaft, em));
  const outlines = shaft.cuts.flatMap((cut) =>
    cut.kind === 'keyway' && cut.outlined ? [drawKeywayOutline(cut, em)] : [],
  );
  const views = [main, ...sections.removed, ...outlines];
  /** To the right of these views, level with the last of them. */
  const beside = (others: readonly (readonly Mark[])[], view: readonly Mark[], y: number): Mark[] =>
    mapMarks(translation([unite(others.map(boxOfMarks)).maxX + 22 * em - boxOfMarks(view).minX, y]), view);
  const needsEndView = shaft.boltCircle ?? shaft.hubKeyway;
  if (needsEndView ? choices.callsFor('endView') : hasRoundEndView(shaft) && choices.takes('endView'))
    views.push(beside([main], drawEndView(shaft, em), 0));
  const below = (view: readonly Mark[]): Mark[] => {
    const y = Math.min(boxOfMarks(main).minY, -reachOf(shaft)) - 14 * em - boxOfMarks(view).maxY;
    const row = views.filter((other) => boxOfMarks(other).maxY < -reachOf(shaft));
    return row.length ? beside(row, view, y) : mapMarks(translation([lengthOfShaft(shaft) / 3, y]), view);
  };
  const groove = bandsOf(shaft).find(
    ({ label, curve }) => label === 'groove' && curve.kind === 'line' && curve.from[1] === curve.to[1],
  );
  if (
    groove &&
    em <= 2 &&
    shaft.section === 'none' &&
    !shaft.bores.some(({ opened }) => opened) &&
    choices.takes('detailView')
  ) {
    const { ring, view } = drawDetail(exact, groove, em);
    main.push(...ring);
    views.push(below(view));
  }
  if (choices.takes('pictorial')) views.push(below(drawPictorial(shaft)));
  return { views, footprints };
}

/** The smallest paper that holds the views between the title block and a table, and the middle of that space. */
function paperFor(views: Box, tableHeight: number): [size: Point, middle: Point] {
  const [below, above] = [MARGIN + TITLE_HEIGHT, MARGIN + tableHeight];
  const sizes = PAPERS.flatMap(([long, short]): Point[] => [
    [long, short],
    [short, long],
  ]);
  const size =
    sizes.find(
      ([width, height]) => width >= widthOf(views) + 3 * MARGIN && height >= heightOf(views) + below + above,
    ) ?? scale(PAPERS[PAPERS.length - 1], 2);
  return [size, [(size[0] + MARGIN) / 2, (size[1] + below - above) / 2]];
}

function gearRows(office: Office, { steps }: Shaft): [string, string, string][] {
  const [module, teeth, pressureAngle] = office.language.gear;
  return steps.flatMap(({ surface }): [string, string, string][] =>
    surface.kind === 'gear'
      ? [
          [module, 'm', written({ ...office, inches: false }, surface.module)],
          [teeth, 'z', String(surface.teeth)],
          [pressureAngle, 'α', '20%%d'],
        ]
      : [],
  );
}
