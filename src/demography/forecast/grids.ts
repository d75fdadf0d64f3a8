import { upTo } from '../../numerics/sequences.ts';
import { describeModel, driftOf } from '../../numerics/time-series/model.ts';
import type { SeriesModel } from '../../numerics/time-series/model.ts';
import type { Cell, Grid } from '../../tables/cells.ts';
import type { AgeTable, MortalityTable } from '../../tables/types.ts';
import { BAND_HEADERS, MISSING, VALUE_HEADERS } from '../../tables/write.ts';
import type { RateModel } from './fit.ts';
import type { RateForecast } from './forecast.ts';
import { yearGrid } from './history.ts';
import type { Population } from './observations.ts';
import type { Quantity } from './settings.ts';

export const valueHeader = (quantity: Quantity): string =>
  quantity === 'mortality' ? 'mx' : VALUE_HEADERS[quantity];

/** The columns that name a population: `sex`, and `group` where there are groups. */
export function populationColumns(all: (Population & { reference?: boolean })[]): {
  headers: string[];
  cells(one: Population): Cell[];
} {
  const grouped = all.some(({ group, reference }) => group !== undefined && !reference);
  return {
    headers: grouped ? ['sex', 'group'] : ['sex'],
    cells: ({ sex, group = MISSING }) => (grouped ? [sex, group] : [sex]),
  };
}

/** The first columns of a tidy table by year. */
export function keyColumns(all: Population[]): {
  headers: string[];
  cells(one: Population, year: number): Cell[];
} {
  const { headers, cells } = populationColumns(all);
  return { headers: headers.toSpliced(1, 0, 'year'), cells: (one, year) => cells(one).toSpliced(1, 0, year) };
}

/** The central forecast, in the form that a projection takes. */
export function centralTable({
  history: { bands },
  years,
  surfaces,
}: RateForecast): AgeTable & MortalityTable {
  const series = surfaces.flatMap(({ sex, group, central }) =>
    years.map((year, t) => ({
      sex,
      group,
      year,
      rows: bands.map((band, x) => ({ ...band, value: central[t][x] })),
    })),
  );
  return { measure: 'mx', series, notes: [] };
}

function termNumbers(members: RateModel['members']): number[] {
  return upTo(Math.max(...members.flatMap(({ surfaces }) => surfaces.map(({ terms }) => terms.length))));
}

/** A row for each model, population and band: ax, the jump-off correction, the residual variance and every bx. */
export function ageComponentsGrid({ history, members }: RateModel): Grid {
  const { headers, cells } = populationColumns(history.surfaces);
  const numbers = termNumbers(members);
  const rows = members.flatMap(({ model, surfaces }) =>
    surfaces.flatMap(({ surface, ax, jump, noise, terms }) =>
      history.bands.map(({ from, to, open }, x) => [
        model,
        ...cells(surface),
        from,
        to,
        open,
        ax[x],
        jump[x],
        noise[x],
        ...numbers.map((j) => terms[j]?.bx[x] ?? 0),
      ]),
    ),
  );
  return [
    [
      'model',
      ...headers,
      ...BAND_HEADERS,
      'ax',
      'jump',
      'residual variance',
      ...numbers.map((j) => `bx${j + 1}`),
    ],
    ...rows,
  ];
}

/** A row for each model, population and year fitted, with the kt that goes with each bx. */
export function yearComponentsGrid({ history, members }: RateModel): Grid {
  const { headers, cells } = populationColumns(history.surfaces);
  const numbers = termNumbers(members);
  const rows = members.flatMap(({ model, surfaces }) =>
    surfaces.flatMap(({ surface, terms }) =>
      yearGrid(history).map((year, t) => [
        model,
        ...cells(surface),
        year,
        ...numbers.map((j) => terms[j]?.index.model.series[t] ?? 0),
      ]),
    ),
  );
  return [['model', ...headers, 'year', ...numbers.map((j) => `kt${j + 1}`)], ...rows];
}

/** A row a model. A coefficient that a model lacks is 0. */
export function seriesModelsGrid(models: SeriesModel[]): Grid {
  const lags = (part: 'ar' | 'ma'): number[] => upTo(Math.max(...models.map((model) => model[part].length)));
  const [arLags, maLags] = [lags('ar'), lags('ma')];
  return [
    [
      'order',
      'p',
      'd',
      'q',
      'mean',
      'drift',
      'drift standard error',
      ...arLags.map((lag) => `ar${lag + 1}`),
      ...maLags.map((lag) => `ma${lag + 1}`),
      'sigma2',
      'log likelihood',
      'AICc',
    ],
    ...models.map((model) => {
      const { ar, d, ma, constant = 0, driftError, sigma2, logLikelihood = MISSING, aicc = MISSING } = model;
      return [
        describeModel(model),
        ar.length,
        d,
        ma.length,
        d === 1 ? 0 : constant,
        driftOf(model),
        driftError,
        ...arLags.map((lag) => ar[lag] ?? 0),
        ...maLags.map((lag) => ma[lag] ?? 0),
        sigma2,
        logLikelihood,
        aicc,
      ];
    }),
  ];
}

/** The time-series model of every index. */
export function indexModelsGrid({ members }: RateModel): Grid {
  const all = members.flatMap(({ model, indexes }) => indexes.map((index) => ({ model, index })));
  const [header, ...rows] = seriesModelsGrid(all.map(({ index }) => index.model));
  return [['model', 'index', ...header], ...rows.map((row, i) => [all[i].model, all[i].index.name, ...row])];
}
