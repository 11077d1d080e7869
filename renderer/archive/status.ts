import type { DrawingRow } from '../../electron/service/api.ts';
import type { IconName } from '../design/icons.ts';

export type RowStatus = DrawingRow['status'];

interface StatusStyle {
  readonly title: string;
  readonly icon: IconName;
  readonly tone: string;
  readonly meaning: string;
}

/** From the safest. */
export const STATUS_STYLES: Readonly<Record<RowStatus, StatusStyle>> = {
  verified: {
    title: 'Verified',
    icon: 'verified',
    tone: 'good',
    meaning: 'The solid and the drawing agree in both directions.',
  },
  accepted: {
    title: 'Accepted',
    icon: 'accepted',
    tone: 'chosen',
    meaning: 'You accepted this solid. It is not verified.',
  },
  ambiguous: {
    title: 'Ambiguous',
    icon: 'ambiguous',
    tone: 'several',
    meaning: 'Several different solids agree with the drawing.',
  },
  review: {
    title: 'Review',
    icon: 'review',
    tone: 'doubt',
    meaning: 'A solid was built, but something disagrees or was guessed.',
  },
  failed: { title: 'Failed', icon: 'failed', tone: 'bad', meaning: 'No solid could be built.' },
  new: { title: 'Not converted', icon: 'pending', tone: 'plain', meaning: 'It has not been converted yet.' },
};

export const STATUSES = Object.keys(STATUS_STYLES) as RowStatus[];
