import { distinct } from '../demography/series.ts';
import type { Plan } from '../disability/projection/plan.ts';
import type { Measure } from '../disability/simulation/measures.ts';
import { dot } from '../numerics/cholesky.ts';
import type { ServiceLine } from '../tables/valuation/types.ts';
import { checkServices, linesByService, perPerson } from './cost.ts';
import type { CostBasis } from './cost.ts';

export const CARE = { demand: 'care demand', cost: 'care cost' } as const;

/** Demand and cost as `costByYear` gives them, for each path of a simulation. */
export function careMeasures(
  { sexes, ages, years }: Plan,
  lines: ServiceLine[],
  basis: CostBasis,
): Measure[] {
  checkServices(lines, sexes, distinct([...lines.map(({ fromAge }) => Math.min(fromAge, ages[0])), ...ages]));
  const weightsOf = (own: ServiceLine[], part: keyof typeof CARE): Float64Array =>
    Float64Array.from(
      sexes.flatMap((sex) =>
        ages.flatMap((age) => perPerson(own, sex, age)[part].map((weight) => weight * basis.countUnit)),
      ),
    );
  const measure = (
    name: string,
    unit: Measure['unit'],
    weights: Float64Array,
    factor: (elapsed: number) => number = () => 1,
  ): Measure => {
    const factors = years.map((year) => factor(year - basis.priceYear));
    return { name, unit, of: ({ people, elapsed }) => factors[elapsed] * dot(people, weights) };
  };
  const { inflation, discountRate, gdp, gdpGrowth } = basis;
  const cost = weightsOf(lines, 'cost');
  const services = linesByService(lines);
  return [
    measure(CARE.demand, 'people', weightsOf(lines, 'demand')),
    ...(services.length > 1
      ? services.map(([service, own]) =>
          measure(`${CARE.demand}: ${service}`, 'people', weightsOf(own, 'demand')),
        )
      : []),
    measure(CARE.cost, 'money', cost, (t) => (1 + inflation) ** t),
    ...(discountRate === 0
      ? []
      : [
          measure(
            `discounted ${CARE.cost}`,
            'money',
            cost,
            (t) => ((1 + inflation) / (1 + discountRate)) ** t,
          ),
        ]),
    ...(gdp
      ? [
          measure(
            `${CARE.cost} as a share of GDP`,
            'share',
            cost,
            (t) => ((1 + inflation) / (1 + gdpGrowth)) ** t / gdp,
          ),
        ]
      : []),
  ];
}
