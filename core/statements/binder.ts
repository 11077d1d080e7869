import { midpoint, type Point } from '../geometry/point.ts';
import type { Dimension, Sheet, View } from '../sheet/sheet.ts';

import { threadIn } from '../sheet/wording/thread-callout.ts';
import { dimensionStatementOf } from './dimensions.ts';
import { gearIn } from './gears.ts';
import { type HoleCallout, showsHole } from './holes.ts';
import type { Circles, Linework } from './linework.ts';
import { type Meaning, meaningOf } from './meaning.ts';
import type { Passage } from './passages.ts';
import type { Hole, Size, SizeStatement, Statement, Target, Worded } from './statement.ts';
import { thicknessIn } from './stock.ts';
import { exactly } from './terms.ts';
import { topicOf } from './topic.ts';
import { SHAPING } from './vocabulary.ts';

/** In letter heights: how far an arrow's tip may miss its stroke, and how far from a view a text still is beside it. */
const AIM = 0.3;
const BESIDE = 12;
/** In letter heights: from a dimension's number to its line. */
const LINE_GAP = 1.5;

const UNREADABLE = 'some of its letters could not be read';

const saysMoreThanSize = ({ depth, thread, counterbores, countersinks }: Hole): boolean =>
  !!depth || !!thread || counterbores.length + countersinks.length > 0;

/** Turns passages into statements, by what they say and what they point at. */
export class Binder {
  readonly statements: Statement[] = [];
  /** These become statements together, since one's count leaves out the circles of another. */
  readonly holes: HoleCallout[] = [];
  readonly #sheet: Sheet;
  readonly #linework: Linework;
  readonly #unit: number;

  constructor(sheet: Sheet, linework: Linework, unit: number) {
    this.#sheet = sheet;
    this.#linework = linework;
    this.#unit = unit;
  }

  take(passage: Passage): void {
    const { text, at, height, target, dimension } = passage;
    if (dimension) return this.#takeDimension(passage, dimension);
    if (this.#linework.isOfOtherPart(target ?? at)) return;
    const aimed = target ? this.#linework.viewAt(target, height) : undefined;
    const view = aimed ?? this.#linework.viewAt(at, BESIDE * height);
    const worded = { text, at, view: view?.id ?? null };
    const gear = gearIn(text);
    if (gear) return void this.statements.push({ ...worded, ...gear });
    const thickness = thicknessIn(text, this.#unit);
    if (thickness) return void this.statements.push({ kind: 'thickness', ...worded, thickness });
    const meaning = meaningOf(text, this.#unit);
    const topic = topicOf(text, meaning, !!aimed);
    if (topic === 'other') return;
    if (topic === 'general') this.statements.push({ kind: 'general', ...worded });
    else if (meaning.bend && meaning.angle) this.#takeBend(worded, meaning, passage);
    else if (text.includes('\uFFFD') && view) this.#unread(worded, UNREADABLE);
    else if (meaning.thickness && !meaning.hole && !meaning.radius)
      this.statements.push({ kind: 'thickness', ...worded, thickness: meaning.thickness });
    else if (aimed && target)
      this.#takeAimed(worded, meaning, this.#linework.targetAt(target, AIM * height), aimed, height);
    // A dimension's number stands at a line. One that stands alone is a weight, a date or an item's.
    else if (!meaning.namesFeature && !this.#linework.isAtLine(at, height * (LINE_GAP + text.length / 2)))
      return;
    else if (view) this.#takeLoose(worded, meaning, view);
    else if (meaning.hole && saysMoreThanSize(meaning.hole) && !text.includes('\uFFFD'))
      this.#takeLoose(worded, meaning, undefined);
  }

  /** The stock's thickness is often written beside the material, and bends may be listed in a table. */
  takeTables(): void {
    const { lettering = [], tables } = this.#sheet;
    for (const { text, centre } of lettering) {
      const thickness = thicknessIn(text, this.#unit);
      if (thickness) this.statements.push({ kind: 'thickness', text, at: centre, view: null, thickness });
    }
    for (const row of tables.flat().filter((cells) => cells.some((cell) => cell.includes('°')))) {
      const text = row.join(' ');
      const { bend: direction, angle } = meaningOf(row.join('\n'), this.#unit);
      const at = lettering.find((cell) => cell.text.includes('°') && row.includes(cell.text))?.centre;
      if (direction && angle && at)
        this.statements.push({ kind: 'bend', text, at, view: null, direction, angle, target: null });
    }
  }

  #unread(worded: Worded, reason: string): void {
    this.statements.push({ kind: 'unread', ...worded, reason });
  }

  #takeDimension({ text, at, height }: Passage, dimension: Dimension): void {
    const { view, type, from, to, trust, callout } = dimension;
    const worded = { text, at, view };
    const statement = dimensionStatementOf(dimension, this.#linework);
    const isPlain = view === null || trust || /^[ØR]?[\d.,]*°?$/u.test(text);
    const isBare =
      type === 'diameter' && /^[\d.]/u.test(text) && !callout?.count && callout?.kind === 'diameter';
    const meaning = isPlain ? null : meaningOf(isBare ? `Ø${text}` : text, this.#unit);
    if (statement && !this.#spansMouth(dimension, meaning?.hole)) this.statements.push(statement);
    if (text.includes('\uFFFD')) return this.#unread(worded, UNREADABLE);
    if (!meaning) return;
    const { count, typical, depth, side } = meaning;
    // The drawn size has settled whether a thread's number is in the sheet's inches.
    const hole =
      meaning.hole?.thread && callout?.kind === 'thread'
        ? { ...meaning.hole, thread: { ...meaning.hole.thread, ...threadIn(callout) } }
        : meaning.hole;
    const targets = [to, from].map((end) => this.#linework.targetAt(end, AIM * height));
    if (hole && (saysMoreThanSize(hole) || count || typical)) {
      const centred = this.#linework.circlesAt(midpoint(from, to), this.#linework.reach, () => false);
      const circles = centred && (type === 'diameter' || this.#shows(centred, hole)) ? [centred] : [];
      this.#addHole(
        { ...worded, hole, count, typical, circles, targets: circles.length ? [] : targets },
        meaning,
      );
    } else if (depth && depth !== 'through' && meaning.numbers.length + Number(!!meaning.radius) > 0) {
      const target = type === 'radius' ? targets[0] : { point: midpoint(from, to), stroke: null };
      this.statements.push({ kind: 'depth', ...worded, depth, side, target });
    } else if (meaning.unknown.length && SHAPING.test(text))
      this.#unread(worded, `“${meaning.unknown[0]}” is not known`);
  }

  /** A hole's callout begins with the drill, but its arrows may be on the counterbore or the countersink. */
  #spansMouth({ drawn }: Dimension, hole: Hole | undefined): boolean {
    return [...(hole?.counterbores ?? []), ...(hole?.countersinks ?? [])].some(
      ({ diameter }) => diameter && Math.abs(diameter.value - drawn) <= this.#linework.reach,
    );
  }

  #shows(circles: Circles, hole: Hole): boolean {
    return showsHole(circles, hole, this.#linework.reach);
  }

  #takeBend(
    worded: Worded,
    { bend = 'up', angle = 0, radius }: Meaning,
    { at, target, height }: Passage,
  ): void {
    const [line] = this.#linework
      .strokesAt(target ?? at, 3 * height)
      .filter(({ curve }) => curve.kind === 'line');
    const on = line ? { point: target ?? at, stroke: line.id } : null;
    this.statements.push({
      kind: 'bend',
      ...worded,
      direction: bend,
      angle,
      ...(radius && { radius }),
      target: on,
    });
  }

  #takeAimed(worded: Worded, meaning: Meaning, target: Target, view: View, height: number): void {
    const { hole, depth, radius, side, count, typical, unknown } = meaning;
    // Two equal sizes at an arrow are a chamfer's legs.
    const [first, second, ...more] = meaning.numbers;
    const areLegs = !meaning.namesFeature && !more.length && !!second && first.value === second.value;
    const [chamfer, numbers] = areLegs
      ? [{ length: first, angle: 45 }, []]
      : [meaning.chamfer, meaning.numbers];
    const counted = { ...(count && { count }), target };
    const before = this.statements.length + this.holes.length;
    if (hole) this.#takeHole({ ...worded, hole, count, typical }, meaning, target, height);
    if (depth) this.statements.push({ kind: 'depth', ...worded, ...counted, depth, side });
    if (chamfer) this.statements.push({ kind: 'chamfer', ...worded, ...counted, ...chamfer, typical });
    if (radius) {
      const strokes = this.#arcsOf(radius, view, target, !!count || typical);
      this.statements.push({ kind: 'radius', ...worded, ...counted, radius, typical, strokes });
    }
    if (before === this.statements.length + this.holes.length) this.#takeLoose(worded, meaning, view);
    else if (unknown.length) this.#unread(worded, `“${unknown[0]}” is not known`);
    else for (const size of numbers) this.statements.push({ kind: 'size', ...worded, of: 'length', size });
  }

  #addHole(callout: HoleCallout, { factor, pitchCircle }: Meaning): void {
    const {
      text,
      at,
      view,
      hole,
      circles: [first],
    } = callout;
    const alike = first
      ? this.#linework.circles.filter((other) => this.#linework.areAlike(first, other))
      : [];
    const isCount = !callout.count && alike.length > 1 && alike.length === factor;
    this.holes.push(isCount ? { ...callout, count: factor, hole: { ...hole, depth: undefined } } : callout);
    if (pitchCircle)
      this.statements.push({ kind: 'size', text, at, view, of: 'diameter', size: pitchCircle });
  }

  #takeHole(
    callout: Omit<HoleCallout, 'circles' | 'targets'>,
    meaning: Meaning,
    target: Target,
    height: number,
  ): void {
    const suits = (circles: Circles): boolean => this.#shows(circles, callout.hole);
    const found = this.#linework.circlesAt(target.point, AIM * height, suits);
    // A hole seen from the side may open on another's circle.
    const isOnLine = (point: Point): boolean =>
      this.#linework
        .strokesAt(point, AIM * height)
        .some(({ curve, role }) => curve.kind !== 'arc' && role !== 'centre');
    const circles = found && (suits(found) || !isOnLine(target.point)) ? [found] : [];
    this.#addHole({ ...callout, circles, targets: circles.length ? [] : [target] }, meaning);
  }

  #arcsOf({ least, most }: Size, view: View, { stroke }: Target, isRepeated: boolean): number[] {
    const { reach } = this.#linework;
    const sized = this.#linework
      .arcsIn(view)
      .filter(
        ({ curve }) =>
          curve.radius / view.magnification >= least - reach &&
          curve.radius / view.magnification <= most + reach,
      )
      .map(({ id }) => id);
    return stroke === null || !sized.includes(stroke) ? [] : isRepeated ? sized : [stroke];
  }

  /** A text that points at nothing holds for whatever has its size. */
  #takeLoose(worded: Worded, meaning: Meaning, view: View | undefined): void {
    const { hole, count, typical, unknown } = meaning;
    if (unknown.length) return this.#unread(worded, `“${unknown[0]}” is not known`);
    if (hole && saysMoreThanSize(hole)) {
      const sized = this.#linework.circles.filter((one) => this.#shows(one, hole));
      const own = sized.filter((one) => one.view === view);
      const [first, ...others] = own.length ? own : sized;
      const circles =
        first &&
        others.every((other) => this.#linework.areAlike(first, other)) &&
        others.length < (count ?? Infinity)
          ? [first]
          : [];
      this.holes.push({
        ...worded,
        view: circles[0]?.view.id ?? worded.view,
        hole,
        count,
        typical,
        circles,
        targets: [],
      });
      return;
    }
    const sizes = sizesIn(meaning);
    if (!sizes.length || meaning.depth) this.#unread(worded, 'it does not show what it is for');
    else for (const size of sizes) this.statements.push({ kind: 'size', ...worded, ...size });
  }
}

function sizesIn({ hole, radius, chamfer, angle, numbers }: Meaning): Pick<SizeStatement, 'of' | 'size'>[] {
  return [
    ...(hole?.diameter ? [{ of: 'diameter' as const, size: hole.diameter }] : []),
    ...(radius ? [{ of: 'radius' as const, size: radius }] : []),
    ...(chamfer ? [{ of: 'chamfer' as const, size: chamfer.length }] : []),
    ...(angle ? [{ of: 'angle' as const, size: exactly(angle) }] : []),
    ...numbers.map((size) => ({ of: 'length' as const, size })),
  ];
}
