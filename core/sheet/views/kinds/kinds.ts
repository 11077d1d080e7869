import { type Correction, correctionsOf } from '../../../correction.ts';
import { bestLabellings, marginals } from '../../../crf/inference.ts';
import type { Graph, Model } from '../../../crf/model.ts';
import { centreOf, diagonalOf, holds } from '../../../geometry/box.ts';
import { distance } from '../../../geometry/point.ts';
import { groupBy, least, most } from '../../../geometry/statistics.ts';
import type { Draft } from '../../draft/draft.ts';
import type { SheetExample } from '../../models.ts';
import type { Figure } from '../figures.ts';
import type { Panel } from '../layout.ts';
import { AXES, isRegistered, registrationOf } from '../levels.ts';
import { areAligned } from '../view-kinds.ts';
import { graphOf, isLocalViewOf, type Sighted, sighted } from './graph.ts';
import { isSquareOn } from './shape.ts';

/** A `view` is a projection or a section, which hatches and cut lines tell apart for certain. */
export const KINDS = ['view', 'detail', 'pictorial', 'stray'] as const;
export type Kind = (typeof KINDS)[number];

/** One account of what the figures are. */
export interface Sorting {
  readonly kinds: ReadonlyMap<Figure, Kind>;
  readonly probability: number;
  /** Those that it sets aside, although they may well be views. */
  readonly doubtful: readonly Figure[];
}

/** A sheet with more closed figures is a pattern, and the smaller ones stay views, for the check to account for. */
const MOST_FIGURES = 300;
/** A view that is set aside cannot contradict a wrong solid, so this much doubt is told. */
const DOUBTFUL = 0.25;
/** So many sortings are ranked for each that is wanted, since some come to the same. */
const SPARE = 4;
/** Local views are looked for beside so many of the largest figures. */
const MOST_HOSTS = 3;
/** In letter heights: smaller figures that stand in line may be two symbols. */
const SMALLEST_CERTAIN = 4;

/** What needs no model: a caption's word, and standing in projection with a square-on view, a feature of one, or two others. */
function certainKindOf(panel: Sighted, panels: readonly Sighted[], draft: Draft): Kind | null {
  const { letter, slack } = draft;
  const { caption, magnification } = panel;
  if (caption?.kind) return caption.kind === 'section' ? 'view' : caption.kind;
  const partnersOf = (one: Sighted): Sighted[] =>
    panels.filter((other) => other !== one && areAligned(one.figure.box, other.figure.box, letter / 2));
  const isCorner = (one: Sighted): boolean =>
    new Set(
      partnersOf(one).map(({ figure: { box } }) => Math.abs(box.minX - one.figure.box.minX) < letter / 2),
    ).size > 1;
  const partners = magnification === 1 ? partnersOf(panel) : [];
  const isLarge = ({ figure: { box } }: Sighted): boolean => diagonalOf(box) > SMALLEST_CERTAIN * letter;
  const isProjected = partners.some(
    (other) =>
      [panel, other].some(isLarge) && [panel, other].some((one) => isSquareOn(one.shape) || isCorner(one)),
  );
  // A picture may happen to be as tall as the view beside it, but has none of its levels.
  const sharesLevels = (other: Sighted): boolean =>
    AXES.some((axis) => isRegistered(registrationOf(panel.levels[axis], other.levels[axis], slack)));
  const mayBePicture = panel.shape.forks > 0 && !isSquareOn(panel.shape) && !panel.measures;
  const isByChance =
    mayBePicture && !partners.some((other) => sharesLevels(other) || [panel, other].some(isCorner));
  const isLocal =
    magnification === 1 &&
    panels
      .slice(0, MOST_HOSTS)
      .some(
        (host) =>
          host.figure.area > panel.figure.area && isSquareOn(host.shape) && isLocalViewOf(panel, host, draft),
      );
  return (isProjected && !isByChance) || isLocal ? 'view' : null;
}

/** Whatever the model believes, a figure that is measured is no stray mark, and a detail is named or enlarged. */
const isUnexplained = ({ caption, magnification, measures }: Sighted, kind: Kind): boolean =>
  kind === 'detail' ? !caption && magnification === 1 : kind === 'stray' && measures > 0;

/** The figures that the user has called the main view, or given a side. */
function viewsGiven(panels: readonly Panel[], corrections: readonly Correction[]): Set<Panel | undefined> {
  const sided = correctionsOf(corrections, 'viewSide').filter(({ side }) => side !== 'none');
  return new Set(
    [...correctionsOf(corrections, 'mainView').slice(-1), ...sided].map(({ view }) =>
      least(panels, ({ figure: { box } }) => (holds(box, view) ? distance(centreOf(box), view) : Infinity)),
    ),
  );
}

/** Says which of a sheet's closed figures are views, details, pictures and strays. */
export class Kinds {
  readonly figures: readonly Figure[];
  readonly graph: Graph;
  readonly #panels: readonly Sighted[];
  readonly #given: readonly boolean[];
  readonly #certain: readonly (Kind | null)[];

  /** `closed` are the largest first. */
  constructor(draft: Draft, closed: readonly Panel[], corrections: readonly Correction[]) {
    const panels = closed.slice(0, MOST_FIGURES).map((panel) => sighted(draft, panel));
    const given = viewsGiven(panels, corrections);
    this.#panels = panels;
    this.figures = panels.map(({ figure }) => figure);
    this.graph = graphOf(draft, panels);
    this.#given = panels.map((panel) => given.has(panel));
    this.#certain = panels.map((panel) => (given.has(panel) ? 'view' : certainKindOf(panel, panels, draft)));
  }

  /** Up to `count` sortings, the likeliest first. */
  ranked(model: Model, count: number): Sorting[] {
    const certain = this.#withSomeView(model);
    const beliefs = marginals(model, this.graph, certain);
    return bestLabellings(model, this.graph, count, certain).map(({ labels, probability }) => {
      const kinds = labels.map((label) => KINDS.find((kind) => kind === label) ?? 'view');
      return {
        kinds: new Map(this.figures.map((figure, i) => [figure, kinds[i]])),
        probability,
        doubtful: this.figures.filter(
          (_, i) =>
            kinds[i] !== 'view' &&
            ((beliefs[i].view ?? 0) > DOUBTFUL || isUnexplained(this.#panels[i], kinds[i])),
        ),
      };
    });
  }

  /** The next likeliest sortings that differ from one in more than calling a picture a stray. */
  rivalsOf(model: Model, best: Sorting, count: number): Sorting[] {
    const keyOf = ({ kinds }: Sorting): string =>
      String([...kinds.values()].map((kind) => (kind === 'pictorial' ? 'stray' : kind)));
    const alike = groupBy([best, ...this.ranked(model, SPARE * count)], keyOf);
    return [...alike.values()].slice(1, count + 1).map(([sorting]) => sorting);
  }

  exampleOf({ kinds }: Sorting): SheetExample {
    return {
      graph: this.graph,
      labels: this.figures.map((figure) => kinds.get(figure) ?? null),
      given: this.#given,
    };
  }

  /** A sheet is drawn to show a part. Only a figure with a box's corners may be a picture that stands alone. */
  #withSomeView(model: Model): readonly (Kind | null)[] {
    if (this.#certain.includes('view')) return this.#certain;
    const beliefs = marginals(model, this.graph, this.#certain);
    const likeliest = most(beliefs.keys(), (i) =>
      this.#certain[i] || (this.#panels[i].shape.forks > 0 && beliefs[i].pictorial > 1 - DOUBTFUL)
        ? -Infinity
        : (beliefs[i].view ?? 0),
    );
    const hasView = beliefs.some(({ view }) => view > 0.5);
    return this.#certain.map((kind, i) => (i === likeliest && !hasView ? 'view' : kind));
  }
}
