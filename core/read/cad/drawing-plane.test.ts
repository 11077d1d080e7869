import { expect, it } from 'vitest';
import { add3, cross3, scale3, unit3 } from '../../geometry/space.ts';
import { isDoubt } from '../drawing.ts';
import { about, BLOCK, pagesIn } from '../dxf/dxf.fixture.ts';

const at3 = (code, [x, y, z]) => [code, x, code + 10, y, code + 20, z];

/** The same sheet, drawn in the plane that has these axes. */
function sheetIn(x, y) {
  const normal = cross3(x, y);
  const world = ([u, v]) => add3(scale3(x, u), scale3(y, v));
  const ownX = unit3(cross3(Math.abs(normal[2]) > 0.999 ? [0, 1, 0] : [0, 0, 1], normal));
  const along = (axis, point) => point.reduce((sum, value, i) => sum + value * axis[i], 0);
  const own = (point) => [along(ownX, world(point)), along(cross3(normal, ownX), world(point)), 0];
  const angle = (Math.atan2(own([1, 0])[1], own([1, 0])[0]) * 180) / Math.PI;
  const line = (from, to) => [0, 'LINE', ...at3(10, world(from)), ...at3(11, world(to))];
  const lines = [line([0, 0], [40, 0]), line([40, 0], [40, 10]), line([40, 10], [0, 25])];
  const entities = [
    ...lines,
    [0, 'ARC', ...at3(10, own([10, 5])), 40, 3, 50, angle + 10, 51, angle + 100, ...at3(210, normal)],
    [0, 'MTEXT', 1, 'BRACKET', 40, 2.5, ...at3(10, world([0, 40])), ...at3(11, x), ...at3(210, normal)],
    [
      0,
      'DIMENSION',
      2,
      '*D1',
      50,
      angle,
      ...at3(11, own([20, -8])),
      ...at3(13, world([0, 0])),
      ...at3(14, world([40, 10])),
      ...at3(210, normal),
    ],
  ];
  return {
    lines,
    whole: { blocks: [BLOCK('*D1', [0, 0], line([0, -9], [40, -9]), line([0, 0], [0, -9]))], entities },
  };
}

const shapesOf = ({ entities }) =>
  entities.map(
    ({ curve, centre, value, to, picture }) => curve ?? centre ?? { value, to, curves: picture.curves },
  );

it.each([
  ['XZ', [1, 0, 0], [0, 0, 1]],
  ['XZ, from behind', [-1, 0, 0], [0, 0, 1]],
  ['YZ, on its side', [0, 0, -1], [0, 1, 0]],
  ['a sloping plane', unit3([2, 1, 2]), unit3([-2, 2, 1])],
])('reads a drawing in %s as it would in XY', async (_, x, y) => {
  const [[flat], [page]] = [
    await pagesIn(sheetIn([1, 0, 0], [0, 1, 0]).whole),
    await pagesIn(sheetIn(x, y).whole),
  ];
  expect(shapesOf(page)).toMatchObject(about(shapesOf(flat)));
  expect([flat.notices, page.notices]).toMatchObject([[], [{ code: 'plane-turned' }]]);
});

it('doubts the side from which a drawing of lines alone is seen', async () => {
  const [{ entities, notices }] = await pagesIn({ entities: sheetIn([1, 0, 0], [0, 0, 1]).lines });
  expect(entities[2].curve).toMatchObject(about({ from: [40, 10], to: [0, 25] }));
  expect(notices.filter(isDoubt)).toHaveLength(1);
});

it('looks at a wire frame from above', async () => {
  const entities = [...sheetIn([1, 0, 0], [0, 0, 1]).lines, ...sheetIn([0, 1, 0], [0, 0, 1]).lines];
  expect(await pagesIn({ entities })).toMatchObject([{ notices: [] }]);
});
