import { type Convention, CONVENTIONS } from './conventions.ts';
import { generate, type Generated } from './generate.ts';
import type { LANGUAGES } from './languages.ts';

interface Example {
  readonly file: string;
  readonly name: string;
  readonly seed: number;
  readonly language: keyof typeof LANGUAGES;
  /** Besides those that all examples may have, it has these conventions and no others. */
  readonly has: string;
}

const LEFT_TO_CHANCE: readonly Convention[] = [
  'shoulderChamfer',
  'fillet',
  'undercut',
  'keyway',
  'hole',
  'roughness',
];

/** The drawings in `examples/`. */
export const EXAMPLES: readonly Example[] = [
  {
    file: 'drive-shaft',
    name: 'Drive shaft',
    seed: 5,
    language: 'english',
    has: 'keyway ringGroove letteredSections fits toleranceFrames',
  },
  {
    file: 'pinion-shaft',
    name: '齿轮轴',
    seed: 20,
    language: 'chinese',
    has: 'gear keyway fits codePage baselineDimensions',
  },
  {
    file: 'pump-shaft',
    name: 'Pumpenwelle',
    seed: 11,
    language: 'german',
    has: 'thread keyway sideOnKeyway brokenOutSection letteredSections fits scaledGeometry',
  },
  {
    file: 'hollow-spindle',
    name: 'Hollow spindle',
    seed: 7,
    language: 'english',
    has: 'throughBore fullSection taper thread letteredSections',
  },
  {
    file: 'valve-stem',
    name: 'Шток',
    seed: 31,
    language: 'russian',
    has: 'flat square flatDiagonals hole sideOnHole brokenOutSection r12 exploded codePage',
  },
  {
    file: 'eccentric-shaft',
    name: 'Wał mimośrodowy',
    seed: 14,
    language: 'polish',
    has: 'eccentric keyway openKeyway centreHole brokenOutSection letteredSections layerZero',
  },
  {
    file: 'belt-pulley',
    name: 'V-belt pulley',
    seed: 2,
    language: 'english',
    has: 'disc throughBore fullSection beltGrooves recess hubKeyway endView fits',
  },
  {
    file: 'idler-shaft-no-depth',
    name: 'Idler shaft',
    seed: 14,
    language: 'english',
    has: 'keyway keywayWithoutDepth ringGroove',
  },
];

export function exampleDrawing({ name, seed, language, has }: Example): Generated {
  const wanted = ['chamfer', 'frame', ...has.split(' ')];
  const decided = CONVENTIONS.filter((one) => wanted.includes(one) || !LEFT_TO_CHANCE.includes(one));
  return generate(seed, Object.fromEntries(decided.map((one) => [one, wanted.includes(one)])), {
    language,
    name,
  });
}
