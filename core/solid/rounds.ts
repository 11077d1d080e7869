import type { TopoDS_Edge } from 'replicad-opencascadejs';
import type { Extrusion } from '../part/body.ts';
import type { Shape, Scope } from './occt.ts';

/** An extrusion's solid, and the faces at its start and its end. */
export interface Prism {
  readonly solid: Shape;
  readonly ends: readonly Shape[];
}

/** Fillets and chamfers the outer edges of a prism's two ends. */
export function withRims(
  scope: Scope,
  { solid, ends }: Prism,
  { rounds = [0, 0], chamfers = [0, 0] }: Extrusion,
): Shape {
  const { oc } = scope;
  const eased = (whole: Shape, sizes: readonly number[], isRound: boolean): Shape => {
    if (!sizes.some((size) => size > 0)) return whole;
    const maker = scope.own(
      isRound
        ? new oc.BRepFilletAPI_MakeFillet(whole, oc.ChFi3d_FilletShape.ChFi3d_Rational)
        : new oc.BRepFilletAPI_MakeChamfer(whole),
    );
    for (const [i, end] of ends.entries()) {
      if (sizes[i] <= 0) continue;
      const rim = scope.own(oc.BRepTools.OuterWire(scope.own(oc.TopoDS.Face(end))));
      for (const edge of scope.partsOf(rim, 'EDGE'))
        maker.Add(sizes[i], scope.own<TopoDS_Edge>(oc.TopoDS.Edge(edge)));
    }
    return scope.own(maker.Shape());
  };
  return eased(eased(solid, rounds, true), chamfers, false);
}
