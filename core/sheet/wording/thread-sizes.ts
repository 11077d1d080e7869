import { INCH } from './units.ts';

/** Millimetres. A taper thread's diameters are those at its gauge plane. */
export interface Thread {
  /** Tidied: `M20×1.5 LH`. */
  readonly designation: string;
  readonly major: number;
  /** The basic minor diameter, at which a tapped hole is modelled. */
  readonly minor: number;
  /** Unknown for a size that no standard lists, unless it is written. */
  readonly pitch?: number;
}

/** The major diameter less the basic minor, in pitches: ISO 68 and ASME B1.1, ISO 228, ASME B1.20.1, ISO 2901. */
const DEPTH_OF_FORM = { vee: 1.0825, whitworth: 1.2807, taper: 1.6, trapezoid: 1 };
export type ThreadForm = keyof typeof DEPTH_OF_FORM;

/** What drafters make the minor diameter, as a share of the major, where they do not look it up. */
const USUAL_MINOR = 0.85;
/** No thread's minor diameter is under this share of its major. */
export const LEAST_MINOR = 0.72;

export const minorOf = (major: number, pitch?: number, form: ThreadForm = 'vee'): number =>
  pitch ? major - DEPTH_OF_FORM[form] * pitch : USUAL_MINOR * major;

export function threadOf(designation: string, major: number, pitch?: number, form?: ThreadForm): Thread {
  return { designation, major, minor: minorOf(major, pitch, form), ...(pitch && { pitch }) };
}

/** A bolt's root and a taper's small end lie up to this many pitches under the minor diameter. */
const ROOT_CLEARANCE = 0.25;

/** Whether a plain cylinder may stand for a thread: at its major, pitch or minor diameter, its tap drill or its root. */
export function standsFor({ major, minor, pitch }: Thread, diameter: number, slack: number): boolean {
  const root = pitch ? Math.min(minor - ROOT_CLEARANCE * pitch, USUAL_MINOR * major) : LEAST_MINOR * major;
  return diameter >= root - slack && diameter <= major + slack;
}

/** A wire insert's hole is tapped this many pitches over the screw's size. */
const WIRE = 1.299;

export const forWireInsert = ({ designation, major, pitch }: Thread): Thread =>
  threadOf(`${designation} STI`, major + WIRE * (pitch ?? 0), pitch);

/** ISO 273's widest clearance hole is about this many times its screw. */
const WIDEST_CLEARANCE = 1.21;

/** A thread with the clearance holes for its screw, which some drafters call by its name. */
export const widened = (thread: Thread): Thread => ({ ...thread, major: WIDEST_CLEARANCE * thread.major });

/** ISO 261's coarse pitch for each major diameter. */
// prettier-ignore
export const COARSE_PITCH: ReadonlyMap<number, number> = new Map([
  [1, 0.25], [1.2, 0.25], [1.4, 0.3], [1.6, 0.35], [1.8, 0.35], [2, 0.4], [2.2, 0.45], [2.5, 0.45], [3, 0.5],
  [3.5, 0.6], [4, 0.7], [4.5, 0.75], [5, 0.8], [6, 1], [7, 1], [8, 1.25], [10, 1.5], [12, 1.75], [14, 2], [16, 2],
  [18, 2.5], [20, 2.5], [22, 2.5], [24, 3], [27, 3], [30, 3.5], [33, 3.5], [36, 4], [39, 4], [42, 4.5], [45, 4.5],
  [48, 5], [52, 5], [56, 5.5], [60, 5.5], [64, 6], [68, 6],
]);

/** The threads per inch of the numbered unified sizes: coarse, fine and extra fine. */
// prettier-ignore
export const NUMBERED_SIZES: ReadonlyMap<number, readonly number[]> = new Map([
  [0, [80]], [1, [64, 72]], [2, [56, 64]], [3, [48, 56]], [4, [40, 48]], [5, [40, 44]], [6, [32, 40]], [8, [32, 36]],
  [10, [24, 32]], [12, [24, 28, 32]],
]);

export const majorOfNumbered = (gauge: number): number => (0.06 + 0.013 * gauge) * INCH;

type PipeSizes = ReadonlyMap<string, readonly [major: number, perInch: number]>;

/** ISO 228 and ISO 7: G, R, Rc and Rp. */
// prettier-ignore
export const BRITISH_PIPE: PipeSizes = new Map([
  ['1/16', [7.723, 28]], ['1/8', [9.728, 28]], ['1/4', [13.157, 19]], ['3/8', [16.662, 19]], ['1/2', [20.955, 14]],
  ['5/8', [22.911, 14]], ['3/4', [26.441, 14]], ['7/8', [30.201, 14]], ['1', [33.249, 11]], ['1 1/8', [37.897, 11]],
  ['1 1/4', [41.91, 11]], ['1 1/2', [47.803, 11]], ['1 3/4', [53.746, 11]], ['2', [59.614, 11]],
  ['2 1/4', [65.71, 11]], ['2 1/2', [75.184, 11]], ['2 3/4', [81.534, 11]], ['3', [87.884, 11]],
  ['3 1/2', [100.33, 11]], ['4', [113.03, 11]], ['5', [138.43, 11]], ['6', [163.83, 11]],
]);

/** NPT, by the pipe's outside diameter. */
// prettier-ignore
export const AMERICAN_PIPE: PipeSizes = new Map([
  ['1/16', [7.938, 27]], ['1/8', [10.287, 27]], ['1/4', [13.716, 18]], ['3/8', [17.145, 18]], ['1/2', [21.336, 14]],
  ['3/4', [26.67, 14]], ['1', [33.401, 11.5]], ['1 1/4', [42.164, 11.5]], ['1 1/2', [48.26, 11.5]],
  ['2', [60.325, 11.5]], ['2 1/2', [73.025, 8]], ['3', [88.9, 8]], ['4', [114.3, 8]],
]);

/** The threads of lens tubes, cameras and objectives, which go by name: inches, and threads per inch. */
// prettier-ignore
export const OPTICAL: ReadonlyMap<string, readonly [inches: number, perInch: number]> = new Map([
  ['SM05', [0.535, 40]], ['SM1', [1.035, 40]], ['SM2', [2.035, 40]], ['SM3', [3.035, 40]], ['RMS', [0.8, 36]],
  ['C-MOUNT', [1, 32]],
]);
