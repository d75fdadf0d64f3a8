import type { RateModel } from '../../../../demography/forecast/fit.ts';
import { indexYears, lastYearOf } from '../../../../demography/forecast/forecast.ts';
import type { RateForecast } from '../../../../demography/forecast/forecast.ts';
import {
  ageComponentsGrid,
  indexModelsGrid,
  keyColumns,
  populationColumns,
} from '../../../../demography/forecast/grids.ts';
import { summarySpreads } from '../../../../demography/forecast/paths.ts';
import { summarise } from '../../../../demography/forecast/summary.ts';
import { SPREAD_HEADERS, spreadCells } from '../../../../disability/simulation/grids.ts';

import type { Grid } from '../../../../tables/cells.ts';

/** Indexes are numbered from 1, in the order of `indexModelsGrid`. */
function termsGrid({ history, members }: RateModel): Grid {
  const { headers, cells } = populationColumns(history.surfaces);
  const indexes = members.flatMap((member) => member.indexes);
  const rows = members.flatMap(({ model, surfaces }) =>
    surfaces.flatMap(({ surface, terms }) =>
      terms.map(({ index }, j) => [model, ...cells(surface), j + 1, indexes.indexOf(index) + 1]),
    ),
  );
  return [['model', ...headers, 'term', 'index number'], ...rows];
}

/** The drift is kept apart from the rest of each forecast, so that it can be changed in the sheet. */
function indexesGrid({ history, members }: RateModel, to: number): Grid {
  const rows = members
    .flatMap(({ indexes }) => indexes)
    .flatMap((index, i) =>
      indexYears(index, history, to).map((one) => [
        i + 1,
        one.year,
        one.ahead,
        one.withoutDrift,
        one.shockVariance,
      ]),
    );
  return [['index number', 'year', 'steps ahead', 'kt without drift', 'variance from shocks'], ...rows];
}

/** A year with a missing cell has no figure. */
function observedGrid({ history }: RateModel): Grid | undefined {
  const { headers, cells } = keyColumns(history.surfaces);
  const rows = history.surfaces
    .filter(({ reference }) => !reference)
    .flatMap((surface) =>
      history.years.map((year, t) => [...cells(surface, year), summarise(surface.values[t], history)]),
    )
    .filter((row) => Number.isFinite(row.at(-1)));
  return rows.length > 0 ? [[...headers, 'observed'], ...rows] : undefined;
}

/** What the fit and the simulation found. */
export function forecastBlocks(
  model: RateModel,
  forecast: RateForecast,
  simulation: Parameters<typeof summarySpreads>[2],
): Record<string, Grid> {
  const { history } = model;
  const to = forecast.years[forecast.years.length - 1];
  const { headers, cells } = keyColumns(history.surfaces);
  const spreads = summarySpreads(model, to - lastYearOf(history), simulation).flatMap((byYear, s) =>
    byYear.map((spread, h) => [
      ...cells(forecast.surfaces[s], lastYearOf(history) + h),
      ...spreadCells(spread),
    ]),
  );
  const observed = observedGrid(model);
  return {
    ages: ageComponentsGrid(model),
    models: indexModelsGrid(model).map((row, i) => [i === 0 ? 'index number' : i, ...row]),
    terms: termsGrid(model),
    indexes: indexesGrid(model, to),
    spreads: [[...headers, ...SPREAD_HEADERS], ...spreads],
    ...(observed && { observed }),
  };
}
