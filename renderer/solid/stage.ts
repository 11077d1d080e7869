import { Camera } from '@babylonjs/core/Cameras/camera.js';
import { TargetCamera } from '@babylonjs/core/Cameras/targetCamera.js';
import { Constants } from '@babylonjs/core/Engines/constants.js';
import { Engine } from '@babylonjs/core/Engines/engine.js';
import { ShaderMaterial } from '@babylonjs/core/Materials/shaderMaterial.js';
import { Color3, Color4 } from '@babylonjs/core/Maths/math.color.js';
import { Vector3, Vector4 } from '@babylonjs/core/Maths/math.vector.js';
import { Mesh as Actor } from '@babylonjs/core/Meshes/mesh.js';
import { VertexData } from '@babylonjs/core/Meshes/mesh.vertexData.js';
import { Logger } from '@babylonjs/core/Misc/logger.js';
import { Scene } from '@babylonjs/core/scene.js';
import { add3, cross3, distance3, lift, type Point3, scale3 } from '../../core/geometry/space.ts';
import type { Mesh } from '../../core/solid/mesh.ts';
import type { Extent } from './extent.ts';
import { type Orbit, planeOf } from './orbit.ts';
import { heightAbove, outlineOfCut, type Section } from './section.ts';
import { HATCHED, PLAIN, SHADED, UNIFORMS, VERTEX } from './shaders.ts';

export type Polyline = readonly Point3[];

/** What a stage shows. Colours are `#rrggbb`. */
export interface Exhibit {
  readonly extent: Extent;
  readonly mesh: Mesh | null;
  /** One for each face. With an alpha (`#rrggbbaa`) the face is seen through. */
  readonly colours: readonly string[];
  readonly edges: readonly Polyline[];
  /** Lines that show through the solid. */
  readonly wires: readonly Polyline[];
  readonly wireColour: string;
  readonly section: Section | null;
}

const EDGE_COLOUR = '#1c222c';
const CUT_COLOUR = '#e3c79a';
/** Pixels. */
const [HATCH_PITCH, LINE_LIFT] = [10, 2.5];
const UNCUT = new Vector4(0, 0, 0, 1);

Logger.LogLevels = Logger.ErrorLogLevel;

/** The only user of Babylon.js. It draws when it is told to, and never by itself. */
export class Stage {
  readonly #scene: Scene;
  readonly #camera: TargetCamera;
  /** In the order of drawing. */
  readonly #materials: Record<'faces' | 'parity' | 'cut' | 'edges' | 'wires' | 'glass', ShaderMaterial>;
  #shown: Exhibit | null = null;

  constructor(canvas: HTMLCanvasElement) {
    const engine = new Engine(canvas, true, {
      stencil: true,
      alpha: true,
      preserveDrawingBuffer: true,
      loseContextOnDispose: true,
    });
    // Compiling is then over when a draw returns, so there is no need to draw again until it is.
    engine.getCaps().parallelShaderCompile = undefined;
    const scene = (this.#scene = new Scene(engine));
    scene.detachControl();
    scene.useRightHandedSystem = scene.skipFrustumClipping = true;
    scene.clearColor = new Color4(0, 0, 0, 0);
    scene.setRenderingOrder(0, (a, b) => a.getMaterial()!.uniqueId - b.getMaterial()!.uniqueId);
    this.#camera = new TargetCamera('camera', Vector3.Zero(), scene);
    this.#camera.mode = Camera.ORTHOGRAPHIC_CAMERA;
    this.#materials = {
      faces: this.#material(SHADED),
      parity: countingCrossings(this.#material(PLAIN)),
      cut: whereCrossingsAreOdd(this.#material(HATCHED, CUT_COLOUR)),
      edges: this.#material(PLAIN, EDGE_COLOUR, { fillMode: Constants.MATERIAL_LineListDrawMode }),
      wires: this.#material(PLAIN, EDGE_COLOUR, {
        fillMode: Constants.MATERIAL_LineListDrawMode,
        depthFunction: Constants.ALWAYS,
      }),
      glass: this.#material(SHADED, EDGE_COLOUR, { alpha: 0.5, alphaMode: Constants.ALPHA_LAYER_ACCUMULATE }),
    };
  }

  /** Returns false where a shader was not ready, so that the picture is still to be drawn. */
  draw(exhibit: Exhibit, orbit: Orbit): boolean {
    if (exhibit !== this.#shown) this.#arrange(exhibit);
    this.#aim(orbit, exhibit.extent);
    const ready = this.#scene.meshes.map((actor) => actor.isReady(true)).every(Boolean);
    const engine = this.#scene.getEngine();
    engine.beginFrame();
    this.#scene.render();
    engine.endFrame();
    return ready;
  }

  dispose(): void {
    this.#scene.getEngine().dispose();
  }

  #material(
    fragmentSource: string,
    colour = EDGE_COLOUR,
    settings: Partial<ShaderMaterial> = {},
  ): ShaderMaterial {
    const attributes = ['position', 'normal', 'color'];
    const material = new ShaderMaterial(
      '',
      this.#scene,
      { vertexSource: VERTEX, fragmentSource },
      { attributes, uniforms: UNIFORMS },
    );
    material
      .setColor3('colour', Color3.FromHexString(colour))
      .setFloat('lift', 0)
      .setVector4('section', UNCUT);
    return Object.assign(material, { backFaceCulling: false }, settings);
  }

  #arrange(exhibit: Exhibit): void {
    const { mesh, colours, section, extent } = (this.#shown = exhibit);
    const { faces, parity, cut, edges, wires, glass } = this.#materials;
    for (const actor of [...this.#scene.meshes]) actor.dispose();
    const cutAt = (margin: number): Vector4 =>
      section ? new Vector4(...section.normal, section.offset + margin) : UNCUT;
    for (const material of [faces, parity, glass]) material.setVector4('section', cutAt(0));
    edges.setVector4('section', cutAt(extent.diagonal * 1e-5));
    wires.setColor3('colour', Color3.FromHexString(exhibit.wireColour));

    this.#place(linesOf([...exhibit.edges, ...(mesh && section ? outlineOfCut(mesh, section) : [])]), edges);
    this.#place(linesOf(exhibit.wires), wires);
    if (!mesh) return;
    const opaque = facesOf(mesh, colours, true);
    this.#place(opaque, faces);
    this.#place(facesOf(mesh, colours, false), glass);
    if (!section) return;
    this.#place(opaque, parity);
    this.#place(sheetAcross(section, extent), cut);
  }

  #place({ positions, indices, normals, colors }: Partial<VertexData>, material: ShaderMaterial): void {
    if (!positions || !indices?.length) return;
    const actor = new Actor('', this.#scene);
    const count = positions.length / 3;
    const filled = {
      normals: normals ?? new Float32Array(3 * count),
      colors: colors ?? new Float32Array(4 * count),
    };
    Object.assign(new VertexData(), { positions, indices }, filled).applyToMesh(actor);
    actor.material = material;
  }

  #aim(orbit: Orbit, extent: Extent): void {
    const { width, height, zoom, target } = orbit;
    const [camera, plane] = [this.#camera, planeOf(orbit)];
    const depth = extent.diagonal + distance3(target, extent.centre) + 1;
    this.#scene
      .getEngine()
      .setSize(Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio));
    camera.position = new Vector3(...lift(plane, [0, 0], depth));
    camera.upVector = new Vector3(...plane.y);
    camera.setTarget(new Vector3(...target));
    [camera.orthoLeft, camera.orthoRight] = [-width / 2 / zoom, width / 2 / zoom];
    [camera.orthoBottom, camera.orthoTop] = [-height / 2 / zoom, height / 2 / zoom];
    [camera.minZ, camera.maxZ] = [0, 2 * depth];
    this.#materials.edges.setFloat('lift', LINE_LIFT / zoom / depth);
    this.#materials.cut.setFloat('pitch', HATCH_PITCH * devicePixelRatio);
  }
}

/** A line of sight meets the section plane in material where it goes on through an odd number of faces. */
function countingCrossings(material: ShaderMaterial): ShaderMaterial {
  Object.assign(material.stencil, {
    enabled: true,
    opStencilDepthPass: Constants.INVERT,
    backOpStencilDepthPass: Constants.INVERT,
  });
  return Object.assign(material, {
    disableColorWrite: true,
    disableDepthWrite: true,
    depthFunction: Constants.ALWAYS,
  });
}

function whereCrossingsAreOdd(material: ShaderMaterial): ShaderMaterial {
  Object.assign(material.stencil, {
    enabled: true,
    func: Constants.NOTEQUAL,
    backFunc: Constants.NOTEQUAL,
    funcRef: 0,
  });
  return material;
}

function facesOf(mesh: Mesh, colours: readonly string[], opaque: boolean): Partial<VertexData> {
  const colors = new Float32Array((mesh.positions.length / 3) * 4);
  const indices: number[] = [];
  mesh.faces.forEach(({ firstTriangle, triangleCount }, face) => {
    const colour = Color4.FromHexString(colours[face]).asArray();
    if ((colour[3] === 1) !== opaque) return;
    for (const vertex of mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))) {
      colors.set(colour, 4 * vertex);
      indices.push(vertex);
    }
  });
  return { positions: mesh.positions, normals: mesh.normals, colors, indices };
}

function linesOf(polylines: readonly Polyline[]): Partial<VertexData> {
  const ends = polylines.flatMap((points) => points.slice(1).flatMap((point, i) => [points[i], point]));
  return { positions: ends.flat(), indices: ends.map((_, i) => i) };
}

/** A square in the section plane that reaches past the solid on all sides. */
function sheetAcross(section: Section, { centre, diagonal }: Extent): Partial<VertexData> {
  const { normal } = section;
  const x: Point3 = [normal[1], normal[2], normal[0]];
  const plane = {
    origin: add3(centre, scale3(normal, -heightAbove(section, centre))),
    x,
    y: cross3(normal, x),
  };
  const corners = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].map(([u, v]) => lift(plane, [u * diagonal, v * diagonal]));
  return { positions: corners.flat(), indices: [0, 1, 2, 0, 2, 3] };
}
