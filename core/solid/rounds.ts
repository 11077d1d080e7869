import type { TopoDS_Edge } from 'replicad-opencascadejs';
import type { Shape, Scope } from './occt.ts';

/** Fillets the edges round a prism's two ends, each given as its face and a radius, which may be zero. */
export function rounded(scope: Scope, prism: Shape, ends: readonly (readonly [Shape, number])[]): Shape {
  const { oc } = scope;
  const fillet = scope.own(new oc.BRepFilletAPI_MakeFillet(prism, oc.ChFi3d_FilletShape.ChFi3d_Rational));
  for (const [end, radius] of ends) {
    if (radius <= 0) continue;
    const rim = scope.own(oc.BRepTools.OuterWire(scope.own(oc.TopoDS.Face(end))));
    for (const edge of scope.partsOf(rim, 'EDGE'))
      fillet.Add(radius, scope.own<TopoDS_Edge>(oc.TopoDS.Edge(edge)));
  }
  return scope.own(fillet.Shape());
}
