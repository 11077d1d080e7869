import { forWireInsert } from '../sheet/wording/thread-sizes.ts';
import type { Hole, Side, Size } from './statement.ts';
import { type Term, termsOf } from './terms.ts';

type Draft<Value> = { -readonly [Key in keyof Value]: Value[Key] };

/** One diameter of a hole, with the words that follow it. */
interface Stage {
  kind: 'drill' | 'thread' | 'counterbore' | 'countersink' | 'sinking';
  diameter?: Size;
  thread?: Hole['thread'];
  depth?: Size | 'through';
  angle?: number;
  side: Side;
}

/** What a text says, before it is known what it points at. */
export interface Meaning {
  readonly hole?: Hole;
  /** With no hole to belong to. */
  readonly depth?: Size | 'through';
  readonly radius?: Size;
  readonly chamfer?: { readonly length: Size; readonly angle: number };
  readonly thickness?: Size;
  readonly bend?: 'up' | 'down';
  readonly angle?: number;
  readonly pitchCircle?: Size;
  /** The 4 of `Ø5×4`, which is read as a depth but may be a count. */
  readonly factor?: number;
  readonly side: Side;
  readonly count?: number;
  readonly typical: boolean;
  /** The numbers that no word or sign explains. */
  readonly numbers: readonly Size[];
  readonly unknown: readonly string[];
  /** Whether it names a feature or has a sign of one, with a size or without. */
  readonly namesFeature: boolean;
}

/** The words that make a bare number beside them a size of their kind. */
const SIZE_OF_WORD = { diameter: 'Ø', radius: 'R', thickness: 't', chamfer: 'C' } as const;
const FEATURES = new Set<Term['is']>([
  ...(['Ø', 'R', 'C', 't', 'thread', 'through', 'depth', 'deep', 'thickness', 'chamfer', 'radius'] as const),
  ...(['counterbore', 'countersink', 'sinking', 'pocket', 'hole'] as const),
]);

/** Makes `3 THK` and `CHAMFER 1` the same as `t3` and `C1`, and puts `DEEP` before its number. */
function withSigns(written: readonly Term[]): Term[] {
  const terms = written.filter(({ is }) => is !== 'filler' && is !== 'tolerance');
  for (const [i, { is }] of terms.entries()) {
    const [before, after] = [terms[i - 1], terms[i + 1]];
    if (is === 'deep' || is === 'depth') {
      const follows = after?.is === 'number' || after?.is === 'least' || after?.is === 'most';
      const isAfter = before?.is === 'number' && (is === 'deep' || !follows);
      if (isAfter) terms.splice(i - 1, 2, { is: 'depth' }, before);
      else terms[i] = { is: 'depth' };
    }
    if (!(is in SIZE_OF_WORD)) continue;
    const [at, number] = before?.is === 'number' ? [i - 1, before] : [i + 1, after];
    const sign = SIZE_OF_WORD[is as keyof typeof SIZE_OF_WORD];
    if (number?.is === 'number') terms[at] = { is: sign, size: number.size, angle: 45 } as Term;
  }
  return terms;
}

/** Goes through a text's terms once. A depth, an angle or a side belongs to the diameter before it. */
class Interpreter {
  readonly meaning: Draft<Meaning> = {
    side: null,
    typical: false,
    numbers: [],
    unknown: [],
    namesFeature: false,
  };
  readonly stages: Stage[] = [];
  readonly #terms: readonly Term[];
  #awaitsDepth = false;

  constructor(terms: readonly Term[]) {
    this.#terms = terms;
    terms.forEach((term, i) => this.#take(term, i));
    this.meaning.namesFeature = terms.some(({ is }) => FEATURES.has(is));
  }

  #isBeside(i: number, is: Term['is']): boolean {
    return this.#terms[i - 1]?.is === is || this.#terms[i + 1]?.is === is;
  }

  /** The terms between the line ends and commas on either side of one. */
  #clauseOf(i: number): readonly Term[] {
    const terms = this.#terms;
    const end = terms.findIndex(({ is }, j) => j > i && is === 'break');
    return terms.slice(
      terms.findLastIndex(({ is }, j) => j < i && is === 'break') + 1,
      end < 0 ? undefined : end,
    );
  }

  #take(term: Term, i: number): void {
    const { meaning, stages } = this;
    const last = stages.at(-1);
    switch (term.is) {
      case 'Ø':
        return this.#takeDiameter(term.size, i);
      case 'number':
        return this.#takeNumber(term.size, i);
      case 'thread':
        return this.#takeThread(term.thread, i);
      case 'counterbore':
      case 'countersink':
      case 'sinking':
        return this.#takeSinking(term.is, i);
      case 'C':
        if (last && !last.diameter && ['countersink', 'sinking'].includes(last.kind))
          Object.assign(last, { kind: 'countersink', diameter: term.size, angle: term.angle });
        else meaning.chamfer = { length: term.size, angle: term.angle };
        return;
      case 'angle':
        if (last?.diameter && (last.kind === 'countersink' || this.#terms[i - 1]?.is === '×'))
          Object.assign(last, { kind: 'countersink', angle: term.value });
        else if (last?.kind === 'countersink') last.angle = term.value;
        else meaning.angle = term.value;
        return;
      case 'through':
        // After a least depth it only says how far the hole may go.
        if (!this.#clauseOf(i).some(({ is }) => is === 'most')) (last ?? meaning).depth ??= 'through';
        this.#awaitsDepth = false;
        return;
      case 'near':
      case 'far':
      case 'both': {
        const owner = last ?? meaning;
        owner.side = owner.side && owner.side !== term.is ? 'both' : term.is;
        return;
      }
      default:
        return this.#takeOther(term);
    }
  }

  #takeOther(term: Term): void {
    const { meaning } = this;
    if (term.is === 'depth') this.#awaitsDepth = true;
    else if (term.is === 'count') meaning.count ??= term.value;
    else if (term.is === 'typical') meaning.typical = true;
    else if (term.is === 'R') meaning.radius = term.size;
    else if (term.is === 't') meaning.thickness = term.size;
    else if (term.is === 'up' || term.is === 'down') meaning.bend = term.is;
    else if (term.is === 'unknown') meaning.unknown = [...meaning.unknown, term.word];
  }

  #takeDiameter(diameter: Size, i: number): void {
    if (this.#isBeside(i, 'pitchCircle')) return void (this.meaning.pitchCircle = diameter);
    const last = this.stages.at(-1);
    const awaits = last && !last.diameter && last.kind !== 'thread' && last.kind !== 'drill';
    if (awaits) last.diameter = diameter;
    else this.stages.push({ kind: 'drill', diameter, side: null });
  }

  #takeThread(thread: NonNullable<Hole['thread']>, i: number): void {
    const clause = this.#clauseOf(i);
    if (clause.some(({ is }) => is === 'wireInsert'))
      return void this.stages.push({ kind: 'thread', thread: forWireInsert(thread), side: null });
    const isScrew = clause.some(
      ({ is }, j) => is === 'clearance' || (is === 'suit' && j < clause.indexOf(this.#terms[i])),
    );
    const last = this.stages.at(-1);
    if (isScrew) {
      // The hole lets the screw, or its insert, pass, and is at most half as wide again.
      const diameter = { value: thread.major, least: thread.minor, most: 1.5 * thread.major };
      if (!this.stages.some(({ kind }) => kind === 'drill' || kind === 'thread'))
        this.stages.unshift({ kind: 'drill', diameter, side: null });
    } else if (last?.kind !== 'thread' || last.thread?.major !== thread.major)
      this.stages.push({ kind: 'thread', thread, side: null });
  }

  #takeSinking(kind: Stage['kind'], i: number): void {
    const last = this.stages.at(-1);
    const [before, after] = [this.#terms[i - 1], this.#terms[i + 1]];
    // In `Ø11 CBORE` the word follows its diameter.
    const isNamed =
      last?.kind === 'drill' && this.stages.length > 1 && (before?.is === 'Ø' || before?.is === 'number');
    if (isNamed && after?.is !== 'Ø') last.kind = kind;
    else this.stages.push({ kind, side: null });
  }

  #takeNumber(size: Size, i: number): void {
    const last = this.stages.at(-1);
    const isProduct = last?.diameter && last.kind !== 'countersink' && this.#terms[i - 1]?.is === '×';
    if (this.#awaitsDepth || (isProduct && !last.depth)) {
      const clause = this.#clauseOf(i);
      const has = (bound: Term['is']): boolean => clause.some(({ is }) => is === bound);
      if (!this.#awaitsDepth && last?.kind === 'drill') this.meaning.factor = size.value;
      // A second depth after a thread's is its hole's.
      const owner = last && !(last.kind === 'thread' && last.depth) ? last : this.meaning;
      owner.depth = has('least') ? { ...size, most: Infinity } : has('most') ? { ...size, least: 0 } : size;
      this.#awaitsDepth = false;
    } else if (this.#isBeside(i, 'pitchCircle')) this.meaning.pitchCircle = size;
    else if (last && !last.diameter && last.kind !== 'thread') last.diameter = size;
    else if (last && this.#terms[i + 1]?.is === 'counterbore')
      this.stages.push({ kind: 'drill', diameter: size, side: null });
    else if (
      last?.thread &&
      typeof last.depth === 'object' &&
      this.#terms[i - 1]?.is === 'number' &&
      size.value > last.depth.value
    )
      this.meaning.depth = size;
    else if (!last && ['through', 'depth'].includes(this.#terms[i + 1]?.is) && i <= 1)
      // A sign in a font of its own is easily lost: `12.00 THRU`.
      this.stages.push({ kind: 'drill', diameter: size, side: null });
    else this.meaning.numbers = [...this.meaning.numbers, size];
  }
}

function holeOf(stages: readonly Stage[], { depth: unowned, side }: Meaning): Hole {
  const tapped = stages.find(({ kind }) => kind === 'thread');
  const [narrowest, ...wider] = stages
    .filter(({ kind }) => kind === 'drill')
    .sort((a, b) => (a.diameter?.value ?? 0) - (b.diameter?.value ?? 0));
  // A plain diameter over a thread's own is a clearance before it.
  const isDrill = !tapped?.thread || (narrowest?.diameter?.value ?? 0) < tapped.thread.major;
  const drill = isDrill ? narrowest : undefined;
  const bores = [
    ...(isDrill || !narrowest ? wider : [narrowest, ...wider]),
    ...stages.filter(({ kind }) => kind === 'counterbore' || kind === 'sinking'),
  ];
  const depth = drill?.depth ?? (tapped?.depth === 'through' ? 'through' : unowned);
  return {
    ...(drill?.diameter && { diameter: drill.diameter }),
    ...(depth && { depth }),
    ...(tapped?.thread && { thread: { ...tapped.thread, ...(tapped.depth && { depth: tapped.depth }) } }),
    counterbores: bores
      .sort((a, b) => (a.diameter?.value ?? Infinity) - (b.diameter?.value ?? Infinity))
      .map((bore) => ({
        ...(bore.diameter && { diameter: bore.diameter }),
        ...(typeof bore.depth === 'object' && { depth: bore.depth }),
        side: bore.side ?? side,
      })),
    countersinks: stages
      .filter(({ kind }) => kind === 'countersink')
      .map(({ diameter, angle, side: own }) => ({
        ...(diameter && { diameter }),
        ...(angle && { angle }),
        side: own ?? side,
      })),
    side: drill?.side ?? tapped?.side ?? side,
  };
}

/** `unit` is the millimetres that 1 stands for where the text names no unit. */
export function meaningOf(text: string, unit: number): Meaning {
  const { meaning, stages } = new Interpreter(withSigns(termsOf(text, unit)));
  return stages.length ? { ...meaning, depth: undefined, hole: holeOf(stages, meaning) } : meaning;
}
