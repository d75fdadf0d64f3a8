import { InputError } from '../../../../tables/errors.ts';
import { readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { readValueSet } from '../../../../tables/valuation/eq5d.ts';
import { readHealthStateCounts, readProgrammes } from '../../../../tables/valuation/programmes.ts';
import type { HealthStateCount, Programme } from '../../../../tables/valuation/programmes.ts';
import type { ValueSet } from '../../../../tables/valuation/types.ts';
import { MALAYSIAN_VALUE_SET } from '../../../../valuation/eq5d.ts';
import { WHOLE } from '../../../formats.ts';
import type { Tables } from '../../../model.ts';
import type { ChartLook } from '../../../spec.ts';
import { required } from '../../pieces/slots.ts';

export const QUALITY_SETTINGS = {
  'low threshold': {
    type: 'number',
    min: 0,
    help: 'The low end of what people are willing to pay for a QALY.',
  },
  'high threshold': { type: 'number', min: 0, help: 'The high end. Give one alone for a single threshold.' },
  weighting: {
    type: 'choice',
    choices: ['people', 'states'],
    captions: { people: 'By the people in each state', states: 'Each distinct state once, as in the thesis' },
    default: 'people',
    expert: true,
    help: 'How the scores of health states are averaged: by people, or each distinct state once.',
  },
} as const satisfies OptionSpecs;

export const RATIO_CHART: ChartLook = {
  type: 'column',
  title: 'Cost per QALY',
  xTitle: 'Programme',
  yTitle: 'Cost per QALY',
  yFormat: WHOLE,
};

export interface Appraisal {
  programmes: Programme[];
  counts: HealthStateCount[];
  valueSet: ValueSet;
  /** With both thresholds or neither. */
  values: OptionValues<typeof QUALITY_SETTINGS>;
}

export function readAppraisal(tables: Tables): Appraisal {
  const programmes = readProgrammes(required(tables, 'programmes'));
  const valueSet = readValueSet(tables.valueSet) ?? MALAYSIAN_VALUE_SET;
  const counts = tables.healthStates ? readHealthStateCounts(tables.healthStates, programmes, valueSet) : [];
  const given = readOptions(tables.settings, QUALITY_SETTINGS);
  const { 'low threshold': low, 'high threshold': high } = given;
  if (low !== undefined && high !== undefined && high < low)
    throw new InputError(`high threshold: found ${high}; expected the low threshold, ${low}, or more.`);
  return {
    programmes,
    counts,
    valueSet,
    values: { ...given, 'low threshold': low ?? high, 'high threshold': high ?? low },
  };
}
