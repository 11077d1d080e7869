/** Light travels with the viewer, so no side of a part is ever dark. Lines are lifted a little, to lie on their faces. */
export const VERTEX = `
attribute vec3 position;
attribute vec3 normal;
attribute vec4 color;
uniform mat4 view;
uniform mat4 viewProjection;
uniform float lift;
varying vec3 place;
varying vec3 facing;
varying vec4 paint;

void main() {
  place = position;
  facing = mat3(view) * normal;
  paint = color;
  gl_Position = viewProjection * vec4(position, 1.0);
  gl_Position.z -= lift;
}`;

const cutAway = (body: string): string => `
uniform vec4 section;
uniform vec3 colour;
uniform float pitch;
varying vec3 place;
varying vec3 facing;
varying vec4 paint;

void main() {
  if (dot(section.xyz, place) > section.w) discard;
  ${body}
}`;

export const SHADED = cutAway(`
  vec3 n = normalize(facing);
  n *= n.z < 0.0 ? -1.0 : 1.0;
  float key = max(0.0, dot(n, normalize(vec3(-0.3, 0.8, 0.52))));
  float gleam = pow(max(0.0, dot(n, normalize(vec3(-0.15, 0.42, 0.9)))), 36.0);
  gl_FragColor = vec4(paint.rgb * (0.52 + 0.46 * key + 0.26 * n.z + 0.12 * max(0.0, n.x)) + 0.08 * gleam, paint.a);`);

export const PLAIN = cutAway('gl_FragColor = vec4(colour, 1.0);');

export const HATCHED = cutAway(`
  float along = abs(fract((gl_FragCoord.x - gl_FragCoord.y) / pitch) - 0.5) * pitch;
  gl_FragColor = vec4(colour * mix(0.55, 1.0, smoothstep(0.2, 1.2, along)), 1.0);`);

export const UNIFORMS = ['view', 'viewProjection', 'lift', 'section', 'colour', 'pitch'];
