import { dxfOf, type Sketch } from '../../generator/machined/sketch.ts';
import { convert } from '../convert.ts';
import type { Correction } from '../correction.ts';
import { readDrawings } from '../read/read.ts';
import { understandSheet } from '../sheet/understand.ts';
import { loadKernel } from '../solid/kernel.ts';

const kernel = await loadKernel();

const drawingOf = async (given: Sketch | Uint8Array) =>
  (await readDrawings(given instanceof Uint8Array ? given : dxfOf(given)))[0];

export const sheetOf = async (given: Sketch | Uint8Array) => understandSheet(await drawingOf(given));

/** What each part of a drawing comes to through the multi-view solver, built and checked. */
export async function solvedParts(given: Sketch | Uint8Array, corrections: Correction[] = []) {
  const settings = {
    name: 'part',
    corrections: [{ kind: 'reconstructor', reconstructor: 'multiview' } as const, ...corrections],
  };
  using open = convert(await drawingOf(given), settings, kernel);
  return open.conversion.verdicts.map(({ status, problems, solutions }) => {
    const features = solutions[0]?.part.features ?? [];
    return {
      status,
      problems,
      codes: problems.map(({ code }) => code),
      assumed: solutions[0]?.assumptions.map(({ code }) => code),
      features,
      kinds: features.map(({ kind }) => kind),
      volumes: solutions.map((solution) => open.solidOf(solution).volume),
      surfaces: new Set(
        solutions.slice(0, 1).flatMap((solution) =>
          open
            .solidOf(solution)
            .mesh()
            .faces.map(({ surface }) => surface),
        ),
      ),
    };
  });
}

export const solved = async (given: Sketch | Uint8Array, corrections: Correction[] = []) =>
  (await solvedParts(given, corrections))[0];

/** To a hundred-thousandth, which the kernel's own integration keeps to. */
export const about = (volume: number) => ({
  asymmetricMatch: (other: number) => Math.abs(other / volume - 1) < 3e-5,
  toString: () => `about ${volume}`,
});
