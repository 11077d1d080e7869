import { computed, ref, shallowRef, watch } from 'vue';
import { boxAround } from '../../core/geometry/box.ts';
import { circle, type Curve, lengthOf, line } from '../../core/geometry/curve.ts';
import { arcThrough } from '../../core/geometry/fit.ts';
import { cross, distance, type Point, subtract } from '../../core/geometry/point.ts';
import { PARALLEL } from '../../core/geometry/tolerance.ts';
import { mapCurve, translation } from '../../core/geometry/transform.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import { tell } from '../shell/notices.ts';
import { outlineOf } from '../sheet/marks.ts';
import { apply, drawnBox, drawnCurve, drawnPoint, drawnView, moveStrokes } from './corrections.ts';
import { correct, sheet, subject } from './open-drawing.ts';
import { selectedStrokes, selection } from './selection.ts';

/** A tool takes one click for each of its prompts. */
export interface Tool {
  readonly prompts: readonly string[];
  /** Shown while it is in use. The last point is the pointer. */
  readonly preview: (points: readonly Point[]) => Curve[];
  /** `size` is what was typed for `asks`. */
  readonly finish: (points: readonly Point[], size: number) => unknown;
  /** What typing a number means after the first click: it stands in for the second. */
  readonly measures?: string;
  /** A size to be typed after the last click. */
  readonly asks?: string;
  /** It adds strokes, which need a role, and stays in hand afterwards. */
  readonly draws?: boolean;
  readonly snaps?: boolean;
  readonly enabled?: () => unknown;
}

export const drawingRole = ref<Role>('visible');

function drawing(title: string, prompts: string[], curveOf: (points: readonly Point[]) => Curve): Tool {
  return {
    prompts,
    draws: true,
    snaps: true,
    preview: (points) => [curveOf(points)],
    finish(points) {
      const curve = curveOf(points);
      if (lengthOf(curve) < (sheet.value?.tolerance.point ?? 0))
        tell({ text: 'That is too short to draw.', tone: 'doubt' });
      else return correct(title, { kind: 'addCurve', curve: drawnCurve(curve), role: drawingRole.value });
    },
  };
}

const boxing = (kind: 'excludeRegion' | 'cellBox', what: string): Tool => ({
  prompts: [`Click a corner of ${what}`, 'Click the opposite corner'],
  snaps: kind === 'cellBox',
  preview: (points) => outlineOf(boxAround(points)),
  finish: (points) => apply({ kind, box: drawnBox(points) }),
});

const isInLine = (from: Point, on: Point, to: Point): boolean =>
  Math.abs(cross(subtract(on, from), subtract(to, from))) <= PARALLEL * distance(from, to) ** 2;

function calibrate([from, to]: readonly Point[], length: number): unknown {
  if (!sheet.value || !distance(from, to)) return;
  const { unit = 1, scale } = sheet.value;
  const drawn = distance(from, to) / scale;
  return correct(
    'Set the scale from a length',
    { kind: 'unit', unit },
    { kind: 'scale', scale: (drawn * unit) / length },
  );
}

export const TOOLS = {
  line: {
    ...drawing('Draw a line', ['Click the start', 'Click the end'], ([from, to]) => line(from, to)),
    measures: 'Length',
  },
  arc: drawing(
    'Draw an arc',
    ['Click the start', 'Click the end', 'Click a point on the arc'],
    ([from, to, on]) => (on && !isInLine(from, on, to) ? arcThrough(from, on, to) : line(from, to)),
  ),
  circle: {
    ...drawing('Draw a circle', ['Click the centre', 'Click a point on the circle'], ([centre, on]) =>
      circle(centre, distance(centre, on)),
    ),
    measures: 'Radius',
  },
  move: {
    prompts: ['Click a point to move from', 'Click where it goes'],
    measures: 'Distance',
    snaps: true,
    enabled: () => selectedStrokes.value.length,
    preview: ([from, to]) =>
      selectedStrokes.value.map(({ curve }) => mapCurve(translation(subtract(to, from)), curve)),
    finish: ([from, to]) => moveStrokes(selectedStrokes.value, subtract(to, from)),
  },
  exclude: boxing('excludeRegion', 'the region to exclude'),
  cellBox: boxing('cellBox', 'the cell box, in one view'),
  calibrate: {
    prompts: ['Click one end of a known length', 'Click its other end'],
    asks: 'True length',
    snaps: true,
    preview: ([from, to]) => [line(from, to)],
    finish: calibrate,
  },
  tie: {
    prompts: ['Click where the section was cut, in the view that it was cut from'],
    snaps: true,
    enabled: () => selection.value.view && selection.value.view.id !== sheet.value?.mainView,
    preview: () => [],
    finish: ([at]) =>
      selection.value.view &&
      apply({ kind: 'tieSection', view: drawnView(selection.value.view), at: drawnPoint(at) }),
  },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

/** Null while clicks select. */
export const toolName = ref<ToolName | null>(null);
export const tool = computed((): Tool | null => toolName.value && TOOLS[toolName.value]);
export const clicked = shallowRef<readonly Point[]>([]);
/** All the clicks are in, and a size is still to be typed. */
export const asking = computed(() => clicked.value.length === tool.value?.prompts.length);

export function takeTool(name: ToolName | null): void {
  [toolName.value, clicked.value] = [name, []];
}

export function finishTool(size = 0): void {
  tool.value?.finish(clicked.value, size);
  takeTool(tool.value?.draws ? toolName.value : null);
}

export function click(point: Point): void {
  if (!tool.value || asking.value) return;
  clicked.value = [...clicked.value, point];
  if (asking.value && !tool.value.asks) finishTool();
}

/** Drops the clicks so far, or else the tool. */
export const cancelTool = (): void => takeTool(clicked.value.length ? toolName.value : null);

watch(subject, () => takeTool(null));
