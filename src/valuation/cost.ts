import { describeSexes, distinct } from '../demography/series.ts';
import { dot } from '../numerics/cholesky.ts';
import { quoteCell } from '../tables/cells.ts';
import { InputError } from '../tables/errors.ts';
import type { Sex } from '../tables/types.ts';
import type { ProjectedPeople, ServiceLine } from '../tables/valuation/types.ts';

export interface CostBasis {
  /** The year of the unit costs and of GDP, and the one that costs are discounted to. */
  priceYear: number;
  inflation: number;
  discountRate: number;
  /** The people that a count of 1 stands for. */
  countUnit: number;
  gdp?: number;
  gdpGrowth: number;
}

export interface YearCost {
  year: number;
  /** People served. */
  demand: number;
  /** In that year's prices. */
  cost: number;
  discounted: number;
  shareOfGdp?: number;
}

/** Refuses a line that tells apart people whom the projection does not. */
export function checkServices(lines: ServiceLine[], sexes: Sex[], ages: number[]): void {
  for (const { service, sex, fromAge } of lines) {
    const line = `services: ${quoteCell(service)} is for`;
    if (sex !== 'both' && !sexes.includes(sex))
      throw new InputError(`${line} ${sex}s, but projection has ${describeSexes(sexes)}.`);
    if (fromAge === 0 || ages.includes(fromAge)) continue;
    const listed = ages.length > 4 ? `${ages.slice(0, 3).join(', ')} … ${ages.at(-1)}` : ages.join(', ');
    const found =
      ages.length > 0
        ? `projection’s ages are ${listed}`
        : 'projection is not by age. Give PROJECT the assumption "by age"';
    throw new InputError(`${line} ages ${fromAge} and over, but ${found}.`);
  }
}

/** For one person in each live state: the chance of being served, and the yearly cost in the price year. */
export function perPerson(lines: ServiceLine[], sex: Sex, age: number): { demand: number[]; cost: number[] } {
  const serving = lines.filter((line) => (line.sex === 'both' || line.sex === sex) && age >= line.fromAge);
  const total = (amount: (line: ServiceLine) => number): number[] =>
    lines[0].states.map((_, state) =>
      serving.reduce((sum, line) => sum + line.states[state] * amount(line), 0),
    );
  return { demand: total((line) => line.coverage), cost: total((line) => line.coverage * line.unitCost) };
}

/** Demand is coverage times people, and cost is demand times unit cost. In order of year. */
export function costByYear({ rows }: ProjectedPeople, lines: ServiceLine[], basis: CostBasis): YearCost[] {
  const ages = distinct(rows.map(({ age }) => age)).sort((a, b) => a - b);
  checkServices(lines, distinct(rows.map(({ sex }) => sex)), ages);
  const weights = new Map<string, ReturnType<typeof perPerson>>();
  const totals = new Map<number, { demand: number; cost: number }>();
  for (const { year, sex, age = 0, people } of rows) {
    const weight = weights.get(`${sex}${age}`) ?? perPerson(lines, sex, age);
    const { demand, cost } = totals.get(year) ?? { demand: 0, cost: 0 };
    weights.set(`${sex}${age}`, weight);
    totals.set(year, { demand: demand + dot(people, weight.demand), cost: cost + dot(people, weight.cost) });
  }
  return [...totals]
    .sort(([a], [b]) => a - b)
    .map(([year, total]) => {
      const grown = (rate: number): number => (1 + rate) ** (year - basis.priceYear);
      const cost = total.cost * basis.countUnit * grown(basis.inflation);
      return {
        year,
        demand: total.demand * basis.countUnit,
        cost,
        discounted: cost / grown(basis.discountRate),
        ...(basis.gdp && { shareOfGdp: cost / (basis.gdp * grown(basis.gdpGrowth)) }),
      };
    });
}

/** Each service's lines, in order of first appearance. */
export function linesByService(lines: ServiceLine[]): [string, ServiceLine[]][] {
  return distinct(lines.map(({ service }) => service)).map((name) => [
    name,
    lines.filter(({ service }) => service === name),
  ]);
}
