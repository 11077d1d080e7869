import type { BRepAlgoAPI_BooleanOperation } from 'replicad-opencascadejs';
import { type Curve, line } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour } from '../geometry/region.ts';
import { add3, cross3, dot3, normalOf, type Point3, subtract3 } from '../geometry/space.ts';
import { CAD_TOLERANCE, EXACT } from '../geometry/tolerance.ts';
import type { Body, Combination, Extrusion, Polyhedron, Revolution } from '../part/body.ts';
import { Refusal } from '../problem.ts';
import { Scope, type Shape } from './occt.ts';
import { type Prism, withRims } from './rounds.ts';
import { faceOf, faceWithin, polygonWire } from './wire.ts';

/** A body as the kernel's shape, owned by the scope. Booleans take things within `fuzz` millimetres to touch. */
export function shapeOf(scope: Scope, body: Body, fuzz: number): Shape {
  if (body.kind === 'revolution') return revolve(scope, body);
  if (body.kind === 'extrusion') return withRims(scope, prismOf(scope, body), body);
  if (body.kind === 'polyhedron') return sew(scope, body);
  const [first, ...others] = body.of.map((operand) => shapeOf(scope, operand, fuzz));
  if (!first)
    throw new Refusal({ code: 'empty-solid', message: 'The part has no feature that adds material.' });
  if (body.kind === 'intersection')
    return others.reduce((common, other) => combine(scope, body.kind, common, [other], fuzz), first);
  return others.length ? combine(scope, body.kind, first, others, fuzz) : first;
}

const misshapen = (feature: string | undefined, fault: string): Refusal =>
  new Refusal({
    code: 'misshapen-feature',
    message: `${fault} Check the sizes of ${feature ?? 'its features'}.`,
    feature,
  });

/** Not-a-number fails the comparison too, and would hang the kernel. */
const enclosesArea = (contour: Contour): boolean =>
  Math.abs(areaOf(contour)) > EXACT && Number.isFinite(areaOf(contour));

const ontoAxis = ([x, y]: Point): Point => [x, Math.abs(y) < EXACT ? 0 : y];

function revolve(scope: Scope, { plane, profile }: Revolution): Shape {
  const contour = profile.map(({ curve }): Curve =>
    curve.kind === 'line' ? line(ontoAxis(curve.from), ontoAxis(curve.to)) : curve,
  );
  if (!enclosesArea(contour)) throw misshapen(profile[0]?.feature, 'A turned profile encloses nothing.');
  const crossing = profile.find(({ curve }) => boxOfCurves([curve]).minY < -EXACT);
  if (crossing) throw misshapen(crossing.feature, 'A turned profile crosses its axis.');
  const face = faceOf(scope, plane, [contour]);
  // The solid's own check does not see faces that pass through each other.
  if (!scope.isValid(face)) throw misshapen(profile[0].feature, 'A turned profile crosses itself.');
  const axis = scope.own(new scope.oc.gp_Ax1(scope.point(plane.origin), scope.direction(plane.x)));
  const maker = scope.own(new scope.oc.BRepPrimAPI_MakeRevol(face, axis, false));
  return scope.own(maker.Shape());
}

/** An extrusion without its rounds and chamfers. */
export function prismOf(scope: Scope, { plane, region, by, feature }: Extrusion): Prism {
  if (!region.length || !region.every(enclosesArea)) throw misshapen(feature, 'An outline encloses nothing.');
  const height = Math.abs(dot3(by, normalOf(plane)));
  if (!(height > EXACT && Number.isFinite(height))) throw misshapen(feature, 'An extrusion has no height.');
  const vector = scope.own(new scope.oc.gp_Vec(...by));
  // Copied, so that the far face has geometry of its own: the mesh's faces then meet at identical points.
  const maker = scope.own(
    new scope.oc.BRepPrimAPI_MakePrism(faceOf(scope, plane, region), vector, true, true),
  );
  return {
    solid: scope.own(maker.Shape()),
    ends: [scope.own(maker.FirstShape()), scope.own(maker.LastShape())],
  };
}

/** Twice the area of a flat ring, along its normal. */
export const areaVectorOf = (ring: readonly Point3[]): Point3 =>
  ring.reduce<Point3>(
    (sum, corner, i) =>
      add3(sum, cross3(subtract3(corner, ring[0]), subtract3(ring[(i + 1) % ring.length], ring[0]))),
    [0, 0, 0],
  );

function sew(scope: Scope, { faces, feature }: Polyhedron): Shape {
  const { oc } = scope;
  const sewing = scope.own(new oc.BRepBuilderAPI_Sewing(CAD_TOLERANCE.point / 10, true, true, true, false));
  for (const [outer, ...holes] of faces) {
    const normal = areaVectorOf(outer);
    const clockwise = holes.map((hole) => (dot3(areaVectorOf(hole), normal) > 0 ? hole.toReversed() : hole));
    const wires = [outer, ...clockwise].map((ring) => polygonWire(scope, ring));
    sewing.Add(faceWithin(scope, outer[0], normal, wires));
  }
  sewing.Perform();
  if (sewing.NbFreeEdges()) throw misshapen(feature, 'Some faces do not close into a solid.');
  const maker = scope.own(new oc.BRepBuilderAPI_MakeSolid());
  for (const shell of scope.partsOf(scope.own(sewing.SewedShape()), 'SHELL'))
    maker.Add(scope.own(oc.TopoDS.Shell(shell)));
  const fix = scope.own(new oc.ShapeFix_Solid(scope.own(maker.Solid())));
  fix.Perform();
  return scope.own(fix.Solid());
}

function combine(
  outer: Scope,
  kind: Combination['kind'],
  first: Shape,
  others: readonly Shape[],
  fuzz: number,
): Shape {
  using scope = new Scope(outer.oc);
  const { BRepAlgoAPI_Fuse, BRepAlgoAPI_Cut, BRepAlgoAPI_Common } = scope.oc;
  const Operation = {
    union: BRepAlgoAPI_Fuse,
    difference: BRepAlgoAPI_Cut,
    intersection: BRepAlgoAPI_Common,
  }[kind];
  const operation: BRepAlgoAPI_BooleanOperation = scope.own(new Operation());
  // Deleting a Boolean does not free what it worked out.
  scope.defer(() => operation.Clear());
  operation.SetArguments(scope.list([first]));
  operation.SetTools(scope.list(others));
  operation.SetToFillHistory(false);
  operation.SetCheckInverted(false);
  operation.SetFuzzyValue(fuzz);
  operation.Build();
  if (operation.HasErrors())
    throw new Refusal({
      code: 'invalid-solid',
      message: `The kernel could not form the ${kind} of the part's features.`,
    });
  return outer.own(operation.Shape());
}
