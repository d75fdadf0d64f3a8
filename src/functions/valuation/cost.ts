import { YEAR } from '../../demography/options.ts';
import type { Cell, Source } from '../../tables/cells.ts';
import { InputError } from '../../tables/errors.ts';
import { readOptions } from '../../tables/options.ts';
import type { OptionSpecs, OptionValues } from '../../tables/options.ts';
import { readProjection } from '../../tables/projection.ts';
import { readServices } from '../../tables/valuation/services.ts';
import type { ProjectedPeople } from '../../tables/valuation/types.ts';
import { costByYear, linesByService } from '../../valuation/cost.ts';
import type { CostBasis, YearCost } from '../../valuation/cost.ts';
import type { WorksheetFunction } from '../definition.ts';
import { optionsArgument } from './lives.ts';
import { RATE_LIMITS } from './quality.ts';

const rate = { type: 'number', ...RATE_LIMITS, default: 0 } as const;

export const COST_BASIS = {
  inflation: { ...rate, help: 'Yearly growth of unit costs; 0 keeps the price year’s prices.' },
  'discount rate': { ...rate, help: 'Yearly, back to the price year.' },
  'price year': {
    ...YEAR,
    expert: true,
    help: 'The year of the unit costs and of GDP; the projection’s first when left out.',
  },
  GDP: {
    type: 'number',
    min: 0,
    expert: true,
    help: 'In the price year, in the same unit as the costs. Adds the share of GDP.',
  },
  'GDP growth': { ...rate, expert: true, help: 'Yearly. Include general inflation if "inflation" does.' },
  'count unit': {
    type: 'number',
    min: 1,
    max: 1e9,
    default: 1,
    expert: true,
    help: 'The people that a count of 1 stands for: 1000 for a projection in thousands.',
  },
} as const satisfies OptionSpecs;

const COST_OPTIONS = {
  ...COST_BASIS,
  'by service': { type: 'flag', default: false, help: 'One row for each service and year.' },
} as const satisfies OptionSpecs;

export function costBasisOf(options: OptionValues<typeof COST_BASIS>, firstYear: number): CostBasis {
  const priceYear = options['price year'] || firstYear;
  if (Math.abs(priceYear - firstYear) > 200)
    throw new InputError(`price year: found ${priceYear}, but projection starts in year ${firstYear}.`);
  return {
    priceYear,
    inflation: options.inflation,
    discountRate: options['discount rate'],
    countUnit: options['count unit'],
    gdp: options.GDP || undefined,
    gdpGrowth: options['GDP growth'],
  };
}

export function firstYearOf({ rows }: ProjectedPeople): number {
  return rows.reduce((first, { year }) => Math.min(first, year), Infinity);
}

/** A single projection: a table of draws would be summed over them. */
export function readOneProjection(source: Source): ProjectedPeople {
  const projected = readProjection(source);
  if (projected.rows.every(({ draw }) => draw === projected.rows[0].draw)) return projected;
  throw new InputError(`${source.label}: found several draws; expected one projection.`);
}

export const COST: WorksheetFunction = {
  name: 'COST',
  help: 'The demand for care and its cost in each year of a projection.',
  args: [
    { name: 'projection', help: 'People by year, sex and state, as PROJECT gives them.' },
    {
      name: 'services',
      help: 'Columns states and unit cost, and if needed service, sex, from age and coverage. Or one yearly cost for every state but the first.',
    },
    optionsArgument(COST_OPTIONS),
  ],
  result: 'Rows of year, demand, cost and discounted cost; with GDP, its share too.',
  example: [
    [
      ['year', 'sex', 'able', 'disabled'],
      [2030, 'both', 9000, 1000],
      [2031, 'both', 9100, 1050],
    ],
    [
      ['states', 'coverage', 'unit cost'],
      ['disabled', 0.4, 20_000],
    ],
    [['inflation', 0.03]],
  ],
  run(projection: Source, services: Source, given?: Source) {
    const projected = readOneProjection(projection);
    const lines = readServices(services, projected.states);
    const options = readOptions(given, COST_OPTIONS);
    const basis = costBasisOf(options, firstYearOf(projected));
    const header = ['year', 'demand', 'cost', 'discounted cost', ...(basis.gdp ? ['share of GDP'] : [])];
    const cellsOf = ({ year, demand, cost, discounted, shareOfGdp = 0 }: YearCost): Cell[] =>
      [year, demand, cost, discounted, shareOfGdp].slice(0, header.length);
    if (!options['by service']) return [header, ...costByYear(projected, lines, basis).map(cellsOf)];
    const rows = linesByService(lines).flatMap(([service, own]) =>
      costByYear(projected, own, basis).map((year) => [service, ...cellsOf(year)]),
    );
    return [['service', ...header], ...rows];
  },
};
