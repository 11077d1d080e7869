import { distance3 } from '../geometry/space.ts';
import { sum } from '../geometry/statistics.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import { Refusal } from '../problem.ts';
import { merged } from './build.ts';
import type { Heap } from './heap.ts';
import type { Mesh } from './mesh.ts';
import { tessellate } from './meshing/tessellate.ts';
import { complaintIn, type Occt, Scope, type Shape } from './occt.ts';

const SCRATCH_FILE = '/model.step';
/** Bytes at either end of a file within which its opening and closing words must stand. */
const MARGIN = 4096;

const unreadable = (why: string): Refusal =>
  new Refusal({ code: 'unreadable-model', message: `The model cannot be read: ${why}.` });

export function meshOfStep(oc: Occt, heap: Heap, bytes: Uint8Array): Mesh {
  refuseIncomplete(bytes);
  heap.rewindIfFull();
  try {
    using scope = new Scope(oc);
    const solid = centred(scope, onlySolidOf(scope, shapeIn(scope, bytes)));
    // Many programs write a cylinder as two halves. Merging now and then spoils a solid, which is then kept as it is.
    const whole = merged(scope, solid);
    const mesh = (whole && closedMeshOf(oc, whole)) ?? closedMeshOf(oc, solid);
    if (mesh) return { ...mesh, isImported: true };
    throw unreadable('its faces do not close up into a solid');
  } catch (thrown) {
    const complaint = complaintIn(oc, thrown);
    throw complaint === null ? thrown : unreadable(`the kernel gave up on it (${complaint})`);
  }
}

function refuseIncomplete(bytes: Uint8Array): void {
  const has = (part: Uint8Array, word: string): boolean => new TextDecoder().decode(part).includes(word);
  if (!bytes.length) throw unreadable('the file is empty');
  if (!has(bytes.subarray(0, MARGIN), 'ISO-10303-21')) throw unreadable('it is no STEP file');
  if (!has(bytes.subarray(-MARGIN), 'END-ISO-10303-21')) throw unreadable('the file is cut off');
}

/** The kernel converts the file's unit of length to millimetres. */
function shapeIn(scope: Scope, bytes: Uint8Array): Shape {
  const { oc } = scope;
  oc.FS.writeFile(SCRATCH_FILE, bytes);
  scope.defer(() => oc.FS.unlink(SCRATCH_FILE));
  const reader = scope.own(new oc.STEPControl_Reader());
  if (reader.ReadFile(SCRATCH_FILE) !== oc.IFSelect_ReturnStatus.IFSelect_RetDone)
    throw unreadable('the file is damaged');
  reader.TransferRoots(scope.own(new oc.Message_ProgressRange()));
  return scope.own(reader.OneShape());
}

function onlySolidOf(scope: Scope, shape: Shape): Shape {
  const solids = shape.IsNull() ? [] : scope.partsOf(shape, 'SOLID');
  if (solids.length === 1) return solids[0];
  if (!solids.length) throw unreadable('it holds no solid, but at most surfaces and curves');
  throw new Refusal({
    code: 'model-assembly',
    message: `The model is an assembly of ${solids.length} solids. Only a single part can be checked: export each on its own.`,
  });
}

/** A mesh is in single precision, which is too coarse for a part that lies where it does in a ship or a building. */
function centred(scope: Scope, solid: Shape): Shape {
  const { oc } = scope;
  const box = scope.own(new oc.Bnd_Box());
  oc.BRepBndLib.Add(solid, box, false);
  const [low, high] = [scope.own(box.CornerMin()), scope.own(box.CornerMax())];
  const shift = scope.own(new oc.gp_Trsf());
  shift.SetTranslation(
    scope.point([(low.X() + high.X()) / 2, (low.Y() + high.Y()) / 2, (low.Z() + high.Z()) / 2]),
    scope.point([0, 0, 0]),
  );
  return scope.own(scope.own(new oc.BRepBuilderAPI_Transform(solid, shift, true, false)).Shape());
}

function closedMeshOf(oc: Occt, solid: Shape): Mesh | null {
  try {
    const mesh = tessellate(oc, solid);
    const open = mesh.edges.filter(({ faces }) => faces[0] === faces[1]);
    const length = sum(open, ({ points }) =>
      sum([...points.keys()].slice(1), (i) => distance3(points[i - 1], points[i])),
    );
    return length > CAD_TOLERANCE.gap ? null : mesh;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
