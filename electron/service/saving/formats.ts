import type { Format } from '../api.ts';

export const EXTENSIONS: Readonly<Record<Format, string>> = {
  step: '.step',
  stl: '.stl',
  glb: '.glb',
  iges: '.igs',
  json: '.json',
};

export const FORMATS = Object.keys(EXTENSIONS) as Format[];
