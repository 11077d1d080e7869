import type { Point } from '../../geometry/point.ts';
import type { Point3 } from '../../geometry/space.ts';
import { unescaped } from '../cad/text-codes.ts';
import { damaged } from '../refusals.ts';

export type Value = string | number;

/** The groups from one group 0 up to the next, or some run of them. */
export class DxfRecord {
  readonly type: string;
  /** Where it starts, for messages: "line 12" or "byte 340". */
  readonly place: string;
  readonly codes: number[];
  readonly values: Value[];

  constructor(type: string, place: string, codes: number[] = [], values: Value[] = []) {
    this.type = type;
    this.place = place;
    this.codes = codes;
    this.values = values;
  }

  add(code: number, value: Value): void {
    this.codes.push(code);
    this.values.push(value);
  }

  has(code: number): boolean {
    return this.codes.includes(code);
  }

  /** Untrimmed, since a space is a dimension's way to show no text. */
  text(code: number): string {
    const index = this.codes.indexOf(code);
    return index < 0 ? '' : String(this.values[index]);
  }

  name(code: number, fallback = ''): string {
    return unescaped(this.text(code).trim()) || fallback;
  }

  number(code: number, fallback = 0): number {
    const index = this.codes.indexOf(code);
    return index < 0 ? fallback : this.#numberAt(index);
  }

  point(code: number): Point {
    return [this.number(code), this.number(code + 10)];
  }

  point3(code: number, z = 0): Point3 {
    return [this.number(code), this.number(code + 10), this.number(code + 20, z)];
  }

  texts(code: number): string[] {
    return this.#placesOf(code).map((place) => String(this.values[place]));
  }

  numbers(code: number): number[] {
    return this.#placesOf(code).map((place) => this.#numberAt(place));
  }

  points(code: number): Point[] {
    const ys = this.numbers(code + 10);
    return this.numbers(code).map((x, i) => [x, ys[i] ?? 0]);
  }

  slice(from: number, to?: number): DxfRecord {
    return new DxfRecord(this.type, this.place, this.codes.slice(from, to), this.values.slice(from, to));
  }

  /** The groups before the first that has one of these codes. */
  before(...codes: number[]): DxfRecord {
    const ends = codes.map((code) => this.codes.indexOf(code)).filter((end) => end >= 0);
    return ends.length ? this.slice(0, Math.min(...ends)) : this;
  }

  /** The runs of groups that each start with this code. */
  runs(code: number): DxfRecord[] {
    const starts = this.#placesOf(code);
    return starts.map((start, i) => this.slice(start, starts[i + 1]));
  }

  /** The values of one application's extended data. */
  extended(application: string): Value[] {
    const data = this.runs(1001).find((run) => run.name(1001) === application);
    return data?.values.slice(1) ?? [];
  }

  #placesOf(code: number): number[] {
    const places: number[] = [];
    for (let at = this.codes.indexOf(code); at >= 0; at = this.codes.indexOf(code, at + 1)) places.push(at);
    return places;
  }

  #numberAt(index: number): number {
    const value = this.values[index];
    if (typeof value === 'number') return value;
    const number = Number(value);
    if (!Number.isNaN(number)) return number;
    // Exporters that follow the system's locale write a decimal comma.
    const local = Number(value.replace(',', '.'));
    if (!Number.isNaN(local) || /nan|inf|#ind/i.test(value)) return local;
    const shown = JSON.stringify(value.slice(0, 20));
    throw damaged('DXF', `the ${this.type} at ${this.place} has ${shown} where a number belongs`);
  }
}
