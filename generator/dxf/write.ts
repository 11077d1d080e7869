import { angleOf, degrees, distance, type Point } from '../../core/geometry/point.ts';
import { mapMarks, boxOfMarks, type Dimension, type Leader, type Mark } from '../drafting/marks.ts';
import { translation } from '../../core/geometry/transform.ts';
import type { Paper } from '../drafting/sheet.ts';
import { INCH, type Office, written } from '../office.ts';
import { chainsOf, Entities } from './entities.ts';
import { feetOf, type Picture, pictureOfDimension, pictureOfLeader, shelfOf } from './exploding.ts';
import { bytesOf, type Group, Records, section } from './groups.ts';
import { headerOf, type Measure, tablesOf } from './styles.ts';

export const measureOf = (office: Office, { scale }: Paper): Measure => ({
  unit: (office.scaledGeometry ? 1 : 1 / scale) / (office.inches ? INCH : 1),
  lengthFactor: office.scaledGeometry ? 1 / scale : 1,
});

export const writeDxf = (office: Office, paper: Paper): Uint8Array => new DxfFile(office, paper).bytes();

class DxfFile {
  readonly #office: Office;
  readonly #paper: Paper;
  readonly #records: Records;
  readonly #entities: Entities;
  readonly #blockRecords = new Map<string, string>();
  readonly #blocks: Group[] = [];

  constructor(office: Office, paper: Paper) {
    this.#office = office;
    this.#paper = paper;
    this.#records = new Records(office);
    this.#entities = new Entities(this.#records, office, measureOf(office, paper).unit);
  }

  bytes(): Uint8Array {
    const [records, office, paper] = [this.#records, this.#office, this.#paper];
    if (!records.isR12) for (const space of ['*Model_Space', '*Paper_Space']) this.#block(space, []);
    const entities = [
      ...this.#marks(paper.furniture),
      ...paper.views.flatMap((view, i) => this.#view(view, `VIEW${i + 1}`)),
    ];
    const measure = measureOf(office, paper);
    const body = [
      ...tablesOf(records, office, measure, this.#blockRecords),
      ...section('BLOCKS', this.#blocks),
      ...section('ENTITIES', entities),
      ...this.#objects(),
    ];
    return bytesOf([...headerOf(records, office, measure, paper.size), ...body, [0, 'EOF']], office);
  }

  #objects(): Group[] {
    if (this.#records.isR12) return [];
    const [root, groups] = [this.#records.handle(), this.#records.handle()];
    return section('OBJECTS', [
      ...this.#records.record(
        'DICTIONARY',
        [
          [330, '0'],
          [100, 'AcDbDictionary'],
          [3, 'ACAD_GROUP'],
          [350, groups],
        ],
        root,
      ),
      ...this.#records.record(
        'DICTIONARY',
        [
          [330, root],
          [100, 'AcDbDictionary'],
        ],
        groups,
      ),
    ]);
  }

  #block(name: string, entities: readonly Group[]): string {
    const owner = this.#records.handle();
    this.#blockRecords.set(name, owner);
    const common: Group[] = [
      [330, owner],
      [100, 'AcDbEntity'],
      [8, '0'],
    ];
    const begin: Group[] = [
      [100, 'AcDbBlockBegin'],
      [2, name],
      [70, +name.startsWith('*D')],
      ...this.#entities.point(10, [0, 0]),
      [3, name],
    ];
    this.#blocks.push(
      ...this.#records.record('BLOCK', [...common, ...begin]),
      ...entities,
      ...this.#records.record('ENDBLK', [...common, [100, 'AcDbBlockEnd']]),
    );
    return name;
  }

  /** A view's own lines may go into a block; its dimensions stay outside. */
  #view(marks: readonly Mark[], name: string): Group[] {
    if (!this.#office.viewsInBlocks) return this.#marks(marks);
    const isDrawn = (mark: Mark): boolean =>
      mark.kind === 'hatch' || (mark.kind === 'stroke' && mark.pen !== 'dimension');
    const { minX, minY } = boxOfMarks(marks);
    this.#block(name, this.#marks(mapMarks(translation([-minX, -minY]), marks.filter(isDrawn))));
    const insert: Group[] = [
      [100, 'AcDbEntity'],
      [8, '0'],
      [100, 'AcDbBlockReference'],
      [2, name],
      ...this.#entities.point(10, [minX, minY]),
    ];
    return [
      ...this.#records.record('INSERT', insert),
      ...this.#marks(marks.filter((mark) => !isDrawn(mark))),
    ];
  }

  #marks(marks: readonly Mark[]): Group[] {
    const joined = this.#office.polylines
      ? marks.filter((mark) => mark.kind === 'stroke').filter(({ pen }) => pen === 'visible')
      : [];
    const polylines = chainsOf(joined.map(({ curve }) => curve)).flatMap((chain) =>
      chain.length > 1
        ? this.#entities.polyline(chain, 'visible')
        : this.#entities.curve(chain[0], 'visible'),
    );
    const isJoined = new Set<Mark>(joined);
    return [...polylines, ...marks.flatMap((mark) => (isJoined.has(mark) ? [] : this.#mark(mark)))];
  }

  #mark(mark: Mark): Group[] {
    switch (mark.kind) {
      case 'stroke':
        return this.#entities.curve(mark.curve, mark.pen);
      case 'hatch':
        return this.#entities.hatch(mark);
      case 'text':
        return this.#entities.text(mark);
      case 'arrow':
        return this.#entities.arrow(mark);
      case 'dimension':
        return this.#dimension(mark);
      case 'leader':
        return this.#leader(mark);
    }
  }

  #dimension(plain: Dimension): Group[] {
    const comma = (value: string): string =>
      this.#office.language.decimalComma ? value.replace('.', ',') : value;
    const tolerance = plain.tolerance && ([comma(plain.tolerance[0]), comma(plain.tolerance[1])] as const);
    const dimension = { ...plain, tolerance };
    const { from, to, direction, magnification } = dimension;
    const feet = feetOf(dimension);
    const words = dimension.text.replace(
      '<>',
      written(this.#office, distance(...feet) / this.#paper.scale / (magnification ?? 1)),
    );
    const picture = pictureOfDimension(dimension, words);
    if (this.#office.exploded) return this.#marks(picture);
    // A detail's dimensions are typed, since the style's factor is the main view's.
    const size = magnification ? words : dimension.text;
    const stack = !tolerance
      ? ''
      : this.#records.isR12
        ? ` ${tolerance.join('/')}`
        : `{\\H0.6x;\\S${tolerance.join('^ ')};}`;
    return this.#measuring(picture, 0, feet[1], size + stack, [
      [100, 'AcDbAlignedDimension'],
      ...this.#entities.point(13, from),
      ...this.#entities.point(14, to),
      [50, degrees(angleOf(direction))],
      [100, 'AcDbRotatedDimension'],
    ]);
  }

  #leader(leader: Leader): Group[] {
    const { at, knee, text, measures } = leader;
    const picture = pictureOfLeader(leader);
    if (this.#office.exploded || (this.#records.isR12 && !measures)) return this.#marks(picture);
    if (measures) {
      const [type, subclass] =
        measures.type === 'radius' ? [4, 'AcDbRadialDimension'] : [3, 'AcDbDiametricDimension'];
      return this.#measuring(picture, type, measures.from, text, [
        [100, subclass],
        ...this.#entities.point(15, at),
        [40, 0],
      ]);
    }
    const corners = [at, knee, shelfOf(leader)].flatMap((corner) => this.#entities.point(10, corner));
    return [
      ...this.#entities.entity('LEADER', 'dimension', [
        [100, 'AcDbLeader'],
        [3, 'STANDARD'],
        [71, 1],
        [72, 0],
        [73, 3],
        [76, 3],
        ...corners,
      ]),
      ...this.#marks(picture.filter(({ kind }) => kind === 'text')),
    ];
  }

  #measuring(picture: Picture, type: number, anchor: Point, text: string, own: readonly Group[]): Group[] {
    const name = this.#block(`*D${this.#blockRecords.size + 1}`, this.#marks(picture));
    const textAt = picture.find((mark) => mark.kind === 'text')?.at ?? anchor;
    return this.#entities.entity('DIMENSION', 'dimension', [
      [100, 'AcDbDimension'],
      [2, name],
      ...this.#entities.point(10, anchor),
      ...this.#entities.point(11, textAt),
      [70, type + 32],
      [1, text === '<>' ? '' : text],
      [3, 'STANDARD'],
      ...own,
    ]);
  }
}
