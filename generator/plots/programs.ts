import type { Pen } from '../../core/read/drawing.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import type { Random } from '../random.ts';

/** What a line is drawn for, and the role that this gives it. */
export const ROLES = {
  visible: 'visible',
  tangent: 'thin',
  thread: 'thin',
  break: 'thin',
  hidden: 'hidden',
  centre: 'centre',
  centreMark: 'centre',
  hatch: 'hatch',
  cut: 'cutLine',
  cutEnd: 'cutLine',
  dimension: 'annotation',
  leader: 'annotation',
  symbol: 'annotation',
  lettering: 'annotation',
  border: 'frame',
  ruling: 'frame',
  panel: 'frame',
  logo: 'frame',
} as const satisfies Record<string, Role>;

export type Purpose = keyof typeof ROLES;

/** How a CAD program plots before anyone changes its settings. Weights are in millimetres. */
interface Program {
  readonly weights: readonly [outline: number, narrow: number, thin: number, border: number];
  /** Of dimensions, and of the border. */
  readonly colours?: readonly [number, number];
  readonly layers?: Partial<Record<Purpose, string>>;
  /** How often tangent edges have the outline's pen, and how often dashes are separate strokes. */
  readonly boldTangents: number;
  readonly looseDashes: number;
  /** Millimetres between an edge and its extension line. */
  readonly gap: number;
}

const named = (suffix: string): Program['layers'] =>
  Object.fromEntries(
    Object.entries({
      visible: 'Visible',
      tangent: 'Visible Narrow',
      thread: 'Visible Narrow',
      break: 'Break Line',
      hidden: 'Hidden',
      centre: 'Center Lines',
      centreMark: 'Center Mark',
      hatch: 'Hatch',
      cut: 'Section Line',
      cutEnd: 'Section Line',
      dimension: 'Dimension',
      leader: 'Annotations',
      symbol: 'Symbol',
      lettering: 'Annotations',
      border: 'Border',
      ruling: 'Title',
      panel: 'Sketch',
      logo: 'Title',
    }).map(([purpose, name]) => [purpose, name + suffix]),
  );

const PROGRAMS = {
  solidWorks: {
    weights: [0.25, 0.18, 0.18, 0.5],
    colours: [0x808080, 0xc0c0c0],
    boldTangents: 0.8,
    looseDashes: 0.3,
    gap: 1,
  },
  inventor: {
    weights: [0.5, 0.35, 0.25, 0.7],
    layers: named(' (ISO)'),
    boldTangents: 0,
    looseDashes: 0.4,
    gap: 0,
  },
  fusion: { weights: [0.5, 0.35, 0.25, 0.25], layers: named(''), boldTangents: 0, looseDashes: 1, gap: 1.5 },
  nx: { weights: [0.35, 0.18, 0.13, 0.35], boldTangents: 0.5, looseDashes: 0.7, gap: 1.5 },
  solidEdge: {
    weights: [0.5, 0.25, 0.25, 0.7],
    colours: [0x606060, 0],
    boldTangents: 0.1,
    looseDashes: 0.6,
    gap: 0.5,
  },
  creo: {
    weights: [0.3, 0.18, 0.18, 0.18],
    colours: [0x0000ff, 0x202020],
    boldTangents: 0.7,
    looseDashes: 0.8,
    gap: 1,
  },
  onshape: { weights: [0.4, 0.25, 0.25, 0.4], boldTangents: 0.3, looseDashes: 0.5, gap: 1.5 },
  kompas: { weights: [0.6, 0.18, 0.18, 0.6], boldTangents: 0, looseDashes: 0.8, gap: 0 },
} satisfies Record<string, Program>;

export type ProgramName = keyof typeof PROGRAMS;
export const PROGRAM_NAMES = Object.keys(PROGRAMS) as ProgramName[];

/** One office's way with one program. */
export interface Style {
  readonly program: ProgramName;
  readonly penOf: (purpose: Purpose) => { readonly pen: Pen; readonly layer: string };
  /** Millimetres. */
  readonly letter: number;
  readonly gap: number;
  readonly arrowheads: 'filled' | 'outlined' | 'open' | 'closed';
  readonly figures: 'above' | 'inLine' | 'level';
  readonly tangents: 'visible' | 'tangent' | null;
  readonly hiddenLines: boolean;
  readonly centreLines: boolean;
  readonly looseDashes: boolean;
  /** Whether a centre mark is four strokes, and whether arcs are plotted as chords. */
  readonly quarteredMarks: boolean;
  readonly chords: boolean;
  /** A CAD file keeps its dimensions whole. A plot does not. */
  readonly dimensionEntities: boolean;
  /** Letters as text, as strokes that no font accounts for, or lost. */
  readonly lettering: 'text' | 'strokes' | 'none';
  readonly order: 'byView' | 'byPen' | 'shuffled';
  /** Millimetres by which ends miss. */
  readonly wobble: number;
}

/** What tells the pens apart. With `outlines`, only the outline has a weight of its own. */
type Pens = 'weights' | 'outlines' | 'colours' | 'layers' | 'one';

function pensOf(random: Random, program: Program, pens: Pens): Style['penOf'] {
  const [outline, narrow, thin, border] = program.weights;
  const [tinted, layered] = [
    random.chance(0.6),
    pens === 'layers' || pens === 'outlines' || random.chance(0.7),
  ];
  const [dimensionColour, borderColour] = (tinted && program.colours) || [0, 0];
  const some = (...weights: number[]): number => random.pick(weights);
  const weights: Partial<Record<Purpose, number>> = {
    visible: outline,
    tangent: narrow,
    thread: narrow,
    hidden: narrow,
    break: some(thin, narrow),
    cutEnd: some(outline, 1.4 * outline),
    border,
    ruling: some(thin, outline, narrow),
    panel: some(thin, outline, outline, border, 1.25 * outline),
    logo: some(thin, outline),
    symbol: some(thin, thin, narrow, outline),
    lettering: some(thin, thin, outline),
  };
  const dash = random.between(1, 3.5);
  const chain = [random.between(6, 20), -dash / 2, random.pick([0.3, dash / 2]), -dash / 2];
  const numbered =
    program.layers ??
    (pens === 'layers' || pens === 'outlines'
      ? Object.fromEntries(
          Object.entries(ROLES).map(([purpose, role]) => [purpose, `L${role.length}${role[0]}`]),
        )
      : {});
  // Some offices have one thin pen for whatever is no edge.
  const isFrugal = random.chance(0.3);
  const spare = random.pick(['thread', 'thread', 'hatch'] as const);
  const hue = random.pick([0, 0, 0xff0000]);
  return (wanted) => {
    const purpose =
      isFrugal && ['symbol', 'leader', 'centreMark', 'break', 'hatch', 'thread'].includes(wanted)
        ? spare
        : wanted;
    const role = ROLES[purpose];
    const byPurpose =
      role === 'frame'
        ? purpose === 'panel'
          ? 0
          : borderColour
        : purpose === 'dimension'
          ? dimensionColour
          : role === 'centre'
            ? hue
            : purpose === 'leader' && !hue
              ? dimensionColour
              : 0;
    const colour =
      pens === 'colours' || (pens === 'outlines' && tinted)
        ? role === 'visible' || purpose === 'border'
          ? 0
          : role === 'annotation' || role === 'thin'
            ? 0x00ff00
            : role.length * 0x1f1f
        : pens === 'one'
          ? 0
          : byPurpose;
    const dashes =
      purpose === 'hidden' ? [dash, -dash / 2.5] : purpose === 'centre' || purpose === 'cut' ? chain : [];
    const isBold = pens === 'outlines' && (purpose === 'visible' || purpose === 'border');
    const weight = isBold
      ? Math.max(0.35, outline)
      : pens === 'weights'
        ? (weights[purpose] ?? thin)
        : pens === 'one' && tinted
          ? thin
          : null;
    return {
      pen: { dashes, linetype: '', weight, colour },
      layer: (pens !== 'one' && layered && numbered[purpose]) || '0',
    };
  };
}

export function chooseStyle(random: Random, name = random.pick(PROGRAM_NAMES)): Style {
  const program: Program = PROGRAMS[name];
  const pens = random.chance(0.6)
    ? 'weights'
    : random.pick(['one', 'one', 'outlines', 'outlines', 'colours', 'layers'] as const);
  const dimensionEntities = random.chance(pens === 'weights' ? 0.15 : 0.4);
  return {
    program: name,
    penOf: pensOf(random, program, pens),
    letter: random.pick([2.5, 3, 3.5, 3.5, 4.5]),
    gap: random.chance(0.8) ? program.gap : random.pick([0, 1]),
    arrowheads: random.pick(['filled', 'filled', 'outlined', 'outlined', 'open', 'closed'] as const),
    figures: random.pick(['above', 'above', 'inLine', 'level'] as const),
    tangents: random.chance(0.3)
      ? null
      : pens === 'one' || random.chance(program.boldTangents)
        ? 'visible'
        : 'tangent',
    hiddenLines: random.chance(0.5),
    centreLines: random.chance(0.65),
    looseDashes: !dimensionEntities && random.chance(program.looseDashes),
    quarteredMarks: random.chance(0.5),
    chords: !dimensionEntities && random.chance(0.2),
    dimensionEntities,
    lettering: dimensionEntities || random.chance(0.86) ? 'text' : random.pick(['strokes', 'none'] as const),
    order: random.chance(0.15) ? 'shuffled' : random.pick(['byView', 'byPen'] as const),
    wobble: random.chance(0.1) ? random.between(0.03, 0.25) : 0,
  };
}
