import type { Role } from '../../core/sheet/sheet.ts';

interface RoleStyle {
  readonly title: string;
  /** Pixels, whatever the zoom: a role must be told by its line as well as by its colour. */
  readonly width: number;
  readonly dashes: readonly number[];
}

/** The most important first. */
export const ROLE_STYLES: Readonly<Record<Role, RoleStyle>> = {
  visible: { title: 'Visible', width: 1.5, dashes: [] },
  hidden: { title: 'Hidden', width: 1, dashes: [5, 3] },
  centre: { title: 'Centre', width: 0.8, dashes: [14, 3, 2, 3] },
  thin: { title: 'Thin', width: 0.9, dashes: [] },
  hatch: { title: 'Hatch', width: 0.7, dashes: [] },
  cutLine: { title: 'Cut line', width: 1.4, dashes: [10, 3, 2, 3] },
  annotation: { title: 'Annotation', width: 0.7, dashes: [] },
  frame: { title: 'Frame', width: 0.8, dashes: [] },
};

export const ROLES = Object.keys(ROLE_STYLES) as Role[];
