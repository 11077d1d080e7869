import type { Body } from './body.ts';
import type { FlatMark, Mark } from './candidate.ts';
import type { Part } from './part.ts';
import { shaftBody } from './shaft-body.ts';
import { shaftMarks } from './shaft-marks.ts';

export const bodyOf = (part: Part): Body => shaftBody(part.features);

export const marksOf = (part: Part): (Mark | FlatMark)[] => shaftMarks(part.features);
