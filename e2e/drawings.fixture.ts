import { ARC } from '../core/read/dxf/dxf.fixture.ts';
import { dimension, dxfOf, stroke } from '../electron/service/drawings.fixture.ts';

const line = (layer, x1, y1, x2, y2) => stroke(layer, [x1, y1], [x2, y2]);
const circle = (layer, x, y, radius) => ARC([x, y], radius, 0, 360, 8, layer);
const path = (layer, ...points) => points.slice(1).map((to, i) => line(layer, ...points[i], ...to));
const rectangle = (layer, x, y, width, height) =>
  path(layer, [x, y], [x + width, y], [x + width, y + height], [x, y + height], [x, y]);

function hatchedDisc(x, y, radius) {
  const chords = Array.from({ length: 11 }, (_, i) => {
    const off = ((i - 5) * radius) / 6;
    const [a, b] = [off, Math.sqrt(radius ** 2 - off ** 2)].map((length) => length * Math.SQRT1_2);
    return line('hatching', x - a - b, y + a - b, x - a + b, y + a + b);
  });
  return [circle('outline', x, y, radius), line('axis', x, y - radius - 3, x, y + radius + 3), ...chords];
}

/**
 * A pin along y = 0 from x = 0: Ø20 k6 by 40 with a Ø6 cross hole at x = 20, then Ø30 by 30. `stray` adds a line on a
 * layer of its own from (50, −8) to (60, 6), `typed` is written over the overall length, and `section` adds a removed section of the thick end, about (55, −60).
 */
export const pin = ({ stray = false, typed = '<>', section = false } = {}) =>
  dxfOf([
    ...path('outline', [40, 10], [0, 10], [0, -10], [40, -10]),
    ...rectangle('outline', 40, -15, 30, 30),
    circle('outline', 20, 0, 3),
    line('axis', -4, 0, 74, 0),
    line('axis', 20, -5, 20, 5),
    ...(stray ? [line('scribbles', 50, -8, 60, 6)] : []),
    ...(section ? hatchedDisc(55, -60, 15) : []),
    dimension(0, [0, -10], [40, -15], [20, -22], '<>'),
    dimension(0, [0, -10], [70, -15], [35, -30], typed),
    dimension(90, [0, -10], [0, 10], [-12, 0], '%%c<>k6'),
    dimension(90, [70, -15], [70, 15], [82, 0], '%%c<>'),
  ]);

/** A block of 60 by 40 by 30 with one corner cut away, in two views. The larger lies about (30, 75). */
export const notchedBlock = () =>
  dxfOf([
    ...rectangle('outline', 0, 0, 60, 30),
    ...path('outline', [35, 30], [35, 15], [60, 15]),
    ...rectangle('outline', 0, 55, 60, 40),
    ...path('outline', [35, 55], [35, 75], [60, 75]),
    dimension(0, [0, 0], [60, 0], [30, -10], '<>'),
    dimension(90, [0, 0], [0, 30], [-10, 15], '<>'),
    dimension(90, [0, 55], [0, 95], [-10, 75], '<>'),
  ]);
