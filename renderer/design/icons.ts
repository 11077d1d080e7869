const ring = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
const dot = (x: number, y: number): string => ring(x, y, 0.25);

const DISC = ring(8, 8, 6);
const CUBE = 'M8 1.75 13.5 4.9v6.2L8 14.25 2.5 11.1V4.9ZM2.5 4.9 8 8l5.5-3.1M8 8v6.25';
const PAGE = 'M3.5 1.75h5.75l3.25 3.25v9.25h-9ZM9 2v3.25h3.25';
const EYE = 'M1.5 8C3 5 5.25 3.5 8 3.5S13 5 14.5 8C13 11 10.75 12.5 8 12.5S3 11 1.5 8Z';
const TRAY = 'M2.5 10.5v3h11v-3';

/** Strokes on a grid of 16, all drawn with one pen. */
export const ICONS = {
  archive: 'M2 2.5h12v3H2ZM3 5.5v8h10v-8M6.5 8.5h3',
  drawing: 'M1.5 2.5h13v11h-13ZM9.5 13.5v-2.5h5M4 6h2V5h4v3.5H6v-1H4Z',
  label: `M2 2h5.5l6.5 6.5L8.5 14 2 7.5Z${ring(5.25, 5.25, 0.5)}`,
  model: `${ring(3.5, 11.5, 1.75)}${ring(8, 4, 1.75)}${ring(12.5, 11.5, 1.75)}M4.4 10 7.1 5.5M8.9 5.5l2.7 4.5M5.25 11.5h5.5`,
  solid: CUBE,
  folder: 'M1.75 3h4.5l1.5 2h6.5v8H1.75Z',
  file: PAGE,
  zip: `${PAGE}M6.5 2v1M6.5 5v1M6.5 8v.5M5.5 10.5h2v1.75h-2Z`,
  report: `${PAGE}M6 11.5V10M8 11.5v-4M10 11.5V9`,
  home: 'M2 7.5 8 2.25l6 5.25M3.5 6.5v7h9v-7M6.5 13.5v-4h3v4',
  save: `${TRAY}M8 2v8M5 7.25l3 3 3-3`,
  load: `${TRAY}M8 10.25v-8M5 5l3-3 3 3`,
  search: `${ring(7, 7, 4.5)}M10.5 10.5 14 14`,
  play: 'M4.5 2.75v10.5L13 8Z',
  stop: 'M4 4h8v8H4Z',
  refresh: 'M13.5 8a5.5 5.5 0 1 1-1.8-4.07M12.25 1.5v3h-3',
  undo: 'M5.5 3 2.5 6l3 3M2.5 6h7.25a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10.5 3 3 3-3 3M13.5 6H6.25a3.5 3.5 0 0 0 0 7H9',
  left: 'M10 3.5 5.5 8l4.5 4.5',
  right: 'm6 3.5 4.5 4.5L6 12.5',
  up: 'm4 10 4-4 4 4',
  down: 'm4 6 4 4 4-4',
  parent: 'M8 13.5v-11M3.75 6.75 8 2.5l4.25 4.25',
  close: 'm4 4 8 8M12 4l-8 8',
  tick: 'm3 8.5 3.25 3.25L13 4.5',
  bin: 'M2.5 4h11M6 4V2.25h4V4M3.75 4l.5 9.75h7.5l.5-9.75M6.75 6.75V11M9.25 6.75V11',
  pencil: 'm10.75 2.5 2.75 2.75-8 8-3.25.5.5-3.25ZM9 4.25 11.75 7',
  shown: EYE + ring(8, 8, 1.75),
  hidden: `${EYE}M2.75 13.25l10.5-10.5`,
  exclude: `${DISC}M3.75 12.25l8.5-8.5`,
  keyboard: `M1.5 4h13v8.5h-13ZM5.5 10h5${dot(4.25, 6.75)}${dot(6.75, 6.75)}${dot(9.25, 6.75)}${dot(11.75, 6.75)}`,
  theme: `${DISC}M8 2v12M8 5l3-2M8 8l5-3.25M8 11l6-3.75M8 14l5.5-3.75`,

  verified: `${DISC}M5.25 8.25l2 2 3.5-4.25`,
  accepted: `${ring(6.5, 5, 2.5)}M1.75 13.5c0-2.75 2-4 4.75-4M9.25 11.75 11 13.5l3.25-3.75`,
  ambiguous: 'M2 5.5h8.5V14H2ZM5.5 5.5V2H14v8.5h-3.5',
  review: `M8 2 14.5 13.5h-13ZM8 6.5v3${dot(8, 11.5)}`,
  failed: `${DISC}M5.75 5.75l4.5 4.5M10.25 5.75l-4.5 4.5`,
  pending: `${DISC}M8 4.75V8l2.25 1.5`,
  busy: 'M14 8a6 6 0 1 1-6-6',
  info: `${DISC}M8 7.5v3.5${dot(8, 5.25)}`,
  repair: 'M2 13.5h4M8.5 13.5h5V8.5M13.5 6V2M6.5 4v5M4 6.5h5',

  pointer: 'M3.5 2.25v10.5l3-2.75 1.75 4 2-1-1.75-3.75h4Z',
  line: `M4.25 11.75l7.5-7.5${ring(3.25, 12.75, 1.25)}${ring(12.75, 3.25, 1.25)}`,
  arc: `M3.25 11.5A8.25 8.25 0 0 1 11.5 3.25${ring(3.25, 12.75, 1.25)}${ring(12.75, 3.25, 1.25)}`,
  circle: `${DISC}M6.5 8h3M8 6.5v3`,
  move: 'M8 1.5v13M1.5 8h13M6.25 3.25 8 1.5l1.75 1.75M6.25 12.75 8 14.5l1.75-1.75M3.25 6.25 1.5 8l1.75 1.75M12.75 6.25 14.5 8l-1.75 1.75',
  region:
    'M2 4.5V2h2.5M7 2h2M11.5 2H14v2.5M14 7v2M14 11.5V14h-2.5M9 14H7M4.5 14H2v-2.5M2 9V7M6 6l4 4M10 6l-4 4',
  ruler: 'm1.5 11 9.5-9.5L14.5 5 5 14.5ZM4 8.5l1.5 1.5M6.25 6.25l1.5 1.5M8.5 4 10 5.5',
  measure: 'M2 3.5v9M14 3.5v9M2.5 8h11M5 5.75 2.5 8 5 10.25M11 5.75 13.5 8 11 10.25',
  tie: 'M8 1.5v3M8 7v2M8 11.5v3M8 2.5h4.5M11 1l1.5 1.5L11 4M8 13.5h4.5M11 12l1.5 1.5L11 15M2 5.5h3.5M2 10.5h3.5M2 5.5v5',
  fit: 'M2 5.5V2h3.5M10.5 2H14v3.5M14 10.5V14h-3.5M5.5 14H2v-3.5M5.5 6h5v4h-5Z',
  expand: 'M9.5 2.5h4v4M13.5 2.5 9.25 6.75M6.5 13.5h-4v-4M2.5 13.5l4.25-4.25',
  colour: `${ring(8, 5.25, 3.25)}${ring(5, 10.5, 3.25)}${ring(11, 10.5, 3.25)}`,
  views: 'M2 2h5v5H2ZM9.5 2H14v5H9.5ZM2 9.5h5V14H2Z',
  overlay: 'M2 2h8.5v8.5H2ZM5.5 7V5.5H7M9 5.5h3M14 5.5V7M14 9v1.5M14 12.5V14h-1.5M10.5 14H9M7 14H5.5v-1.5',
  picture: `M2 2.5h12v11H2ZM2 11l3.5-3.5 3 3 2-2L14 12${ring(10.5, 5.5, 0.75)}`,
  section: 'M2.5 2.5h11v11h-11ZM2.5 8 8 2.5M2.5 13.5l11-11M8 13.5 13.5 8',
  flip: 'M8 1.5v13M5.5 4.5v7L1.75 8ZM10.5 4.5v7L14.25 8Z',
  wireframe: `${CUBE}M8 1.75V4M2.5 11.1l2-1.15M13.5 11.1l-2-1.15`,
  cells: 'M2 14V2h6v6h6v6ZM2 8h6v6',
  star: 'm8 2 1.85 3.9 4.15.55-3.05 2.95.75 4.2L8 11.55 4.3 13.6l.75-4.2L2 6.45l4.15-.55Z',
} as const;

export type IconName = keyof typeof ICONS;
