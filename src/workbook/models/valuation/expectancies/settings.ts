import { startingIn } from '../../../../disability/expectancy/course.ts';
import { PATH_OPTIONS } from '../../../../functions/valuation/expectancies.ts';
import { CARE_STATES } from '../../../../functions/valuation/lives.ts';
import { QALY_OPTIONS, readUtilities } from '../../../../functions/valuation/quality.ts';
import { readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { readTransitions } from '../../../../tables/read.ts';
import type { TransitionTable } from '../../../../tables/types.ts';
import { careStatesIn, stateList } from '../../../../tables/valuation/states.ts';
import type { Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { isByYear, LIFE_SETTINGS, settleLives, subjectsOf } from '../lives/settings.ts';
import type { LifeSettings, Subject } from '../lives/settings.ts';

export const EXPECTANCY_SETTINGS = {
  ...LIFE_SETTINGS,
  state: { ...LIFE_SETTINGS.state, expert: false },
  'care states': CARE_STATES,
  'discount rate': { ...QALY_OPTIONS['discount rate'], expert: true },
  lives: { ...PATH_OPTIONS.lives, expert: true },
  seed: { ...PATH_OPTIONS.seed, expert: true },
} as const satisfies OptionSpecs;

export interface Lifetimes {
  table: TransitionTable;
  values: OptionValues<typeof EXPECTANCY_SETTINGS> & LifeSettings;
  /** The lives on cohort rates and then, for a table by year, on period rates. */
  bases: Subject[][];
  start: number[];
  inCare: number[];
  utilities?: number[];
}

export function readLifetimes(tables: Tables): Lifetimes {
  const table = readTransitions(required(tables, 'transitions'));
  const { states } = table;
  const given = readOptions(tables.settings, EXPECTANCY_SETTINGS);
  const inCare = careStatesIn(given['care states'], states);
  const values = {
    ...given,
    ...settleLives(table, given),
    'care states': stateList(inCare, states) || undefined,
  };
  const rates = isByYear(table) ? (['cohort', 'period'] as const) : (['cohort'] as const);
  return {
    table,
    values,
    bases: rates.map((one) => subjectsOf(table, values, one)),
    start: startingIn(states, states.indexOf(values.state)),
    inCare,
    utilities: tables.utilities && readUtilities(tables.utilities, states),
  };
}
