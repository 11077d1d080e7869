import { takeIn } from '../core/sheet/draft/intake.ts';
import { castRoles } from '../core/sheet/roles/roles.ts';
import type { Role } from '../core/sheet/sheet.ts';
import type { CastDrawing } from './plots/shafts.ts';

/** How the whole reader casts some sheets, finders and model together. All are counts of strokes but the last two. */
export interface RoleAccuracy {
  readonly strokes: number;
  /** Roles that the check does not look at count as one. */
  readonly right: number;
  readonly edges: number;
  /** Visible edges that were set aside, and annotation or frame that was taken for visible edges. */
  readonly lost: number;
  readonly intruding: number;
  readonly sheets: number;
  readonly cleanSheets: number;
}

const isAside = (role: Role | null): boolean => role !== 'visible' && role !== 'hidden' && role !== 'thin';

export function roleAccuracy(drawings: readonly CastDrawing[]): RoleAccuracy {
  const total = {
    strokes: 0,
    right: 0,
    edges: 0,
    lost: 0,
    intruding: 0,
    sheets: drawings.length,
    cleanSheets: 0,
  };
  for (const { drawing, roles } of drawings) {
    const intake = takeIn(drawing, []);
    castRoles(intake);
    const faults = total.lost + total.intruding;
    for (const { role, sources } of intake.draft.traces) {
      const truth = roles.get(sources[0]) ?? null;
      total.strokes++;
      total.right += Number(role === truth || (isAside(role) && isAside(truth)));
      total.edges += Number(truth === 'visible');
      total.lost += Number(truth === 'visible' && isAside(role));
      total.intruding += Number(isAside(truth) && role === 'visible');
    }
    total.cleanSheets += Number(total.lost + total.intruding === faults);
  }
  return total;
}
