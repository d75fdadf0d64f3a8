import { cohortsGrid, growthBalance, planBalance } from '../../../../demography/forecast/growth-balance.ts';
import type { BalanceTables } from '../../../../demography/forecast/growth-balance.ts';
import { FLOW_OPTIONS } from '../../../../disability/projection/assumptions.ts';
import { birthsGrid, deathsGrid, readBirths, readDeaths } from '../../../../tables/forecasting.ts';
import { optionsGrid, readOptions } from '../../../../tables/options.ts';
import { readAgeTable } from '../../../../tables/read.ts';
import { ageGrid, mortalityGrid } from '../../../../tables/write.ts';
import type { Book } from '../../../layout/book.ts';
import type { ModelKind, TableSlot, Tables } from '../../../model.ts';
import { required } from '../../pieces/slots.ts';
import { nameOf, placeInputs, shown } from '../common.ts';
import { madeUpCounts, madeUpExample } from '../examples.ts';
import { fits } from '../room.ts';
import { CHART, layoutBalance, MOST_LINES } from './sheets.ts';
import type { Balance } from './working.ts';

const SLOTS: TableSlot[] = [
  {
    key: 'population',
    label: 'Population',
    kind: 'population',
    help: 'People by age at the start of two or more consecutive years.',
  },
  {
    key: 'deaths',
    label: 'Deaths',
    help: 'Death rates by age and year, or counts in a column headed "deaths".',
  },
  {
    key: 'births',
    label: 'Births',
    optional: true,
    help: 'Columns year, sex (optional) and births, or fertility rates by age and year.',
  },
];
const SETTINGS = { 'sex ratio': FLOW_OPTIONS['sex ratio'] };

function readTables(tables: Tables): BalanceTables {
  return {
    population: readAgeTable(required(tables, 'population'), 'population'),
    deaths: readDeaths(required(tables, 'deaths')),
    births: tables.births && readBirths(tables.births),
  };
}

export const growthBalanceKind: ModelKind = {
  kind: 'growth-balance',
  step: 'forecast',
  title: 'Past migration, by the growth balance',
  summary:
    'Estimates net migration by age from populations, births and deaths, for a country that does not count it.',
  stem: 'Balance',
  tables: SLOTS,
  settings: SETTINGS,
  examples: [madeUpExample('Five years of counts', madeUpCounts)],
  solve({ tables, settings }) {
    const values = readOptions(settings, SETTINGS);
    const given = readTables(tables);
    const { population, deaths, births } = given;
    const balance = growthBalance(given, values['sex ratio']);
    const { series, notes } = balance;
    const latest = series.filter(({ year }) => year === series[series.length - 1].year);
    const figures = latest.map((one) => ({
      label: `Net migrants (${nameOf({ sex: one.sex, group: one.group ?? null })}), ${one.year}`,
      value: one.rows.reduce((sum, { value }) => sum + value, 0),
      format: '#,##0',
    }));
    return {
      blocks: {
        settings: optionsGrid(values),
        population: ageGrid(population),
        deaths: 'measure' in deaths ? mortalityGrid(deaths) : deathsGrid(deaths),
        ...(births && { births: Array.isArray(births) ? birthsGrid(births) : ageGrid(births, 'fertility') }),
        cohorts: cohortsGrid(balance),
      },
      report: {
        verdict: [
          ...figures.slice(0, MOST_LINES).map(({ label, value }) => `${label}: ${shown(value)}.`),
          'Errors in the counts, and revisions after a census, show up as migration too.',
        ],
        figures,
        warnings: [...population.notes, ...deaths.notes, ...notes],
        charts: [
          {
            ...CHART,
            series: latest.slice(0, MOST_LINES).map(({ sex, group = null, rows }, colour) => ({
              name: nameOf({ sex, group }),
              colour,
              x: rows.map(({ from }) => from),
              y: rows.map(({ value }) => value),
            })),
          },
        ],
      },
    };
  },
  layout(book, blocks) {
    const tables = readTables(blocks);
    const { years } = planBalance(tables);
    const place = (on: Book, live?: Omit<Balance, 'inputs'>): void =>
      layoutBalance(on, blocks, (follows) => placeInputs(on, blocks, SLOTS, SETTINGS, follows), live);
    const live = { tables, years };
    place(book, fits(book.plain, blocks, (trial) => place(trial, live)) ? live : undefined);
  },
};
