import type { Body } from './body.ts';
import type { AnyMark } from './candidate.ts';
import { machinedBody, machinedMarks } from './machined-body.ts';
import { isMachined } from './machined-features.ts';
import type { Part } from './part.ts';
import { shaftBody } from './shaft-body.ts';
import type { ShaftFeature } from './shaft-features.ts';
import { shaftMarks } from './shaft-marks.ts';

export const shaftFeaturesOf = ({ features }: Part): ShaftFeature[] =>
  features.filter((feature): feature is ShaftFeature => !isMachined(feature));

export const bodyOf = (part: Part): Body =>
  part.features.some(isMachined)
    ? machinedBody(part.features.filter(isMachined))
    : shaftBody(shaftFeaturesOf(part));

export const marksOf = (part: Part): AnyMark[] =>
  part.features.some(isMachined)
    ? machinedMarks(part.features.filter(isMachined))
    : shaftMarks(shaftFeaturesOf(part));
