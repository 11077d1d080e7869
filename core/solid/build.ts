import { sum } from '../geometry/statistics.ts';
import type { Body } from '../part/body.ts';
import { Refusal } from '../problem.ts';
import { complaintIn, type Occt, Scope, type Shape } from './occt.ts';
import { pocketedPlate } from './pockets.ts';
import { shapeOf } from './shape.ts';

/** Millimetres. Faces that all but touch defeat an exact Boolean, so it is tried again more loosely. */
const FUZZES = [1e-5, 1e-3, 0];

/** One valid solid with merged faces, which the caller owns. */
export function buildShape(oc: Occt, body: Body): Shape {
  let refusal: Refusal | undefined;
  for (const fuzz of 'of' in body ? FUZZES : [0]) {
    try {
      return buildOnce(oc, body, fuzz);
    } catch (thrown) {
      const complaint = complaintIn(oc, thrown);
      const failure =
        complaint === null ? thrown : invalid(`The kernel could not build the solid (${complaint}).`);
      if (!(failure instanceof Refusal) || failure.problem.code !== 'invalid-solid') throw failure;
      refusal ??= failure;
    }
  }
  throw refusal;
}

const invalid = (fault: string): Refusal =>
  new Refusal({ code: 'invalid-solid', message: `${fault} Look for features that overlap or barely touch.` });

function buildOnce(oc: Occt, body: Body, fuzz: number): Shape {
  using scope = new Scope(oc);
  const plate = pocketedPlate(scope, body);
  if (plate) return oc.TopoDS.Solid(plate);
  const solid = onlySolidOf(scope, shapeOf(scope, body, fuzz));
  // Merging now and then spoils a sound solid, which is then better kept as it is.
  const sound = [merged(scope, solid), solid].find((shape) => shape && scope.isValid(shape));
  if (!sound) throw invalid('The features do not make a valid solid.');
  return oc.TopoDS.Solid(sound);
}

/** The share of the volume that may fall off as chips, where two cuts all but meet. They are no part of the solid. */
const CHIPS = 0.005;

function volumeOf(scope: Scope, solid: Shape): number {
  const properties = scope.own(new scope.oc.GProp_GProps());
  scope.oc.BRepGProp.VolumeProperties(solid, properties, CHIPS, false, false);
  return Math.abs(properties.Mass());
}

function onlySolidOf(scope: Scope, shape: Shape): Shape {
  const solids = scope.partsOf(shape, 'SOLID');
  if (solids.length === 1) return solids[0];
  const volumes = solids.map((solid) => volumeOf(scope, solid));
  const largest = Math.max(...volumes);
  if (largest > (1 - CHIPS) * sum(volumes, (volume) => volume)) return solids[volumes.indexOf(largest)];
  throw new Refusal(
    solids.length
      ? {
          code: 'several-solids',
          message: `The features make ${solids.length} separate pieces, not one solid.`,
        }
      : { code: 'empty-solid', message: 'The features cut away all the material.' },
  );
}

/** With faces that lie on one surface joined. Null where the kernel cannot do that. */
export function merged(scope: Scope, solid: Shape): Shape | null {
  const unifier = scope.own(new scope.oc.ShapeUpgrade_UnifySameDomain(solid, true, true, false));
  try {
    unifier.Build();
  } catch (thrown) {
    if (complaintIn(scope.oc, thrown) === null) throw thrown;
    return null;
  }
  const solids = scope.partsOf(scope.own(unifier.Shape()), 'SOLID');
  return solids.length === 1 ? solids[0] : null;
}
