import { AGE } from '../../../../demography/options.ts';
import { distinct } from '../../../../demography/series.ts';
import {
  COST_BASIS,
  costBasisOf,
  firstYearOf,
  readOneProjection,
} from '../../../../functions/valuation/cost.ts';
import { InputError } from '../../../../tables/errors.ts';
import { readOptions } from '../../../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../../../tables/options.ts';
import { plainService, readServices } from '../../../../tables/valuation/services.ts';
import { careStatesIn, stateList } from '../../../../tables/valuation/states.ts';
import type { ProjectedPeople, ServiceLine } from '../../../../tables/valuation/types.ts';
import type { CostBasis } from '../../../../valuation/cost.ts';
import type { Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';

/** One service, for a user who gives no table of them. */
const ONE_SERVICE = {
  'unit cost': {
    type: 'number',
    min: 0,
    max: 1e15,
    default: 12_000,
    help: 'The yearly cost of one person’s care, unless a table of services is given.',
  },
  coverage: {
    type: 'number',
    min: 0,
    max: 1,
    default: 1,
    help: 'The share of those in the care states who get it.',
  },
  'care states': {
    type: 'text',
    help: 'The states that need it, such as "moderate or worse". All but the first when left out.',
  },
  'from age': {
    ...AGE,
    default: 0,
    expert: true,
    help: 'The youngest age served; 0 is everyone in the projection.',
  },
} as const satisfies OptionSpecs;

export const COST_SETTINGS = { ...ONE_SERVICE, ...COST_BASIS } as const satisfies OptionSpecs;

export interface Costing {
  projected: ProjectedPeople;
  years: number[];
  lines: ServiceLine[];
  basis: CostBasis;
  /** The settings that apply, with every gap filled. */
  values: Partial<OptionValues<typeof COST_SETTINGS>>;
}

export function readCosting(tables: Tables): Costing {
  const projected = readOneProjection(required(tables, 'projection'));
  const { states, rows } = projected;
  const given = readOptions(tables.settings, COST_SETTINGS);
  const basis = costBasisOf(given, firstYearOf(projected));
  const years = distinct(rows.map(({ year }) => year)).sort((a, b) => a - b);
  const values = {
    ...given,
    'price year': basis.priceYear,
    GDP: basis.gdp,
    'GDP growth': basis.gdp && basis.gdpGrowth,
  };
  if (!tables.services) {
    const care = careStatesIn(given['care states'], states, 'care states', 'projection');
    if (!care.includes(1))
      throw new InputError(
        `care states: projection has the one state "${states[0]}". Name it, to cost everyone.`,
      );
    const line = {
      ...plainService('care', care, given['unit cost'], given.coverage),
      fromAge: given['from age'],
    };
    return {
      projected,
      years,
      lines: [line],
      basis,
      values: { ...values, 'care states': stateList(care, states) },
    };
  }
  const unused = Object.entries<{ help: string; default?: number }>(ONE_SERVICE).find(
    ([label, spec]) => given[label as keyof typeof ONE_SERVICE] !== spec.default,
  );
  if (unused)
    throw new InputError(`${unused[0]}: the table of services already gives this. Clear one of the two.`);
  const cleared = Object.fromEntries(Object.keys(ONE_SERVICE).map((label) => [label, undefined]));
  return {
    projected,
    years,
    lines: readServices(tables.services, states),
    basis,
    values: { ...values, ...cleared },
  };
}
