import { Random } from './random.ts';

/** Each feature and way of drawing, with the probability that it is chosen wherever there is occasion for it. */
const FEATURES = {
  chamfer: 0.7,
  shoulderChamfer: 0.25,
  fillet: 0.2,
  roundedEdge: 0.05,
  undercut: 0.17,
  ringGroove: 0.12,
  taper: 0.08,
  thread: 0.2,
  gear: 0.2,
  spline: 0.04,
  eccentric: 0.07,
  keyway: 0.42,
  openKeyway: 0.3,
  woodruffKeyway: 0.1,
  hole: 0.36,
  blindHole: 0.25,
  counterbore: 0.13,
  countersink: 0.1,
  obliqueHole: 0.08,
  flat: 0.22,
  square: 0.3,
  throughBore: 0.1,
  blindBore: 0.12,
  insideThread: 0.5,
  centreHole: 0.12,
  disc: 0.1,
  beltGrooves: 0.3,
  recess: 0.6,
  boltCircle: 0.5,
  hubKeyway: 0.5,
  endHoles: 0.08,
  tappedHole: 0.15,
  squareEndedKeyway: 0.05,
};

const VIEWS = {
  sideOnKeyway: 0.3,
  sideOnHole: 0.5,
  keywayWithoutDepth: 0.02,
  brokenOutSection: 0.6,
  fullSection: 0.6,
  halfSection: 0.4,
  revolvedSection: 0.12,
  letteredSections: 0.6,
  endView: 0.12,
  detailView: 0.15,
  pictorial: 0.05,
  shortened: 0.08,
  halfProfile: 0.1,
  upright: 0.1,
  slanted: 0.03,
  noCentreLine: 0.05,
  hiddenLines: 0.4,
  simplifiedIntersections: 0.3,
  tangentEdges: 0.3,
  flatDiagonals: 0.5,
  helixLines: 0.3,
  keywayOutline: 0.15,
  noHoleCentreLines: 0.15,
  simplifiedUndercut: 0.02,
  sectionsShowBeyond: 0.15,
  chainCutLines: 0.25,
};

const HABITS = {
  layerZero: 0.25,
  coloursOnly: 0.3,
  r12: 0.25,
  exploded: 0.25,
  codePage: 0.5,
  inches: 0.08,
  viewsInBlocks: 0.2,
  polylines: 0.25,
  scaledGeometry: 0.5,
  frame: 0.9,
  roughness: 0.5,
  toleranceFrames: 0.35,
  fits: 0.6,
  strayMarks: 0.08,
  baselineDimensions: 0.25,
  fewDimensions: 0.2,
  untidyStrokes: 0.2,
};

const PROBABILITIES = { ...FEATURES, ...VIEWS, ...HABITS };

export type Convention = keyof typeof PROBABILITIES;

export const CONVENTIONS = Object.keys(PROBABILITIES) as Convention[];

/** True has a drawing use a convention, false keeps it out, and what is left open is left to chance. */
export type Forced = Readonly<Partial<Record<Convention, boolean>>>;

const IN_THE_PAPER: readonly Convention[] = [
  ...([
    'chamfer',
    'keyway',
    'hole',
    'blindHole',
    'sideOnHole',
    'brokenOutSection',
    'revolvedSection',
  ] as const),
  ...(['letteredSections', 'hiddenLines', 'simplifiedIntersections'] as const),
];

/** Diameters, keyways and holes, in single views and with coincident or removed sections, from any office. */
export const PAPER_SCOPE: Forced = Object.fromEntries(
  CONVENTIONS.filter((name) => !(name in HABITS) && !IN_THE_PAPER.includes(name)).map((name) => [
    name,
    false,
  ]),
);

/** The choices made for one drawing. */
export class Choices extends Random {
  readonly used = new Set<Convention>();
  readonly #forced: Forced;

  constructor(seed: number, forced: Forced) {
    super(seed);
    this.#forced = forced;
  }

  /** To be asked only where the convention would then be used. */
  takes(convention: Convention): boolean {
    const forced = this.#forced[convention];
    if (forced === false) return false;
    // One use satisfies a convention that is forced on.
    const taken = this.chance(PROBABILITIES[convention]) || (forced === true && !this.used.has(convention));
    if (taken) this.used.add(convention);
    return taken;
  }

  allows(convention: Convention): boolean {
    return this.#forced[convention] !== false;
  }

  /** For what goes with something already chosen: taken unless it is forced off. */
  callsFor(convention: Convention): boolean {
    if (this.allows(convention)) this.used.add(convention);
    return this.allows(convention);
  }
}
