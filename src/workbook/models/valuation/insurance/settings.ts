import { annualTable } from '../../../../disability/annual.ts';
import { startingIn } from '../../../../disability/expectancy/course.ts';
import { POLICY_TERMS, policyOf } from '../../../../functions/valuation/insurance.ts';
import { LIFE_OPTIONS } from '../../../../functions/valuation/lives.ts';
import { RATE_LIMITS } from '../../../../functions/valuation/quality.ts';
import type { Source } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { careStatesIn, readBenefits, stateList } from '../../../../tables/valuation/states.ts';
import type { Policy } from '../../../../valuation/policy.ts';
import { LIFE_SETTINGS, settleLives, subjectsOf } from '../lives/settings.ts';
import type { LifeSettings, Subject } from '../lives/settings.ts';

const { age, state, ...otherLifeSettings } = LIFE_SETTINGS;

export const INSURANCE_SETTINGS = {
  age: { ...age, help: age.help.replace('starting age', 'age at issue') },
  benefit: {
    type: 'number',
    min: 0,
    max: 1e15,
    default: 12_000,
    help: 'The yearly benefit in each claim state, unless a table of benefits is given.',
  },
  'claim states': {
    type: 'text',
    help: 'The states that pay it, such as "moderate or worse". All but the first when left out.',
  },
  interest: { type: 'number', ...RATE_LIMITS, default: 0.03, help: 'The yearly rate; 0.03 is 3%.' },
  ...POLICY_TERMS,
  state,
  ...otherLifeSettings,
  rates: { ...LIFE_OPTIONS.rates, expert: true },
} as const satisfies OptionSpecs;

/** A policy and the lives that it is priced for. */
export interface Cover {
  /** With a step of one year. */
  table: TransitionTable;
  values: OptionValues<typeof INSURANCE_SETTINGS> & LifeSettings;
  subjects: Subject[];
  start: number[];
  policy: Policy;
  /** Which states pay the one benefit, when there is no table of benefits. */
  claimFlags: number[];
}

export function readCover(transitions: TransitionTable, settings?: Source, benefits?: Source): Cover {
  const table = annualTable(transitions);
  const { states } = table;
  const given = readOptions(settings, INSURANCE_SETTINGS);
  if (benefits && given['claim states'] !== undefined)
    throw new InputError(
      'claim states: the table of benefits already says which states pay. Clear one of the two.',
    );
  const claimFlags = careStatesIn(given['claim states'], states, 'claim states');
  const amounts = benefits ? readBenefits(benefits, states) : claimFlags.map((flag) => flag * given.benefit);
  if (!amounts.some((amount) => amount > 0))
    throw new InputError(`benefit: no state would be paid anything; the states are ${states.join(', ')}.`);
  const values = {
    ...given,
    ...settleLives(table, given),
    'claim states': benefits ? undefined : stateList(claimFlags, states),
  };
  return {
    table,
    values,
    subjects: subjectsOf(table, values, values.rates),
    start: startingIn(states, states.indexOf(values.state)),
    policy: policyOf(amounts, values.interest, values),
    claimFlags,
  };
}
