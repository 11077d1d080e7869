import type { Graph, Model } from '../../crf/model.ts';
import type { Point } from '../../geometry/point.ts';
import { most } from '../../geometry/statistics.ts';
import { claim, type Draft, recast, type Trace } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';
import type { Role } from '../sheet.ts';
import { type Chain, chainsOf } from './chains.ts';
import { type Alternative, alternativesTo, type Option, optionsOf } from './decision.ts';
import { grade } from './grades.ts';
import { linksOf } from './links.ts';
import { looksOf } from './looks.ts';
import { groupAttributes, groupsOf } from './groups.ts';
import { type Sightings, sightingsOf } from './sightings.ts';
import { habitsOf, isFree, passesFor } from './pens.ts';
import { settingsOf } from './setting.ts';
import { addsToOutline, liesUnderEdges } from './thin-lines.ts';

/** A graph as the model saw it, the roles that its nodes ended with, and which of them the user gave. */
export interface RoleExample {
  readonly graph: Graph;
  readonly labels: readonly (Role | null)[];
  readonly given: readonly boolean[];
}

/** The first pass tells only edges from the rest. */
const firstRoleOf = (role: Role | null): Role | null =>
  !role || role === 'visible' || role === 'hidden' ? role : 'thin';

/** With one pen, and no annotation or frame on the sheet, there is no ground to doubt a stroke. */
const isBare = ({ traces }: Draft, chains: readonly Chain[]): boolean =>
  chains.every(({ traces: [{ settled }], habit }) => !settled && habit === chains[0].habit) &&
  !traces.some(({ role }) => role === 'annotation' || role === 'frame' || role === 'hatch');

/** The chains that look like the outline, if their pen draws no annotation, and the closed ones among them that dimensions measure. */
function presumedEdges(chains: readonly Chain[], { measured, panels }: Sightings): boolean[] {
  const outline = most(chains, ({ habit }) => habit.enclosed)?.habit;
  return chains.map(
    ({ habit, found, traces, ends }) =>
      !!outline &&
      passesFor(habit, outline) &&
      !found &&
      !panels.has(traces[0]) &&
      (!habit.annotating || (!ends.length && traces.some((trace) => measured.has(trace)))),
  );
}

/**
 * Casts the strokes whose role is not certain, in two passes of one model. The first finds the edges, by pen and shape.
 * The second gives each chain its role, by where it stands among those edges.
 */
export class Casting {
  readonly #intake: Intake;
  readonly #model: Model;
  readonly #measured: readonly Point[];
  readonly #sightings: Sightings;
  readonly #chains: readonly Chain[];
  readonly #looks: ReturnType<typeof looksOf>;
  readonly #first: Graph;
  #presumed: readonly (Role | null)[];
  #firsts: readonly Role[] = [];
  #sureness: readonly number[] = [];
  #second: Graph = { nodes: [], edges: [] };
  #options: readonly Option[][] = [];

  /** `measured` are the points that dimensions measure, and `panels` the strokes that look like a box round a view. */
  constructor(intake: Intake, model: Model, measured: readonly Point[], panels: readonly Trace[]) {
    const { draft } = intake;
    [this.#intake, this.#model, this.#measured] = [intake, model, measured];
    for (const [style, role] of [
      ['chain', 'centre'],
      ['dashed', 'hidden'],
    ] as const)
      claim(
        draft.traces.filter((trace) => trace.style === style),
        role,
      );
    this.#sightings = sightingsOf(intake, measured, panels);
    const chains = chainsOf(draft, habitsOf(draft, this.#sightings.measured));
    this.#chains = isBare(draft, chains) ? [] : chains;
    if (!this.#chains.length) claim(draft.traces, 'visible');
    this.#presumed = presumedEdges(this.#chains, this.#sightings).map((isEdge) =>
      isEdge ? 'visible' : null,
    );
    this.#looks = looksOf(draft, this.#chains, this.#sightings);
    const groups = groupAttributes(draft, groupsOf(draft, draft.traces.filter(isFree)), this.#sightings);
    const nodes = this.#looks.map(({ pen, own }, i) =>
      [
        ...pen,
        ...own,
        ...own.slice(1).map((one) => `${pen[0]}: ${one}`),
        ...(groups.get(this.#chains[i].traces[0]) ?? []),
      ].map((one) => `first ${one}`),
    );
    this.#first = { nodes, edges: [] };
  }

  /** Makes each free stroke an edge, or thin. */
  findEdges(): void {
    const options = optionsOf(this.#model, { graph: this.#first, presumed: this.#presumed });
    this.#firsts = options.map(([{ role }]) => firstRoleOf(role) ?? role);
    this.#sureness = options.map(([{ probability }]) => probability);
    this.#chains.forEach(({ traces }, i) => claim(traces, this.#firsts[i]));
  }

  /** Gives the final roles: the likeliest, or those of the alternative with a rank from 1. `certain` keep theirs. */
  finish(certain: ReadonlySet<Trace>, rank: number): void {
    const { draft } = this.#intake;
    const firsts = this.#chains.map(({ traces: [{ role, settled }] }, i) =>
      settled || !role ? this.#firsts[i] : role,
    );
    const nodes = settingsOf(this.#intake, this.#chains, firsts, this.#sightings, this.#measured).map(
      ({ standing, attributes }, i) => {
        const { pen, own } = this.#looks[i];
        const facts = [
          `at first ${this.#firsts[i]} ${grade(this.#sureness[i], [0.6, 0.9, 0.99])}`,
          ...own,
          ...attributes,
        ];
        return [standing, ...pen, ...facts, ...facts.map((fact) => `${standing}: ${fact}`)];
      },
    );
    this.#presumed = this.#presumed.map((role, i) => role ?? (addsToOutline(nodes[i]) ? 'thin' : null));
    this.#second = { nodes, edges: linksOf(draft, this.#chains, firsts) };
    this.#options = optionsOf(this.#model, { graph: this.#second, presumed: this.#presumed });
    const roles =
      (rank && this.alternatives(rank)[rank - 1]?.roles) || this.#options.map(([{ role }]) => role);
    this.#chains.forEach(({ traces, found }, i) => {
      // A finder is overruled only to give back an edge.
      if (found && roles[i] !== 'visible') return;
      for (const trace of traces) if (!certain.has(trace)) recast(trace, roles[i]);
    });
    for (const trace of draft.traces)
      if (trace.role === 'thin' && liesUnderEdges(draft, trace)) recast(trace, 'annotation');
  }

  /** Up to `count` other credible castings, the likeliest first. */
  alternatives(count: number): Alternative[] {
    return alternativesTo(
      this.#model,
      { graph: this.#second, presumed: this.#presumed },
      this.#options,
      count,
    );
  }

  /** One for each pass, labelled with the roles that the strokes have now, or with those that `roleOf` knows. */
  examples(roleOf = (trace: Trace): Role | null => trace.role): RoleExample[] {
    const labels = this.#chains.map(({ traces }) =>
      traces.every((trace) => roleOf(trace) === roleOf(traces[0])) ? roleOf(traces[0]) : null,
    );
    const given = this.#chains.map(({ traces }) => !!traces[0].settled);
    return [
      { graph: this.#first, labels: labels.map(firstRoleOf), given },
      { graph: this.#second, labels, given },
    ];
  }
}
