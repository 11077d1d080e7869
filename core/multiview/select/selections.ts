import { lengthOf } from '../../geometry/curve.ts';
import type { Point3 } from '../../geometry/space.ts';
import type { Budget } from '../budget.ts';
import { isSharp } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import { type Scene, seenEdgeOn, type Sight } from '../views/sight.ts';
import { type Demand, Formula, type Licence } from './formula.ts';
import { clearCutsOf, forbidUndrawnCuts } from './hatches.ts';
import { likenessesOf, symmetriesOf } from './likeness.ts';
import { Lines } from './lines.ts';
import type { Piece } from './projection.ts';
import { Proposal } from './proposal.ts';
import { not } from './sat.ts';
import { Search } from './search.ts';

/** A point that the user has said is material, or is not. */
export interface Pin {
  readonly at: Point3;
  readonly material: boolean;
}

/** Patches that close into one solid. */
export interface Selection {
  readonly patches: readonly Patch[];
  /** What the drawing asks that this solid does not give. */
  readonly unmet: readonly Demand[];
}

function formulaOf(
  proposal: Proposal,
  scene: Scene,
  licence: Licence,
  pins: readonly Pin[],
  budget: Budget,
): Formula {
  const formula = new Formula(proposal.complex, scene, licence, budget);
  for (const { at, material } of pins) {
    const literal = formula.materialAt(at);
    if (literal !== null) formula.circuit.require([material ? literal : not(literal)]);
  }
  // That every stroke is an edge settles most patches, which leaves little to ask about what hides what.
  const views: { sight: Sight; lines: Lines; pieces: Piece[] }[] = [];
  for (const [i, sight] of scene.sights.entries()) {
    const lines = new Lines(formula, sight, proposal.projectionIn(i, budget));
    views.push({ sight, lines, pieces: lines.demandEdges() });
    if (!formula.possible) return formula;
  }
  for (const { sight, lines, pieces } of views) {
    for (const piece of pieces) {
      lines.demandVisibility(piece);
      if (!formula.possible) return formula;
    }
    if (sight.opening) forbidUndrawnCuts(formula, sight);
    if (!sight.complete) lines.forbidUndrawn();
  }
  return formula;
}

const PRECEDENCE: readonly Demand['kind'][] = ['hatch', 'unexplained', 'undrawn', 'visibility'];

/**
 * Every solid that fits the views. Where a view leaves hidden edges out, anything at all could lie unseen inside the
 * part, so only the solids with no needless unseen edge or flat face are given: a hole of unknown depth goes through.
 */
export function* selections(
  proposal: Proposal,
  scene: Scene,
  licence: Licence,
  pins: readonly Pin[],
  budget: Budget,
): Generator<Selection> {
  const { complex } = proposal;
  if (!complex.patches.length) return;
  const formula = formulaOf(proposal, scene, licence, pins, budget);
  if (!formula.possible) return;
  const { circuit, demands } = formula;
  circuit.require(complex.patches.map((patch) => formula.of(patch)));
  circuit.probe(complex.patches.flatMap((patch) => [formula.of(patch), not(formula.of(patch))]));
  const search = new Search(formula);
  if (!search.find([])) return;
  const ranked = demands.toSorted(
    (a, b) =>
      PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind) || lengthOf(b.curve) - lengthOf(a.curve),
  );
  const met = search.grant(ranked.map(({ literal }) => literal));
  const unmet = demands.filter(({ literal }) => !met.has(literal));
  const undrawn = [...complex.hinges.values()].filter(({ edge }) => edge.given && !edge.drawn);
  search.grant([
    ...undrawn.map((hinge) => not(formula.joined(hinge, isSharp))),
    ...clearCutsOf(formula),
    ...likenessesOf(formula),
    ...symmetriesOf(formula),
  ]);
  const unwitnessed = complex.patches.filter(
    ({ site: { surface } }) =>
      surface.kind === 'plane' && !scene.sights.some((sight) => sight.complete && seenEdgeOn(surface, sight)),
  );
  const tiers = scene.sights.every(({ complete }) => complete)
    ? []
    : [[...formula.unseen], unwitnessed.map((patch) => formula.of(patch))];
  for (const patches of search.leanest(tiers, [])) yield { patches, unmet };
}
