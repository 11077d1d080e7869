import { stepOf } from '../../core/model/models.fixture.ts';
import { turned, YZ } from '../../core/solid/bodies.fixture.ts';

/** The shaft of `shaftDxf`, lying along another axis and away from the origin. */
export const shaftStep = (length) =>
  stepOf(
    turned(
      [
        [0, 0],
        [0, 10],
        [length, 10],
        [length, 15],
        [length + 25, 15],
        [length + 25, 0],
      ],
      { ...YZ, origin: [100, 7, -3] },
    ),
  );
