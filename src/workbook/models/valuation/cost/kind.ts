import { sum } from 'simple-statistics';
import { distinct } from '../../../../demography/series.ts';
import { rangeOf } from '../../../../numerics/interval.ts';
import { upTo } from '../../../../numerics/sequences.ts';
import type { Grid, Source } from '../../../../tables/cells.ts';
import { InputError } from '../../../../tables/errors.ts';
import { optionsGrid } from '../../../../tables/options.ts';
import { projectedGrid, readProjection } from '../../../../tables/projection.ts';
import { servicesGrid } from '../../../../tables/valuation/services.ts';
import type { ProjectedPeople } from '../../../../tables/valuation/types.ts';
import { costByYear } from '../../../../valuation/cost.ts';
import type { YearCost } from '../../../../valuation/cost.ts';
import { SHARE, WHOLE } from '../../../formats.ts';
import type { ModelKind, Report, Solution, SolveRequest } from '../../../model.ts';
import { RANGE, reportBand, unlessUnfit } from '../../pieces/ranges.ts';
import { percent, shown, yearWords } from '../../pieces/words.ts';
import { MADE_UP } from '../lives/example.ts';
import { COST_SETTINGS, readCosting } from './settings.ts';
import type { Costing } from './settings.ts';
import { bandByYear, chartByYear, isYearly, layoutCost } from './sheets.ts';

function reportOn({ years, lines, basis, values }: Costing, costs: YearCost[]): Report {
  const ends = distinct([costs[0], costs[costs.length - 1]]);
  const prices = basis.inflation === 0 ? 'at constant prices' : `with ${percent(basis.inflation)} inflation`;
  const series = (keys: ('cost' | 'discounted' | 'demand')[]): Report['charts'][number]['series'] =>
    keys.map((name, colour) => ({ name, colour, x: years, y: costs.map((year) => year[name]) }));
  const [{ coverage, unitCost }] = lines;
  return {
    verdict: [
      ...(values['care states']
        ? [
            `Care is costed at ${shown(unitCost)} a year for ${percent(coverage)} of those who are ${values['care states']}.`,
          ]
        : []),
      ...ends.map(
        ({ year, demand, cost, shareOfGdp }) =>
          `In ${yearWords(year)}, demand is ${shown(demand)} people and the cost is ${shown(cost)} ${prices}${shareOfGdp === undefined ? '' : `, or ${percent(shareOfGdp)} of GDP`}.`,
      ),
    ],
    figures: [
      ...ends.flatMap(({ year, demand, cost, shareOfGdp }) => [
        { label: `demand in ${yearWords(year)}`, value: demand, format: WHOLE },
        { label: `cost in ${yearWords(year)}`, value: cost, format: WHOLE },
        ...(shareOfGdp === undefined
          ? []
          : [{ label: `share of GDP in ${yearWords(year)}`, value: shareOfGdp, format: SHARE }]),
      ]),
      ...(isYearly(years)
        ? [
            {
              label: 'present value of all years',
              value: sum(costs.map(({ discounted }) => discounted)),
              format: WHOLE,
            },
          ]
        : []),
    ],
    warnings: costs.some(({ shareOfGdp = 0 }) => shareOfGdp > 0.5)
      ? ['The cost is more than half of GDP. Check that GDP is in the same unit as the unit costs.']
      : [],
    charts: [
      {
        ...chartByYear('Cost of care', 'Cost a year', years),
        series: series(basis.discountRate ? ['cost', 'discounted'] : ['cost']),
      },
      { ...chartByYear('Demand for care', 'People served', years), series: series(['demand']) },
    ],
  };
}

/** Draws move people between states, but every draw starts from the projection's own population. */
function checkSameStart(projected: ProjectedPeople, draw: ProjectedPeople, year: number): void {
  if (draw.states.join() !== projected.states.join())
    throw new InputError(
      `The draws have the states ${draw.states.join(', ')}, but projection has ${projected.states.join(', ')}.`,
    );
  const [own, drawn] = [projected, draw].map(({ rows }) =>
    sum(rows.flatMap((row) => (row.year === year ? row.people : []))),
  );
  if (Math.abs(own - drawn) > 1e-6 * own)
    throw new InputError(
      `The draws have ${shown(drawn)} people in ${year}, but projection has ${shown(own)}.`,
    );
}

function rangesGrid({ projected, lines, basis, years }: Costing, costs: YearCost[], source: Source): Grid {
  const { states, rows } = readProjection(source);
  const draws = distinct(rows.map(({ draw }) => draw)).map((draw) => ({
    states,
    rows: rows.filter((row) => row.draw === draw),
  }));
  if (draws.length < 2) throw new InputError(`${source.label}: expected a column "draw" with several draws.`);
  checkSameStart(projected, draws[0], years[0]);
  const drawn = draws.flatMap((draw) => costByYear(draw, lines, basis));
  const body = costs.flatMap((estimate) => {
    const inYear = drawn.filter(({ year }) => year === estimate.year);
    if (inYear.length === 0) return [];
    const cells = (['cost', 'demand'] as const).flatMap((key) => {
      const { low, high } = rangeOf(
        inYear.map((one) => one[key]),
        estimate[key],
      );
      return [estimate[key], low, high];
    });
    return [[estimate.year, ...cells]];
  });
  return [['year', 'estimate', 'low', 'high', 'demand', 'demand low', 'demand high'], ...body];
}

function solve({ tables, settings }: SolveRequest): Solution {
  const costing = readCosting({ ...tables, settings });
  const { projected, lines, basis, values, years } = costing;
  const costs = costByYear(projected, lines, basis);
  const report = reportOn(costing, costs);
  const blocks: Solution['blocks'] = { settings: optionsGrid(values), projection: projectedGrid(projected) };
  if (tables.services) blocks.services = servicesGrid(lines, projected.states);
  const { draws } = tables;
  const ranges = draws && unlessUnfit('Ranges', report.warnings, () => rangesGrid(costing, costs, draws));
  if (ranges) {
    const [year, , low, high] = ranges[ranges.length - 1].map(Number);
    blocks.ranges = ranges;
    report.verdict.push(
      `From the fit’s uncertainty alone, the ${RANGE} of the cost in ${yearWords(year)} is ${shown(low)} to ${shown(high)}.`,
    );
    report.charts.push(reportBand(bandByYear(years), ranges, 'year'));
  }
  return { blocks, report };
}

const MADE_UP_PEOPLE: Grid = [
  ['year', 'sex', 'age', 'able', 'home care', 'nursing care'],
  ...upTo(16).flatMap((years) =>
    ['male', 'female'].flatMap((sex, women) =>
      [65, 75, 85].map((age, older) => {
        const people = ((400_000 + 40_000 * women) / 2.5 ** older) * (1.02 + 0.008 * older) ** years;
        const [home, nursing] = [0.04 * 2.2 ** older, 0.01 * 3.5 ** older];
        return [
          2030 + years,
          sex,
          age,
          ...[1 - home - nursing, home, nursing].map((share) => Math.round(share * people)),
        ];
      }),
    ),
  ),
];

export const cost: ModelKind = {
  kind: 'cost',
  step: 'cost',
  title: 'Demand and cost',
  summary: 'Turns projected people into demand for care, its cost, its present value and its share of GDP.',
  stem: 'Cost',
  tables: [
    {
      key: 'projection',
      label: 'Projection',
      help: 'A projection, or people by year, sex and state.',
      linksTo: 'projection',
    },
    {
      key: 'services',
      label: 'Services',
      help: 'For several services: columns service, states, coverage and unit cost, and if needed sex and from age.',
      optional: true,
    },
    {
      key: 'draws',
      label: 'Draws',
      help: 'The projection’s draws, for ranges on the cost.',
      optional: true,
      linksTo: 'projectionDraws',
    },
  ],
  settings: COST_SETTINGS,
  examples: [
    {
      title: 'One unit cost',
      credit: MADE_UP,
      tables: { projection: MADE_UP_PEOPLE },
      settings: { coverage: 0.5 },
    },
    {
      title: 'Two services, with inflation and the share of GDP',
      credit: MADE_UP,
      tables: {
        projection: MADE_UP_PEOPLE,
        services: [
          ['service', 'states', 'sex', 'from age', 'coverage', 'unit cost'],
          ['visits', 'home care or worse', 'both', 65, 0.4, 6000],
          ['nursing home', 'nursing care', 'male', 75, 0.45, 30_000],
          ['nursing home', 'nursing care', 'female', 75, 0.6, 30_000],
        ],
      },
      settings: { inflation: 0.03, 'discount rate': 0.04, GDP: 2e11, 'GDP growth': 0.04 },
    },
  ],
  solve,
  layout: layoutCost,
};
